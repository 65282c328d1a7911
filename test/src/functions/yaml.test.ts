import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anyData, dataFor, failsWith, gives, holds } from "./calls.js";

const reads = (yaml, wanted) => assert.equal(dataFor("yamldecode(yaml)", { yaml }), wanted, yaml);
const rejects = (yaml, words) => failsWith("yamldecode(yaml)", words, { yaml });
const writes = (data, wanted) => assert.is(dataFor("yamlencode(data)", { data }), wanted);

test("yamldecode undoes yamlencode", () => {
  holds(fc.property(anyData, (data) => assert.equal(dataFor("yamldecode(yamlencode(data))", { data }), data)));
});

test("yamlencode lays out nested collections", () => {
  writes(
    [[[1, 2], []], { a: { b: [{ c: 1, d: {} }] } }],
    '- - - 1\n    - 2\n  - []\n- "a":\n    "b":\n    - "c": 1\n      "d": {}\n',
  );
  writes({ ["k".repeat(129)]: [1] }, `? "${"k".repeat(129)}"\n: - 1\n`);
});

test("yamlencode picks a style for each string", () => {
  writes(["\n", "a\n ", "a\tb\nc", "\x85"], '- |2+\n\n- "a\\n "\n- "a\\tb\\nc"\n- "\\N"\n');
  writes(`${"x".repeat(80)}  y`, `"${"x".repeat(80)}\n  \\ y"\n`);
});

test("scalars are read by their looks, then by their tags", () => {
  reads("[2001-1-2 3:4:5.6, 2001-2-30, 2001-12-14T21:59:43]", [
    "2001-01-02T03:04:05Z",
    "2001-2-30",
    "2001-12-14T21:59:43",
  ]);
  reads("[!!int 1_000, !!int -0x1, !!null x, !!str ~, +, 1.e3]", [1000, -1, null, "~", "+", 1000]);
  reads("{1.50: a, yes: b}", { 1.5: "a", true: "b" });
  gives([['tostring(yamldecode("0.12345678901234567890123"))', "0.12345678901234567890123"]]);
});

test("the last mention of a key counts, merged or not", () => {
  reads("x: &x {a: 1, b: 1}\nz:\n  a: 0\n  <<: *x\n  b: 2", { x: { a: 1, b: 1 }, z: { a: 1, b: 2 } });
  reads("<<: [{a: 1, b: 1}, {a: 2}]", { a: 2, b: 1 });
});

test("lines inside brackets and quotes may start in any column", () => {
  reads("a:\n  b: [\n1,\n2]\n  c: 'x\ny'\nd: 3", { a: { b: [1, 2], c: "x y" }, d: 3 });
});

test("a block ends with a line break only if its last line does", () => {
  reads("a: |\n  x", { a: "x" });
  reads("a: |\n  x\n", { a: "x\n" });
});

test("bad YAML is an error with its position", () => {
  rejects("a: 1\nb: *c", "line 2, column 4: there is no anchor &c");
  rejects("a: 1\n---\nb: 2", "line 2, column 1: only one");
  rejects("a: !!set {x}", "the tag !!set is not supported");
  rejects("a: !!bool x", '"x" is no !!bool');
  rejects("? [a]\n: 1", "a key must be");
  rejects("<<: 1", "merges a mapping");
  rejects("a: \x01", "no control character");
  rejects('"\\ud83e"', "half a character");
});

test("alias bombs and deep nesting hit the limits", () => {
  const chain = (length, link) => Array.from({ length }, (_, n) => `- &a${n + 1} ${link(`*a${n}`)}`).join("\n");
  rejects(`- &a0 x\n${chain(50, (alias) => `[${alias}, ${alias}]`)}`, "1,000,000");
  rejects(`- &a0 ${"x".repeat(100_000)}\n${chain(12, (alias) => `[${alias}, ${alias}]`)}`, "64 MiB");
  rejects(`- &a0 x\n${chain(300, (alias) => `[${alias}]`)}`, "256 levels");
  rejects("[".repeat(100_000), "256 levels");
  rejects("- ".repeat(100_000), "256 levels");
});

test.run();
