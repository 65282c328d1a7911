import { inspect } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { isBodyNode } from "../../../query/tree/node.js";
import { leadCommentText } from "../../../src/syntax/comments.js";
import { format } from "../../../src/write/format.js";
import { dataOf, edited, formatted, json, placesIn, untidy } from "./samples.js";

const byName = (sort) => ({ sort, by: "@name" });
const byValue = (sort) => ({ sort, by: "@value" });
const TF_JSON = { file: "main.tf.json" };

/** A title, the text before, the edit, the text after, and options. */
const RESULTS = [
  [
    "other items stay",
    "c = 1\nx {}\n\na = 2\n",
    { sort: "*{@kind = 'attribute'}", by: "@name" },
    "a = 2\nx {}\n\nc = 1\n",
  ],
  ["comments go along", "# B\nb = 1 # bb\na = 2\n", byName("*"), "a = 2\n# B\nb = 1 # bb\n"],
  [
    "what is written in a merge is sorted without the rest",
    "t = merge(var.t, { z = 1, a = 2 })\n",
    byName("t/*"),
    "t = merge(var.t, { a = 2, z = 1 })\n",
  ],
  ["the same in a concat", "l = concat([2, 1], var.l)\n", byValue("l[*]"), "l = concat([1, 2], var.l)\n"],
  ["commas stay", "l = [\n  2, # two\n  1\n]\n", byValue("l[*]"), "l = [\n  1,\n  2 # two\n]\n"],
  ["numbers sort as numbers", "l = [10, 9]\n", byValue("l[*]"), "l = [9, 10]\n"],
  ["equal keys keep their order", "b = 1\nc = 0\na = 1\n", byValue("*"), "c = 0\nb = 1\na = 1\n"],
  ["every level at once", "b = { z = 1, y = 2 }\na = 1\n", byName("**/*"), "a = 1\nb = { y = 2, z = 1 }\n"],
  ["a heredoc in a list", 'l = [\n  "b",\n  <<E\na\nE\n]\n', byValue("l[*]"), 'l = [\n  <<E\na\nE\n  ,\n  "b"\n]\n'],
  ["a heredoc ends the file", "b = <<E\nx\nE\na = 1", byName("*"), "a = 1\nb = <<E\nx\nE\n"],
  [
    "blocks in JSON",
    '{"variable": {"b": {}, "a": {"default": 1}}}',
    byName("variable"),
    '{"variable": {"a": {"default": 1}, "b": {}}}',
    TF_JSON,
  ],
  [
    "to the top",
    "r {\n  a = 1\n\n  count = 2\n}\n",
    { move: "r/count", before: "*" },
    "r {\n  count = 2\n  a     = 1\n}\n",
  ],
  ["to the end", "r {\n  t = 1 # c\n  a = 2\n}\n", { move: "r/t", after: "*" }, "r {\n  a = 2\n  t = 1 # c\n}\n"],
  ["a block is set off", "a = 1\nb = 2\n\nx {}\n", { move: "x", before: "b" }, "a = 1\n\nx {}\n\nb = 2\n"],
  ["also after an item", "x {}\n\na = 1\nb = 2\n", { move: "x", after: "a" }, "a = 1\n\nx {}\n\nb = 2\n"],
  ["before an item's comment", "# A\na = 1\nb = 2\n", { move: "b", before: "a" }, "b = 2\n# A\na = 1\n"],
  ["what is in place stays", "a = 1\n\nb = 2\n", { move: "a", before: "b" }, "a = 1\n\nb = 2\n"],
  [
    "a key of an object",
    "o = { a = 1, b = 2, c = 3 }\n",
    { move: "o/c", before: "a" },
    "o = { c = 3, a = 1, b = 2 }\n",
  ],
];

for (const [title, before, one, after, options] of RESULTS)
  test(title, () => assert.is(edited(before, one, options), after));

const REFUSALS = [
  ["a key that is there twice", "o = { a = 1, b = 0, a = 2 }\n", byValue("o/*"), "cannot-reorder-this"],
  ["an unknown key", "l = [var.a, 1]\n", byValue("l[*]"), "undecided-match"],
  ["a whole file", "a = 1\n", byName("."), "cannot-reorder-this"],
  ["no such place", "r {\n  a = 1\n}\n", { move: "r/a", before: "b" }, "no-place-to-move-to"],
  ["a place in another body", "a = 1\nr {\n  b = 1\n}\n", { move: "a", before: "r/b" }, "cannot-reorder-this"],
  ["a place that is no path", "a = 1\n", { move: "a", before: "1 + 1" }, "invalid-value"],
  ["no place at all", "a = 1\n", { move: "a" }, "invalid-edit"],
  [
    "JSON blocks of two types",
    '{"resource": {"b": {"y": {}}, "a": {"x": {}}}}',
    byName("resource"),
    "cannot-reorder-this",
    TF_JSON,
  ],
];

