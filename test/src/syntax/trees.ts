// Syntax trees and diagnostics as short text, for tables of cases.

import * as assert from "uvu/assert";
import { parse } from "../../../engine/api/parse.js";
import { Source } from "../../../src/diagnostics/source.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { stringify } from "../../../src/values/json.js";

const list = (head, ...parts) => `(${[head, ...parts.filter((part) => part !== undefined)].join(" ")})`;
const loop = ({ keyName, valueName, collection }) =>
  `${keyName ? `${keyName},` : ""}${valueName} in ${tree(collection)}`;
const section = (parts) => `[${parts.map(tree).join(" ")}]`;

const SHAPES = {
  literal: ({ value }) => stringify(value),
  variable: ({ name }) => name,
  attribute: ({ name }) => `.${name}`,
  index: ({ key }) => `[${tree(key)}]`,
  splat: ({ dotted }) => (dotted ? ".*" : "[*]"),
  traversal: ({ target, steps }) => list("get", tree(target), ...steps.map(tree)),
  call: ({ name, args, expand }) => list("call", name, ...args.map(tree), expand ? "..." : undefined),
  tuple: ({ items }) => section(items),
  object: ({ items }) => `{${items.map(({ key, value }) => `${tree(key)}=${tree(value)}`).join(" ")}}`,
  for: (node) =>
    list(
      "for",
      loop(node),
      node.key && `${tree(node.key)} =>`,
      tree(node.value) + (node.grouped ? "..." : ""),
      node.condition && `if ${tree(node.condition)}`,
    ),
  unary: ({ operator, operand }) => list(operator, tree(operand)),
  binary: ({ operator, left, right }) => list(operator, tree(left), tree(right)),
  conditional: ({ condition, whenTrue, whenFalse }) => list("?", ...[condition, whenTrue, whenFalse].map(tree)),
  group: ({ inner }) => list("group", tree(inner)),
  template: ({ parts }) => list("template", ...parts.map(tree)),
  "if-directive": (node) => list("%if", tree(node.condition), section(node.whenTrue), section(node.whenFalse)),
  "for-directive": (node) => list("%for", loop(node), section(node.body)),
  invalid: ({ summary }) => list("invalid", summary),
};

/** An expression in prefix form. */
export const tree = (node) => (typeof node === "string" ? JSON.stringify(node) : SHAPES[node.kind](node));

/** A body on one line: `a=1 type:label{…}`. */
export const outline = ({ items }) =>
  items
    .map((item) =>
      item.kind === "block"
        ? `${[item.type, ...item.labels].join(":")}{${outline(item.body)}}`
        : `${item.name}=${tree(item.expression)}`,
    )
    .join(" ");

export function bodyOf(text, file = "main.tf") {
  const { body, diagnostics } = parse(text, { file });
  assert.equal(diagnostics, [], text);
  return body;
}

export function expressionOf(text) {
  const { expression, diagnostics } = readExpression(new Source("<expression>", text));
  assert.equal(diagnostics, [], text);
  return expression;
}

/** Each diagnostic of a file as `line:column summary`. */
export const problems = (text, file = "main.tf") =>
  parse(text, { file }).diagnostics.map(({ range: { start }, summary }) => `${start.line}:${start.column} ${summary}`);

/** Each row is a text with `‸` where its only diagnostic starts, and that diagnostic's summary. */
export function checkErrors(rows, file = "main.tf") {
  for (const [marked, summary] of rows) {
    const { diagnostics } = parse(marked.replace("‸", ""), { file });
    const found = diagnostics.map((each) => `${each.range.start.offset} ${each.summary}`);
    assert.equal(found, [`${marked.indexOf("‸")} ${summary}`], JSON.stringify(marked));
  }
}
