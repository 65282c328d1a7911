import { test } from "uvu";
import * as assert from "uvu/assert";
import { memoryHost, queryFiles } from "../../../browser.js";

/** What the last of some instances gets for an expression, and the diagnostics of the run. */
function lastOf(count, expression) {
  const host = memoryHost({
    "main.tf": `variable "later" {}
locals { names = ["b", "a", "a"] }
resource "box" "a" {
  count = 2
  port  = 80 + count.index
  zones = local.names
}
resource "box" "b" {
  count = ${count}
  x     = ${expression.replaceAll("LAST", `(count.index == ${count - 1} ? 1 : 0)`)}
}`,
  });
  const { results, diagnostics } = queryFiles(".", "resource:b/x", { host, effective: true, instances: true });
  const { known, data, cause } = results.at(-1);
  return [known && data, cause?.replace(/ \(.*/s, ""), [...new Set(diagnostics.map(({ code }) => code))]];
}

/** An expression, and its value in the last instance or false if that is unknown. */
const CASES = [
  ["element(box.a[*].port, LAST)", 81],
  ["[for count in local.names : upper(count)][LAST]", "A"],
  ['[for name in local.names : "${upper(name)}${LAST}"][0]', "B1"],
  ["try(tonumber(local.names[0]), LAST)", 1],
  ["LAST == 1 ? 5 : tonumber(local.names[0])", 5],
  ["tonumber(local.names[0]) + LAST", false],
  ["concat(box.a[*].port)[LAST] == 81", false],
  ["tolist(box.a[0].zones)[LAST - 1]", false],
  ["upper(var.later) == LAST", false],
  ['"${sensitive("secret")}${LAST}"', false],
  ["try(box.a[LAST + 1].port, 0)", 0],
  ["box.a[LAST + 1].port", false],
  ["length(box.b[*].x) + LAST", undefined],
];

for (const [expression, value] of CASES) {
  test(`among many instances, ${expression} is what it is among few`, () => {
    const many = lastOf(40, expression);
    if (value === undefined) return assert.equal(many[2], ["cycle"]);
    assert.equal(many, lastOf(2, expression));
    assert.equal(many[0], value);
  });
}

test("a part that names no iterator is computed once, in instances and in dynamic blocks", () => {
  let reads = 0;
  const files = memoryHost({
    "a.txt": "text",
    "main.tf": `resource "box" "a" {
  count = 40
  x     = fileexists("a.txt") ? count.index : 0
  dynamic "rule" {
    for_each = range(count.index == 0 ? 40 : 0)
    content { x = fileexists("a.txt") ? rule.value : 0 }
  }
}`,
  });
  function kind(path) {
    if (path.endsWith("a.txt")) reads++;
    return files.kind(path);
  }
  const { results } = queryFiles(".", "**/x", { host: { ...files, kind }, effective: true, instances: true });
  assert.is(results.length, 80);
  assert.ok(reads > 0 && reads < 10, `${reads} reads`);
});

test.run();
