// What comparisons see of a template's known parts and of an ARN, and undecided().
import { test } from "uvu";
import { table } from "./cases.js";

const holds = (condition) => [`resource:r{${condition}} | @name`, ["r"]];
const fails = (condition) => [`resource:r{${condition}} | @name`, []];
const undecided = (condition, says) => [`resource:r{${condition}} | @name`, [], { undecided: 1, says }];

const MAIN = `variable "u" {}
resource "aws_s3_bucket" "logs" {}
resource "aws_kms_key" "spare" { count = 1 }
resource "aws_cloudwatch_log_group" "app" {}
data "aws_vpc" "main" {}
locals { rule = { range = "\${var.u}/32" } }
resource "other_thing" "x" {}
data "aws_iam_policy_document" "read" {
  statement { resources = [aws_s3_bucket.logs.arn, "\${aws_s3_bucket.logs.arn}/*"] }
}
resource "t" "r" {
  script  = "host=\${var.u}\\nkey=abc\\nuser=e\${var.u}"
  nested  = "\${"a-\${var.u}-inner."} \${var.u} end"
  arn     = aws_s3_bucket.logs.arn
  objects = "\${aws_s3_bucket.logs.arn}/*"
  mixed   = "\${aws_s3_bucket.logs.arn}/\${var.u}"
  maybe   = var.u ? aws_s3_bucket.logs.arn : null
  changed = replace(aws_s3_bucket.logs.arn, "logs", "*")
  tried   = try(aws_kms_key.spare[0].arn, null)
  range   = data.aws_vpc.main.cidr_block
  host    = try(local.rule.range, null)
  group   = aws_cloudwatch_log_group.app.arn
  other   = other_thing.x.arn
  policy  = data.aws_iam_policy_document.read.json
}
`;

table("a pattern on a template", { "main.tf": MAIN }, [
  ...["script =~ 'key=[^$]+'", "script =~ '(?i)KEY=\\w'", "nested =~ 'inner'", "nested =~ 'end'"].map(holds),
  fails("script !~ 'key=abc'"),
  // An anchor looks beyond the piece, and a last letter may combine with an accent.
  ...["'other'", "'^\\nkey'", "'host=$'", "'\\A\\s'", "'host=\\B'", "'user=e'"].map((pattern) =>
    undecided(`script =~ ${pattern}`),
  ),
]);

table(
  "an ARN, a network's range and a text in JSON",
  { "main.tf": MAIN },
  [
    ...["arn = '*'", "arn = ''", "arn = null", "arn = 'arn:aws:s3:::*'", "tried = null"].map(fails),
    ...["range = ['0.0.0.0/0', '::/0']", "policy = ''"].map(fails),
    ...["host[*] = ['0.0.0.0/0', '::/0']", "host = null", "host = ''"].map(fails),
    undecided("host = ['::/0', '192.0.2.1/32']"),
    undecided("range = '10.0.0.0/16'"),
    fails("objects = 'arn:aws:s3:::*/*'"),
    fails("jsondecode(policy)/Statement/Resource[*] = ['*', 'arn:aws:s3:::*', 'arn:aws:s3:::*/*']"),
    ...["arn = 'arn:aws:s3:::logs'", "objects = 'arn:aws:s3:::logs/*'", "mixed = 'arn:aws:s3:::logs/*'"].map((each) =>
      undecided(each),
    ),
    undecided("tried = ['*', 'arn:aws:kms:key']"),
    ...["maybe = null", "changed = 'arn:aws:s3:::*'", "group = 'arn:aws:logs:*'", "other = '*'"].map((each) =>
      undecided(each),
    ),
  ],
  ["-e"],
);

table("undecided()", { "main.tf": MAIN }, [
  undecided("script && undecided('the image decides that')", "the image decides that"),
  undecided("!undecided('nobody knows')", "nobody knows"),
  fails("!script && undecided('nobody knows')"),
  holds("undecided('nobody knows') || script"),
]);

test.run();
