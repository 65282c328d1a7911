// `jsondecode` and `yamldecode` of a text that is partly unknown.
import { test } from "uvu";
import { table } from "../language/cases.js";

const MAIN = `variable "u" {}
variable "text" { type = string }

data "aws_iam_policy_document" "wide" {
  statement {
    actions   = ["*"]
    resources = ["arn:\${var.u}"]
  }
}

resource "whole" "encoded" {
  policy = jsonencode({ Statement = [{ Action = "*", Resource = "arn:\${var.u}" }] })
}
resource "whole" "template" {
  policy = <<-END
    {"Statement": [{"Action": "*", "Resource": "arn:\${var.u}"}]}
  END
}
resource "whole" "document" {
  policy = data.aws_iam_policy_document.wide.json
}

resource "t" "yaml" { text = yamlencode({ a = 1, b = var.u }) }
resource "t" "quoted_yaml" { text = "a: 1\\nb: \\"x\${var.u}\\"\\n" }
resource "t" "bare_yaml" { text = "a: 1\\nb: \${var.u}\\n" }
resource "t" "nested" { text = "{\\"a\\": 1, \\"b\\": \${jsonencode({ c = 2, d = var.u })}}" }
resource "t" "elements" { text = "{\\"list\\": [\\"x\\", \${var.text}]}" }
resource "t" "key" { text = "{\\"a\\": 1, \\"\${var.u}\\": 2}" }
resource "t" "members" { text = "{\\"a\\": 1 \${var.text}}" }
resource "t" "joined" { text = "{\\"list\\": [\\"a\${join("\\",\\"", var.u)}\\"]}" }
resource "t" "directive" { text = "{\\"list\\": [\\"a%{ for x in var.u }\\",\\"\${x}%{ endfor }\\"]}" }
resource "t" "set" { text = jsonencode({ list = toset(["x", var.text]) }) }
resource "t" "in_file" { value = jsondecode(jsonencode({ a = 1, b = var.u })) }
`;

const FORMS = ["encoded", "template", "document"];
const statement = (condition) => `resource:whole{jsondecode(policy)/Statement{${condition}}}/@name`;
const UNDECIDED = { undecided: 1 };

table(
  "a partly unknown text",
  { "main.tf": MAIN },
  [
    [statement("Action = '*'"), FORMS],
    [statement("Action = 's3:*'"), []],
    [statement("Resource = '*'"), []],
    [statement("Resource = 'arn:x'"), [], { undecided: 3 }],
    ["resource:yaml | yamldecode(text)/a", [1]],
    ["resource:yaml | jsondecode(text)/a", [], UNDECIDED],
    ["resource:quoted_yaml | yamldecode(text)/a", [1]],
    ["resource:nested | jsondecode(text)/b/c", [2]],
    ["resource:nested | yamldecode(jsonencode(jsondecode(text)))/a", [1]],
    ["resource:elements{jsondecode(text)/list = 'x'}/@name", ["elements"]],
    ["resource:set{jsondecode(text)/list = 'x'}/@name", ["set"]],
    // Here the unknown part could change the structure around it.
    ["resource:bare_yaml{!yamldecode(text)/c}", [], UNDECIDED],
    ["resource:elements{length(jsondecode(text)/list) = 2}", [], UNDECIDED],
    ["resource:set{length(jsondecode(text)/list) = 2}", [], UNDECIDED],
    ["resource:key{jsondecode(text)/a = 1}", [], UNDECIDED],
    ["resource:members{jsondecode(text)/b}", [], UNDECIDED],
    ["resource:joined{jsondecode(text)/list = '*'}", [], UNDECIDED],
    ["resource:directive{jsondecode(text)/list = '*'}", [], UNDECIDED],
    // A file is evaluated as Terraform does it.
    ["resource:in_file{value/a = 1}", [], UNDECIDED],
  ],
  ["-e"],
);

table("a partly unknown text, as written", { "main.tf": MAIN }, [
  [statement("Action = '*'"), ["encoded", "template"], UNDECIDED],
]);

test.run();
