import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { outline, problems } from "./trees.js";

const BROKEN = [
  "x = ",
  "x = 1 2",
  'x = "open',
  "x = [1, 2",
  "x = f(1, [2)",
  "x = [\n  1\n  2,\n]",
  "x = {\n  y = @\n  z = 1\n}",
  'x = "${a b}" # [',
  "x = <<E\n${a b}\ny = (\nE",
  "x = <<'E'\ny = (\nE",
  "x =\n  f(1)",
  "x = a &&\n  b &&\n  c",
  'x "y"\n{\n  z = 1\n}',
  "x { y = 1, z = 2 }",
  "x: 1",
];

test("a broken item is one error, and its neighbours are read", () => {
  for (const item of BROKEN) {
    const indented = item.replace(/^/gm, "  ");
    for (const [text, rest] of [
      [`a = 1\n${item}\nb "c" {\n}\n`, "a=1 b:c{}"],
      [`o {\n  a = 1\n${indented}\n  b = 2\n}\nc = 3\n`, "o{a=1 b=2} c=3"],
      [`o {\n${indented}\n}\nc d {}\n`, "o{} c:d{}"],
    ]) {
      for (const lineEnd of ["\n", "\r\n"]) {
        const { body, diagnostics } = parse(text.replaceAll("\n", lineEnd));
        assert.is(diagnostics.length, 1, text);
        assert.is(outline(body), rest, text);
      }
    }
  }
});

test("errors in several items come in the order of the file", () => {
  const text = "a = 1\na = 2\nb {\n  c = (\n}\nd = 'e'\n";
  assert.equal(problems(text), ["2:1 Duplicate argument", "5:1 Missing expression", "6:5 Invalid quotes"]);
});

test("an error does not make its block look unclosed, or closed twice", () => {
  assert.equal(problems('a "b {\n  c = 1\n}\n'), ["1:3 Unclosed string"]);
  assert.equal(problems('a {\n  b = "c }\n'), ["2:7 Unclosed string"]);
});

test("a file that is all errors gives a screenful", () => {
  assert.ok(problems("a = @\n".repeat(1000)).length <= 25);
  assert.ok(problems("a = 1\n".repeat(1000)).length <= 100);
});

test("a failed parse leaves nothing behind for the next", () => {
  parse(`a = ${"(".repeat(300)}`);
  assert.equal(problems("a = 1 +\n2"), ["1:8 Expression ends too early"]);
});

test.run();
