import { inspect } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { FACT_VALUES } from "../../../query/tree/facts.js";
import { format } from "../../../src/write/format.js";
import { dataOf, edited, formatted, placesIn, untidy } from "./samples.js";

const above = (path, value) => ({ set: `${path}/@comment`, value });
const beside = (path, value) => ({ set: `${path}/@line_comment`, value });

/** A title, the text before, the edit, and the text after. */
const RESULTS = [
  ["several lines", "b {\n  a = 1\n}\n", above("b/a", "x\n\ny"), "b {\n  # x\n  #\n  # y\n  a = 1\n}\n"],
  ["the marker is kept", "// old\n// older\na = 1\n", above("a", "new"), "// new\na = 1\n"],
  ["a comment that is right stays", "/* x */\na = 1\n", above("a", "x"), "/* x */\na = 1\n"],
  ["an empty text removes", "# free\n\n# x\na = 1 # y\n", [above("a", ""), beside("a", "")], "# free\n\na = 1\n"],
  ["so does delete", "# x\na = 1\n", { delete: "a/@comment" }, "a = 1\n"],
  ["text stays a comment", "a = 1\n", above("a", "x\rb = 2"), "# x\n# b = 2\na = 1\n"],
  ["after the comma", "l = [\n  1,\n]\n", beside("l[0]", "one"), "l = [\n  1, # one\n]\n"],
  ["on a block's first line", "b {\n  a = 1\n}\n", beside("b", "x"), "b { # x\n  a = 1\n}\n"],
  ["or where it stands", "b {\n} # x\n", beside("b", "y"), "b {\n} # y\n"],
  ["a line unfolds", "l = [1,2]\n", beside("l[*]", "n"), "l = [\n  1, # n\n  2  # n\n]\n"],
  ["a computed text", "a = 1 # x\n", { set: "a/@line_comment", compute: "upper(@value)" }, "a = 1 # X\n"],
  ["a number is text too", "a = 1\n", beside("a", 2027), "a = 1 # 2027\n"],
  ["--create changes nothing", "a = 1\n", { ...above("a", "x"), create: true }, "# x\na = 1\n"],
];

for (const [title, before, edits, after] of RESULTS) test(title, () => assert.is(edited(before, edits), after));

const REFUSALS = [
  ["after a heredoc", "a = <<E\nx\nE\n", beside("a", "y")],
  ["two lines at the end of one", "a = 1\n", beside("a", "x\ny")],
  ["a list", "a = 1\n", above("a", [1])],
  ["a whole file", "a = 1\n", { set: "@comment", value: "x" }],
  ["JSON", '{"a": 1}', above("a", "x"), { file: "a.json" }],
];

for (const [title, text, one, options] of REFUSALS) {
  test(`refuses ${title}`, () => {
    const result = edit(text, one, options);
    assert.equal([result.text, result.diagnostics[0]?.code], [text, "cannot-comment-this"]);
  });
}

test("a comment that is set reads back, and the data stays", () => {
  const facts = fc.constantFrom("comment", "line_comment");
  const texts = fc.constantFrom("plain", "# marked", '${x} "', "é = {");
  const law = (before, pick, fact, value) => {
    const places = placesIn(before).slice(1);
    const index = pick % places.length;
    const { address, node } = places[index];
    fc.pre(fact === "comment" || !/\n *E$/.test(before.slice(node.span.start, node.span.end)));
    const after = edited(before, { set: `${address}/@${fact}`, value });
    assert.is(FACT_VALUES[fact](placesIn(after)[index + 1].node), value, after);
    assert.is(inspect(dataOf(after), { depth: null }), inspect(dataOf(before), { depth: null }));
    if (format(before).text === before) assert.is(format(after).text, after);
  };
  fc.assert(fc.property(fc.oneof(untidy, formatted), fc.nat(), facts, texts, law), {
    seed: 18,
    numRuns: 300,
    includeErrorInReport: true,
  });
});

test.run();
