import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { error, warning } from "../../../src/diagnostics/diagnostic.js";
import { renderDiagnostics } from "../../../src/diagnostics/render.js";
import { Source, spanOf } from "../../../src/diagnostics/source.js";

/** The source line and the marks under it, for an error at `word`. */
function snippet(text, word, options) {
  const start = text.indexOf(word);
  const found = error("Bad", "", spanOf(new Source("f", text), start, start + word.length));
  return renderDiagnostics([found], options).split("\n").slice(3, 5);
}

test("a diagnostic shows its summary, place, block, marked line and detail", () => {
  const { diagnostics } = parse('resource "a" "b" {\r\n  c = [1 two]\r\n}\r\n', { file: "main.tf" });
  const expected = [
    "Error: Missing comma between elements",
    "",
    '  on main.tf line 2, in resource "a" "b":',
    "   2:   c = [1 two]",
    "               ^^^",
    "",
    'A comma separates elements, even across lines, and "]" ends the list.',
    "\n",
  ];
  assert.is(renderDiagnostics(diagnostics), expected.join("\n"));
});

test("a place and a detail are optional", () =>
  assert.is(renderDiagnostics([warning("One", ""), error("Two", "Why.")]), "Warning: One\n\nError: Two\n\nWhy.\n\n"));

test("marks stand under their text, whatever comes before it", () => {
  assert.equal(snippet("\ta x", "x"), ["   1:   a x", "          ^"]);
  assert.equal(snippet("名e\u0301 前", "前"), ["   1: 名e\u0301 前", "          ^^"]);
  assert.equal(snippet("\ufeffab\ncd", "b\nc"), ["   1: ab", "       ^"]);
  assert.equal(snippet("a\n", "\n"), ["   1: a", "       ^"]);
});

test("a long line is cut around the mark", () => {
  const [line, marks] = snippet(`${"a".repeat(5000)}X${"b".repeat(5000)}`, "X", { width: 40 });
  assert.match(line, /^ {3}1: …a+Xb+…$/);
  assert.ok(line.length <= 40);
  assert.is(marks.indexOf("^"), line.indexOf("X"));
});

test("a cut never splits a character", () => {
  for (const width of [40, 41, 42, 1000]) {
    const [line] = snippet(`${"😀".repeat(500)}.X${"😀".repeat(500)}`, "X", { width });
    assert.not.match(line, /\p{Surrogate}/u);
  }
});

test("details wrap at the width", () =>
  assert.is(
    renderDiagnostics([error("A", "one two three four")], { width: 9 }),
    "Error: A\n\none two\nthree\nfour\n\n",
  ));

test("input cannot drive the terminal", () => {
  const hostile = "\x1b[2J\u202e\r";
  const found = error(hostile, hostile, spanOf(new Source(hostile, `${hostile}x`), 0, 1));
  assert.is(renderDiagnostics([found]).split("\\u001b[2J\\u202e\\u000d").length, 5);
});

test("colour is given on request", () =>
  assert.is(renderDiagnostics([error("A", "")], { color: true }), "\x1b[31mError:\x1b[0m \x1b[1mA\x1b[0m\n\n"));

test.run();
