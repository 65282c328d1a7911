// Files to edit. Every name in one is unique, and each comment names the item that it belongs to.

import fc from "fast-check";
import * as assert from "uvu/assert";
import { edit } from "../../../engine/api/edit.js";
import { CALL_VIEW } from "../../../engine/edit/calls/view.js";
import { addressOf } from "../../../query/tree/address.js";
import { DocumentNode } from "../../../query/tree/body-nodes.js";
import { withCallView } from "../../../query/tree/call-view.js";
import { isBodyNode } from "../../../query/tree/node.js";
import { toData } from "../../../src/values/data.js";
import { format } from "../../../src/write/format.js";
import { applySplices, insertion, settle } from "../../../src/write/splice/splices.js";
import { parsed } from "../../src/write/samples.js";

const of = fc.constantFrom;
const gap = of(" ", " ", " ", "", "   ", "\t");
const stem = of("a", "name", "a_long_name", "é");
const plain = of("1", "-2.50", "true", "null", '"x"', '"a ${"b"} # c"', "(\n  1 +\n  2\n)", "(3)");
const heredoc = of("<<E\n  kept = 1\n\n\nE", "<<-E\n    one\n      # two\n    E");
const lead = of("", "", "", "\n", "# on @\n", "\n// on @\n// on @\n", "/* on @\n */\n", "\n# free\n\n");
const trail = of("", "", " # on @", "   // on @", " /* on @ */");
const upTo = (maxLength, part) => fc.array(part, { maxLength });

/** The parts below are functions of a counter, which numbers the names, and of the indentation. */
const constant = (text) => () => text;
const endsHeredoc = (text) => /\n *E$/.test(text);

function line([before, name, content, after], comma = "") {
  return (count, indent) => {
    const id = `${name}${count()}`;
    const text = content(id, count, indent);
    const end = endsHeredoc(text) ? "" : comma + after.replace("@", `${id};`);
    return `${before.replace(/^(?=[#/])/gm, indent).replaceAll("@", `${id};`)}${indent}${text}${end}\n`;
  };
}

const assignment = (value, signs) =>
  fc.tuple(gap, of(...signs), value).map(
    ([space, sign, make]) =>
      (id, count, indent) =>
        `${id}${space}${sign} ${make(count, indent)}`,
  );

const between = (open, close, lines) => (count, indent) =>
  `${open}\n${lines.map((make) => make(count, `${indent}  `)).join("")}${indent}${close}`;

const inline = (open, close, parts, last) => (count, indent) =>
  `${open}${parts.map((make) => make(count, indent)).join(", ")}${parts.length > 0 ? last : ""}${close}`;

const { items } = fc.letrec((tie) => {
  const bare = tie("value").map((make) => (_, count, indent) => make(count, indent));
  const entry = fc.tuple(stem, assignment(tie("value"), ["="])).map(
    ([name, make]) =>
      (count, indent) =>
        make(`${name}${count()}`, count, indent),
  );
  const tall = fc.oneof({ weight: 5, arbitrary: tie("value") }, heredoc.map(constant));
  const lines = (content, ...commas) =>
    fc
      .tuple(upTo(3, fc.tuple(lead, stem, content, trail)), of(...commas))
      .map(([all, comma]) => all.map((one) => line(one, comma)));
  return {
    value: fc.oneof(
      { maxDepth: 2 },
      { weight: 4, arbitrary: plain.map(constant) },
      fc.tuple(upTo(3, tie("value")), of("", ",")).map(([parts, last]) => inline("[", "]", parts, last)),
      fc.tuple(upTo(3, entry), of("", ",")).map(([parts, last]) => inline("{ ", " }", parts, last)),
      lines(bare, ",").map((all) => between("[", "]", all)),
      lines(assignment(tall, ["=", "=", ":"]), "", ",").map((all) => between("{", "}", all)),
    ),
    block: fc.oneof(
      { maxDepth: 2 },
      of((id) => `${id} {}`),
      entry.map((make) => (id, count, indent) => `${id} "l" { ${make(count, indent)} }`),
      tie("items").map((all) => (id, count, indent) => `${id} ${between("{", "}", all)(count, indent)}`),
    ),
    items: lines(fc.oneof({ maxDepth: 3 }, assignment(tall, ["="]), tie("block")), ""),
  };
});

const saved = fc.record({ crlf: fc.boolean(), final: fc.boolean(), bom: of("", "", "\ufeff") });

function asSaved([text, { crlf, final, bom }]) {
  const whole = final || endsHeredoc(text.trimEnd()) ? text : text.trimEnd();
  return bom + (crlf ? whole.replaceAll("\n", "\r\n") : whole);
}

function numbered(lines) {
  let count = 0;
  return lines
    .map((make) => make(() => ++count, ""))
    .join("")
    .trimStart();
}

/** With comments, heredocs, one-line blocks and values, either line end, and with or without a final one. */
export const untidy = fc.tuple(items.filter(({ length }) => length > 0).map(numbered), saved).map(asSaved);

export const formatted = untidy.map((text) => format(text).text);

const documentOf = (text, file) => new DocumentNode(parsed(text, { file }), assert.unreachable);

export const dataOf = (text, file?) => toData(documentOf(text, file).value);

export const json = fc
  .tuple(untidy, of(0, 2, 4, "\t"), saved)
  .map(([text, indent, how]) => asSaved([`${JSON.stringify(dataOf(text), null, indent).replaceAll("${", "")}\n`, how]));

/** Each node of a file, with its address and the keys that lead to it in the file's data. */
export function placesIn(text, file?) {
  const places = [];
  const visit = (node, path) => {
    places.push({ node, path, address: addressOf(node) });
    for (const child of isBodyNode(node) ? node.children : node.parts.nodes) {
      visit(child, path.concat(child.kind === "block" ? [child.block.type, ...child.block.labels, 0] : child.key));
    }
  };
  withCallView(CALL_VIEW, () => visit(documentOf(text, file), []));
  return places;
}

/** What may stand before and after an object or a list without changing its value. */
const CALLS = {
  object: [
    ["merge(", ")"],
    ["merge({}, ", ")"],
    ["(merge(", ", null))"],
    ["merge(\nmerge(", "),\nnull, # free\n)"],
  ],
  tuple: [
    ["concat(", ")"],
    ["concat([], ", ")"],
    ["(concat(", ", []))"],
    ["concat(\nconcat(", "),\n[] # free\n)"],
  ],
};

function wrapped([text, picks]) {
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const splices = placesIn(text).flatMap(({ node }, index) => {
    const { kind, start, end } = node.attribute?.expression ?? {};
    const call = CALLS[kind]?.[picks[index % picks.length]]?.map((part) => part.replaceAll("\n", eol));
    return call ? [insertion(start, call[0]), insertion(end, call[1])] : [];
  });
  return applySplices(text, settle(splices));
}

/** The same files, with most objects and lists inside calls. */
export const inCalls = fc
  .tuple(untidy, fc.array(fc.nat(4), { minLength: 1, maxLength: 5 }))
  .map(wrapped)
  .filter((text) => /merge|concat/.test(text));

/** The text after edits that must succeed. */
export function edited(text, edits, options?) {
  const result = edit(text, edits, options);
  assert.equal(
    result.diagnostics.map(({ summary, detail }) => `${summary}: ${detail}`),
    [],
  );
  assert.ok(result.matched > 0, "nothing matched");
  return result.text;
}
