// What is certain about a value that is not known, and what is not certain about one that is.
import { test } from "uvu";
import { table } from "./cases.js";

const holds = (condition) => [`resource{${condition}} | @name`, ["r"]];
const fails = (condition) => [`resource{${condition}} | @name`, []];
const undecided = (condition, more) => [`resource{${condition}} | @name`, [], { undecided: 1, ...more }];

const NATIVE = `variable "u" {}
resource "t" "r" {
  arn    = "arn:\${var.u}"
  url    = "https://\${var.u}"
  port   = "8.\${var.u}"
  flag   = "tr\${var.u}"
  accent = "e\${var.u}"
  ranges = ["10.\${var.u}", "192.0.2.0/24"]
  size   = var.u ? 2 : 4
  rule {}
  dynamic "rule" {
    for_each = var.u
    content {}
  }
}
`;

for (const args of [[], ["-e"]]) {
  table(
    "a known prefix or range",
    { "main.tf": NATIVE },
    [
      ...["arn = '*'", "'*' = arn", "arn = ['*', 'x']", "arn = url", "arn = 1", "arn = true", "arn = 'arn'"].map(fails),
      ...["ranges = '0.0.0.0/0'", "size > 4", "size = 5", "count(rule) = 0"].map(fails),
      ...["arn != '*'", "ranges != '0.0.0.0/0'", "size >= 2", "count(rule) > 0"].map(holds),
      ...["arn = 'arn:x'", "arn != 'arn:'", "arn = ['*', 'arn:x']", "ranges = '10.0.0.0/8'"].map((each) =>
        undecided(each),
      ),
      // A string may convert, and its last known letter may combine with an accent.
      ...["port = 8", "flag = true", "accent = 'é'", "size > 2", "count(rule) < 9"].map((each) => undecided(each)),
    ],
    args,
  );
}

const body = {
  empty: [],
  none: null,
  template: "${null}",
  full: [{ inner: [], name: "x" }],
  mixed: [1, { inner: [] }],
  depends_on: [],
};
const JSON_FILES = { "main.tf.json": JSON.stringify({ resource: { t: { r: body } }, locals: { empty: [] } }) };
const NO_BLOCK = { says: "may be an argument, or no block at all" };

for (const args of [[], ["-e"]]) {
  table(
    "an empty property in JSON",
    JSON_FILES,
    [
      ...["empty", "!empty", "!none", "has(none)", "count(empty) = 0", "full/inner", "full{!inner}"].map((each) =>
        undecided(each, NO_BLOCK),
      ),
      ...["full", "template", "depends_on", "mixed/inner", "has((empty,full))"].map(holds),
      ...["empty = []", "none = null", "!empty[*]", "count(empty[*]) = 0", "count(empty) < 2"].map(holds),
      ["resource/(empty,none)", [[], null]],
      ["locals{empty} | @type", ["locals"]],
    ],
    args,
  );
}

test.run();
