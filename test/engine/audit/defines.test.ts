import { suite } from "uvu";
import * as assert from "uvu/assert";
import { project, rule } from "./helpers.js";

const test = suite("defines");

const define = (name, params, query) =>
  `define "${name}" {\n  params = [${params}]\n  query = ${JSON.stringify(query)}\n}\n`;

const DEFINES = [
  define("small", "limit", "size < limit"),
  define("world", "range", "range = ['0.0.0.0/0', '::/0']"),
  define("lacks", "part", "!part"),
  define("tiny", "", "small(3) && !spare"),
  define("doors", "", "door{open = true}"),
  define("some_wide", "list, least", "list{width >= least}"),
  define("either", "a, b", "a || b"),
  define("hidden", "size", "[for size in [1] : size][0] = 1 && size = 7 && .size = 2"),
  define("upper", "text", "'own'"),
].join("");

const MAIN = `variable "unset" {}
resource "t" "a" {
  size   = 2
  locked = false
  ranges = ["10.0.0.0/8", "::/0"]
  door {
    open  = true
    width = 9
  }
}
resource "t" "b" {
  size   = 9
  ranges = ["10.0.0.0/8"]
  door {
    open  = false
    width = 1
  }
}
resource "t" "c" {
  size   = var.unset
  ranges = [var.unset, "0.0.0.0/0"]
}
`;

const CASES = [
  ["resource{small(4)}", "a", "c"],
  ["resource{world(ranges[*])}", "a c", ""],
  ["resource{lacks(locked)}", "b c", ""],
  ["resource{tiny()}", "a", "c"],
  ["resource{doors()}", "a", ""],
  ["resource{!doors()}", "b c", ""],
  ["resource | doors()", "a.door", ""],
  ["resource | doors()/width", "a.door.width", ""],
  ["resource{doors()/width = 9}", "a", ""],
  // The argument is read where the call stands, and not at the door.
  ["resource{some_wide(door, size)}", "a", ""],
  ["resource{either(false, size = 9)}", "b", "c"],
  ["resource{hidden(7)}", "a", "c"],
  ["resource:b{upper('x') = 'own'}", "b", ""],
];

test("a define is evaluated at the node where it is called", async () => {
  const names = (list) => list.map((address) => address.replace("resource.t.", "")).join(" ");
  for (const [query, found, doubted] of CASES) {
    const report = await project(DEFINES + rule("r", query), { "main.tf": MAIN }).report("main.tf");
    assert.equal([names(report.found), names(report.doubted), report.stderr], [found, doubted, ""], query);
  }
});

const chain = Array.from({ length: 40 }, (_, index) => define(`d${index}`, "", index ? `d${index - 1}()` : "a"));

const MISTAKES = [
  [define("a", "", "a()"), "recursive-define", 3],
  [define("a", "", "b()") + define("b", "", "x && a()"), "recursive-define", 7],
  [define("a", "", "nope()"), "unknown-function", 3],
  [define("a", "", "x | y"), "stage-in-a-define", 3],
  [define("a", "x, x", "x"), "invalid-rule-field", 2],
  [define("a", "1", "x"), "invalid-rule-field", 2],
  [define("select", "", "x"), "invalid-define-name", 1],
  [define("a-b", "", "x"), "invalid-define-name", 1],
  [define("a", "", "x") + define("a", "", "y"), "duplicate-define", 5],
  [define("a", "x", "x") + rule("s", "resource{a()}"), "wrong-number-of-arguments", 7],
  [chain.join(""), "limit-exceeded", 131],
];

test("a mistake in a define is one error at its place, also if nothing calls it", async () => {
  for (const [text, code, line] of MISTAKES) {
    const { status, stderr } = await project(text + rule("r", "a"), { "main.tf": "" }).audit("--diags", "json");
    const found = JSON.parse(stderr).diagnostics.map(({ code, range }) => [code, range.start.line]);
    assert.equal([status, found], [2, [[code, line]]], text);
  }
});

test("a secret that goes through a define stays out of the report", async () => {
  const rules =
    define("loud", "text", "upper(text)") +
    rule("r", "output | loud(value)") +
    rule("s", "output | loud(lower(value))");
  const main = 'output "o" {\n  sensitive = true\n  value = "walrus"\n}\n';
  const { findings } = await project(rules, { "main.tf": main }).report(".");
  assert.equal(
    findings.map(({ detail }) => detail),
    ["(sensitive)", "(sensitive)"],
  );
});

test.run();