for (const [title, text, one, code, options] of REFUSALS) {
  test(`refuses ${title}`, () => {
    const result = edit(text, one, options);
    assert.equal([result.text, result.diagnostics[0]?.code], [text, code]);
  });
}

test("a key that no match has gets a warning", () =>
  assert.is(edit("b = 1\na = 2\n", { sort: "*", by: "name" }).diagnostics[0]?.code, "no-sort-key"));

const sameData = (text, file?) => inspect(dataOf(text, file), { depth: null, sorted: true, compact: false });
const commentsIn = (text) => (text.match(/(?<=on )\S+;|free/g) ?? []).sort();
const childrenOf = (node) => (isBodyNode(node) ? node.children : node.parts.nodes);
const nameOf = (node) => (node.kind === "block" ? node.block.type : node.key);

/** What each named item has as the comment above it. */
const leadsIn = (text) =>
  placesIn(text)
    .filter(({ node }) => node.kind === "block" || node.kind === "attribute")
    .map(({ node }) => `${nameOf(node)} ${leadCommentText(node.block ?? node.attribute)}`)
    .filter((line) => line.includes(" on "))
    .sort();

function keepsAllElse(before, after, file?) {
  assert.is(sameData(after, file), sameData(before, file));
  if (file) return;
  assert.equal(commentsIn(after), commentsIn(before));
  for (const lead of leadsIn(before)) assert.ok(leadsIn(after).includes(lead), lead);
  assert.not.match(after, before.includes("\r\n") ? /(?<!\r)\n/ : /\r/);
  if (format(before).text === before) assert.is(format(after).text, after);
}

function holds(files, law) {
  const check = (before, ...picks) => {
    try {
      law(before, ...picks);
    } catch (thrown) {
      if (fc.PreconditionFailure.isFailure(thrown)) throw thrown;
      throw new Error(`${before}\n${thrown.message}\n${thrown.details ?? ""}`);
    }
  };
  fc.assert(fc.property(files, fc.nat(), fc.nat(), fc.boolean(), check), {
    seed: 18,
    numRuns: 300,
    includeErrorInReport: true,
  });
}

const SAMPLES = [
  ["native syntax", fc.oneof(untidy, formatted), undefined],
  ["JSON", json, "values.tfvars.json"],
];

for (const [syntax, files, file] of SAMPLES) {
  test(`in ${syntax}, sort orders every level, and keeps the data, the comments and the layout`, () =>
    holds(files, (before) => {
      const after = edited(before, { sort: "**/*{@kind != 'element'}", by: "coalesce(@type, @name)" }, { file });
      keepsAllElse(before, after, file);
      for (const { node } of placesIn(after, file)) {
        const names = childrenOf(node)
          .map(nameOf)
          .filter((name) => typeof name === "string");
        assert.equal(names, names.toSorted());
      }
    }));

  test(`in ${syntax}, move puts an item beside another, and keeps the data, the comments and the layout`, () =>
    holds(files, (before, first, second, isBefore) => {
      const hasSibling = ({ node }) => node.parent && node.kind !== "element" && childrenOf(node.parent).length > 1;
      const places = placesIn(before, file).filter(hasSibling);
      fc.pre(places.length > 0);
      const { node, address } = places[first % places.length];
      const others = childrenOf(node.parent)
        .filter((other) => other !== node)
        .map(nameOf);
      const index = second % others.length;
      const after = edited(before, { move: address, [isBefore ? "before" : "after"]: others[index] }, { file });
      keepsAllElse(before, after, file);
      const moved = placesIn(after, file).find((place) => nameOf(place.node) === nameOf(node));
      assert.equal(
        childrenOf(moved.node.parent).map(nameOf),
        others.toSpliced(isBefore ? index : index + 1, 0, nameOf(node)),
      );
    }));
}

test("sorting the elements of a list keeps each of them, and every comment", () =>
  holds(untidy, (before, pick) => {
    const lists = placesIn(before).filter(
      ({ node }) => !isBodyNode(node) && node.parts.isList && node.parts.nodes.length > 1,
    );
    fc.pre(lists.length > 0);
    const { address, path } = lists[pick % lists.length];
    const after = edited(before, { sort: `${address}[*]`, by: "0 - @line * 1000 - @column" });
    const at = (text) => path.reduce((outer, key) => outer[key], dataOf(text));
    assert.equal(at(after), at(before).toReversed());
    assert.equal(commentsIn(after), commentsIn(before));
  }));

test.run();
