import fc from "fast-check";
import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { toData } from "../../../src/values/data.js";

export const check = (...parts) => fc.assert(fc.property(...parts), { seed: 6, numRuns: 150 });

const PIECES = [
  "$",
  "%",
  "{",
  "}",
  "${",
  "%{",
  "~",
  '"',
  "\\",
  "\n",
  "\r",
  "\t",
  " ",
  "a",
  "é",
  "\ufeff",
  "\0",
  "EOT",
  "#",
  "😀",
];

/** Text made of what needs escaping. */
export const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(""));

export const name = fc.constantFrom("a", "long_name", "for", "null", "é", "x-1", "constructor");

const number = fc.oneof(fc.integer(), fc.constantFrom(0.1, -2.5e-9, 9007199254740993123n, -(10n ** 40n)));

export const data = fc.letrec((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, text, number, fc.boolean(), fc.constant(null), tie("list"), tie("object")),
  list: fc.array(tie("value"), { maxLength: 3 }),
  object: fc.array(fc.tuple(fc.oneof(name, text), tie("value")), { maxLength: 3 }).map(Object.fromEntries),
})).value;

export const attributes = fc.array(fc.tuple(name, data), { maxLength: 4 }).map(Object.fromEntries);

const expression = fc.constantFrom(
  "1",
  "-x*( 2- 1 )",
  '"a ${ b }$${c}%{ if d ~} e %{ endif }"',
  "[\n1, # one\n  22,\n]",
  "{k=1,\n  long : f( x ...) }",
  "[for k,v in m:v if !k]",
  "(a\n? b [0] . c\n: null)",
  "<<E\n  kept ${ x }\nE",
  "<<-E\n      one\n        two\n   \n      E",
  "<<-E\n      %{ if true ~}\n      one\n      %{ endif ~}\n      E",
  "f(<<E\n x\nE\n)",
);
const space = fc.constantFrom("", " ", "\t  ");

const { items } = fc.letrec((tie) => ({
  items: fc
    .array(
      fc.tuple(
        fc.constantFrom("", "\n", "# note\n", "/* a\n b */ "),
        space,
        tie("item"),
        fc.constantFrom("", " // end"),
      ),
      { maxLength: 4 },
    )
    .map((lines) =>
      lines.map(([lead, indent, item, trail], index) => `${lead}${indent}${item(index)}${trail}\n`).join(""),
    ),
  item: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(name, space, expression).map(
      ([key, gap, value]) =>
        (index) =>
          `${key}${index}${gap}=${gap}${value}${value.endsWith("E") ? "\n" : ""}`,
    ),
    fc.constantFrom(
      () => "one { a = 1 }",
      () => "one {}",
    ),
    fc.tuple(fc.constantFrom("p", "q"), tie("items")).map(
      ([label, body]) =>
        () =>
          `b "${label}" {\n${body}}`,
    ),
  ),
}));

/** Files in no particular layout, with comments, heredocs, one-line blocks and either line end. */
export const files = fc.tuple(items, fc.boolean()).map(([file, crlf]) => (crlf ? file.replaceAll("\n", "\r\n") : file));

export function parsed(source, options?) {
  const { body, diagnostics } = parse(source, options);
  assert.equal(diagnostics, [], source);
  return body;
}

export const valuesOf = (body) =>
  Object.fromEntries(body.items.map((item) => [item.name, toData(attributeValue(item))]));

/** The syntax tree without its positions. */
export const meaning = (node) =>
  JSON.stringify(node, (key, value) =>
    ["source", "start", "end", "nameEnd", "header"].includes(key) ? undefined : value,
  );
