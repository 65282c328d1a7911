import { inspect } from "node:util";
import { applyPatch } from "diff";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { diffHunks } from "../../../engine/edit/diff.js";
import { isBodyNode } from "../../../query/tree/node.js";
import { rangeOf, textOf } from "../../../src/diagnostics/source.js";
import { format } from "../../../src/write/format.js";
import { data } from "../../src/write/samples.js";
import { dataOf, edited, formatted, inCalls, json, placesIn, untidy } from "./samples.js";

const holder = (root, path) => path.slice(0, -1).reduce((outer, key) => outer[key], root);
const at = (root, path) => path.reduce((outer, key) => outer[key], root);
const isList = (node) => !isBodyNode(node) && node.parts.isList;
const takesKeys = (node) => isBodyNode(node) || node.value.kind === "object";
const keyPath = ({ node, path }) => (node.kind === "block" ? path.slice(0, -1 - node.block.labels.length) : path);

const isData = (node) => !isBodyNode(node) && /^[^(]*$/.test(textOf(node.span).replace(/\(?(?:merge|concat)\(/g, ""));

/** The kind of edit that computes a new list or object from the old one. */
const computed = (fits, compute, change) => ({
  fits: (node) => isData(node) && fits(node),
  edit: ({ address }) => ({ set: address, compute }),
  model: (root, { path }) => Object.assign(holder(root, path), { [path.at(-1)]: change(at(root, path)) }),
});

const withoutLeast = (object) =>
  Object.fromEntries(
    Object.entries(object)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .slice(1),
  );

/** Each kind of edit: where it fits, the edit, and the same change made to the file's data. */
const KINDS = {
  set: {
    fits: (node) => !isBodyNode(node),
    edit: ({ address }, value) => ({ set: address, value }),
    model: (root, { path }, value) => Object.assign(holder(root, path), { [path.at(-1)]: value }),
  },
  heredoc: {
    fits: (node) => !isBodyNode(node),
    edit: ({ address }) => ({ set: address, expression: "<<-X\n  new\nX" }),
    model: (root, { path }) => Object.assign(holder(root, path), { [path.at(-1)]: "new\n" }),
  },
  create: {
    fits: takesKeys,
    edit: ({ address }, value) => ({ set: `${address} | fresh["in"]`, value, create: true }),
    model: (root, { path }, value) => Object.assign(at(root, path), { fresh: { in: value } }),
  },
  items: {
    fits: takesKeys,
    edit: ({ address }) => ({ append: address, hcl: "p=1 # new\nsomething_longer=[\n2]" }),
    model: (root, { path }) => Object.assign(at(root, path), { p: 1, something_longer: [2] }),
  },
  element: {
    fits: isList,
    edit: ({ address }) => ({ append: address, hcl: '"new"' }),
    model: (root, { path }) => at(root, path).push("new"),
  },
  merged: computed(takesKeys, "merge(@value, { p = [1] })", (old) => ({ ...old, p: [1] })),
  exchanged: computed(
    takesKeys,
    "merge({ for k, v in @value : k => v if index(keys(@value), k) > 0 }, { p = 5 })",
    (old) => ({ ...withoutLeast(old), p: 5 }),
  ),
  surrounded: computed(isList, "concat([7], @value, [8])", (old) => [7, ...old, 8]),
  reversed: computed(isList, "reverse(@value)", (old) => old.toReversed()),
  shifted: computed(isList, "concat([7, 8], [for i, v in @value : v if i < length(@value) - 1])", (old) => [
    7,
    8,
    ...old.slice(0, -1),
  ]),
  delete: {
    fits: (node) => node.kind !== "document",
    edit: ({ address }) => ({ delete: address }),
    model(root, place) {
      const path = keyPath(place);
      if (place.node.kind === "element") holder(root, path).splice(path.at(-1), 1);
      else delete holder(root, path)[path.at(-1)];
    },
  },
  rename: {
    fits: (node) => node.kind === "attribute",
    edit: ({ address }) => ({ rename: address, to: "quite_another_name" }),
    model(root, { path }) {
      holder(root, path).quite_another_name = at(root, path);
      delete holder(root, path)[path.at(-1)];
    },
  },
};

const JSON_FILE = "values.tfvars.json";

/** Checks a law for one edit, of the kinds that are named, at one place of a generated file. */
function forEdits(files, names, law) {
  const file = files === json ? JSON_FILE : undefined;
  const property = fc.property(files, fc.constantFrom(...names), fc.nat(), data, (before, name, pick, given) => {
    const kind = KINDS[name];
    const places = placesIn(before, file).filter(({ node }) => kind.fits(node));
    fc.pre(places.length > 0);
    const place = places[pick % places.length];
    const change = kind.edit(place, given);
    let after = "";
    try {
      after = edited(before, change, { file });
      law({ before, after, place, kind, given, file });
    } catch (thrown) {
      if (fc.PreconditionFailure.isFailure(thrown)) throw thrown;
      throw new Error(`${Object.values(change)}\n${before}\n=>\n${after}\n${thrown.message}\n${thrown.details ?? ""}`);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 200, includeErrorInReport: true });
}

const ALL = Object.keys(KINDS);
const IN_JSON = ALL.filter((name) => name !== "heredoc");
const anyLayout = fc.oneof(untidy, formatted);
const anyNative = fc.oneof(untidy, formatted, inCalls);

/** A heredoc that stays one takes the file's line ends. */
const withLf = (root) => inspect(root, { depth: null, sorted: true, compact: false }).replaceAll("\\r\\n", "\\n");

function followsModel({ before, after, place, kind, given, file }) {
  const expected = dataOf(before, file);
  kind.model(expected, place, given);
  assert.equal(withLf(dataOf(after, file)), withLf(expected));
}

test("an edit changes the data as asked, and no other", () => forEdits(anyLayout, ALL, followsModel));

test("JSON is edited like native syntax", () => forEdits(json, IN_JSON, followsModel));

test("and so is what is written inside calls", () => forEdits(inCalls, ALL, followsModel));

test("a formatted file is still formatted", () => {
  const law = ({ after }) => assert.is(format(after).text, after);
  forEdits(formatted, ALL, law);
  forEdits(
    inCalls.map((text) => format(text).text),
    ALL,
    law,
  );
});

test("line ends and the byte order mark stay", () => {
  const law = ({ before, after }) => {
    assert.is(after.startsWith("\ufeff"), before.startsWith("\ufeff"));
    assert.not.match(after, before.includes("\r\n") ? /(?<!\r)\n|\r(?!\n)/ : /\r/);
  };
  forEdits(anyNative, ALL, law);
  forEdits(json, IN_JSON, law);
});

test("outside the edited lines only the gaps before = and comments change, and none beyond a blank line", () => {
  const tight = (lines) => lines.join("\n").replace(/ +(?==|#|\/\/|\/\*)/g, "");
  const paragraphs = (lines) => lines.join("\n").split(/\n\r?\n/);
  forEdits(fc.oneof(untidy, inCalls), ["set", "rename", "merged", "surrounded"], ({ before, after, place }) => {
    fc.pre(format(before).text !== before && !/"l" \{/.test(before));
    const { start, end } = rangeOf(place.node.span);
    const [old, fresh] = [before.split("\n"), after.split("\n")];
    const above = (lines) => lines.slice(0, start.line - 1);
    const below = (lines) => lines.slice(lines.length - (old.length - end.line));
    assert.is(tight(above(fresh)), tight(above(old)));
    assert.is(tight(below(fresh)), tight(below(old)));
    assert.equal(paragraphs(above(fresh)).slice(0, -1), paragraphs(above(old)).slice(0, -1));
    assert.equal(paragraphs(below(fresh)).slice(1), paragraphs(below(old)).slice(1));
  });
});

test("in JSON, set changes nothing but the value", () => {
  forEdits(json, ["set"], ({ before, after, place }) => {
    const { start, end } = place.node.attribute.expression;
    assert.ok(after.startsWith(before.slice(0, start)) && after.endsWith(before.slice(end)));
  });
});

const commentsIn = (text) => text.match(/(?<=on )\S+;|free/g) ?? [];

test("adding and renaming keep every comment", () => {
  forEdits(anyNative, ["create", "items", "element", "rename", "merged", "surrounded"], ({ before, after }) =>
    assert.equal(commentsIn(after), commentsIn(before)),
  );
});

test("elements that a computed list reorders keep their comments", () => {
  forEdits(anyNative, ["reversed"], ({ before, after }) =>
    assert.equal(commentsIn(after).sort(), commentsIn(before).sort()),
  );
});

test("a computed value that equals the old one changes nothing", () => {
  fc.assert(
    fc.property(
      anyNative,
      (before) => edit(before, { set: '**{@kind = "attribute"}', compute: "@value" }).text === before,
    ),
    { seed: 6, numRuns: 50 },
  );
});

test("@source, and --wrap, keep the old expression as it is", () => {
  const tight = (text) => text.replace(/\s+/g, "");
  const property = fc.property(anyNative, fc.nat(), (before, pick) => {
    const places = placesIn(before).filter(({ node }) => node.attribute);
    fc.pre(places.length > 0);
    const { address, node } = places[pick % places.length];
    const { start, end } = node.attribute.expression;
    const around = (open, close) =>
      tight(before.slice(0, start) + open + before.slice(start, end) + close + before.slice(end));
    const called = edited(before, { set: address, expression: "f(@source)" });
    assert.is(tight(called), around("f(", ")"));
    assert.is(
      tight(edited(called, { set: `${address}["k"]`, value: 1, create: true, wrap: true })),
      around("merge(f(", "),{k=1})"),
    );
    assert.is(tight(edited(called, { append: address, hcl: "1", wrap: true })), around("concat(f(", "),[1])"));
  });
  fc.assert(property, { seed: 6, numRuns: 60, includeErrorInReport: true });
});

test("a large file is edited as its parts would be", () => {
  const part = (index, size) => `b "n${index}" {\n  size = ${size}\n  text = <<E\n}\n\nx = 1\nE\n}\n\n`;
  const file = (sizeOf) => Array.from({ length: 3000 }, (_, index) => part(index, sizeOf(index))).join("");
  const before = file((index) => index % 7);
  assert.ok(
    edited(before, { set: "b/size{@value = 3}", value: 9 }) === file((index) => (index % 7 === 3 ? 9 : index % 7)),
  );
  assert.is(edited(`a   = 1\n\n${before}`, { delete: "b" }), "a   = 1\n");
  const variables = `${before.replaceAll("b ", "variable ")}variable "last" {}\n`;
  const [clash] = edit(variables, { append: ".", hcl: 'variable "n5" {}' }, { file: "a.tf" }).diagnostics;
  assert.equal([clash.code, clash.range.start.line], ["duplicate-name", 46]);
});

test("delete takes a match's own comments, and leaves no stray blank line", () => {
  const strays = (text) =>
    text.replace(/<<E.*?\nE/gs, "").match(/(?:\n\r?){3}|[{[]\r?\n\r?\n|\n\r?\n(?= *[\]}]|$)|^\ufeff?\r?\n/g) ?? [];
  forEdits(anyLayout, ["delete"], ({ before, after, place: { node } }) => {
    assert.ok(strays(after).length <= strays(before).length);
    if (node.kind === "element") return;
    const own = `${node.key ?? node.block.type};`;
    const { start, end } = node.span;
    const outside = commentsIn(before.slice(0, start) + before.slice(end));
    assert.equal(
      commentsIn(after),
      outside.filter((comment) => comment !== own),
    );
  });
});

test("renaming back gives a formatted file back", () => {
  forEdits(formatted, ["rename"], ({ before, after, place }) =>
    assert.is(edited(after, { rename: "**/quite_another_name", to: place.node.key }), before),
  );
});

test("the diff leads from the old text to the new", () => {
  forEdits(anyLayout, ALL, ({ before, after }) => {
    fc.pre(before !== after);
    assert.is(applyPatch(before, diffHunks(before, after), { autoConvertLineEndings: false }), after);
  });
});

test("the diff of a large text is that of its differing part", () => {
  const lines = (from, count) => Array.from({ length: count }, (_, index) => `line ${from + index}\n`).join("");
  const [head, rest] = [lines(0, 60_000), lines(60_001, 60_000)];
  const hunk = ` line 59997\n line 59998\n line 59999\n-old\n+new\n line 60001\n line 60002\n line 60003\n`;
  assert.is(diffHunks(`${head}old\n${rest}`, `${head}new\n${rest}`), `@@ -59998,7 +59998,7 @@\n${hunk}`);
  const before = head + rest;
  for (const after of [
    `new\n${before}`,
    `${before}new`,
    before.slice(1),
    before.slice(0, -1),
    `${head}line 59999\n${rest}`,
  ])
    assert.ok(applyPatch(before, diffHunks(before, after)) === after);
});

test.run();
