// How `set` is told its value: as text, as data or as JSON. expression-value.ts and compute/ have the other ways.

import type { QueryContext } from "../../query/match/context.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Expression, TemplatePart } from "../../src/syntax/expression.js";
import { readJson } from "../../src/syntax/json-grammar.js";
import { walk } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { equals } from "../../src/values/compare.js";
import type { Value } from "../../src/values/value.js";
import { keyName } from "../../src/write/splice/outline.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import { expressionText, quote, valueText } from "../../src/write/value-text.js";
import { typedText } from "../../transforms/overlay/overlay.js";
import type { Draft } from "./drafts.js";
import { quotedCodeWarner } from "./quoted-code.js";

export interface SetValue extends NewValue {
  /** Set if smaller edits inside the old value give the same as replacing it. */
  editInParts?(draft: Draft): void;
}

/** The value for a match; undefined if it has that value already, and a cause if the value is not known. */
export type ValueSource = (node: ValueNode, context: QueryContext) => SetValue | Cause | undefined;

/** The name of an edit's argument in messages. */
export const VALUE = "<value>";

/** HCL that was given as an argument, with LF line ends. */
export const argumentSource = (text: string): Source => new Source(VALUE, `${text.replaceAll("\r\n", "\n")}\n`);

/** Whether an expression, or anything inside it, passes a test. */
export function holdsNode(expression: Expression, test: (node: Exclude<TemplatePart, string>) => boolean): boolean {
  let found = false;
  walk(expression, (node) => {
    found ||= test(node);
  });
  return found;
}

export const newValueOf = (value: Value): NewValue => ({
  text: valueText(value),
  string: typeof value === "string" ? value : undefined,
});

const DATA_KINDS = new Set(["literal", "tuple", "object", "unary"]);

/** Plain data that is right already keeps its text, with its comments and escapes. */
function fromData(value: Value): ValueSource {
  const newValue = newValueOf(value);
  return (node) => {
    const old = node.attribute?.expression;
    const isData = old !== undefined && !holdsNode(old, ({ kind }) => !DATA_KINDS.has(kind));
    return isData && equals(node.value, value) === true ? undefined : newValue;
  };
}

export function fromValue(value: Value): ValueSource {
  const source = fromData(value);
  if (typeof value !== "string") return source;
  const warn = quotedCodeWarner(value);
  return (node, context) => {
    warn(node);
    return source(node, context);
  };
}

/** Text, which is a number or bool where the old value is one. */
export function fromText(text: string): ValueSource {
  const asString = fromValue(text);
  return (node, context) => {
    const written = typedText(text, node.attribute?.expression);
    return written.startsWith('"') ? asString(node, context) : { text: written };
  };
}

function checkKeys(tree: Expression): void {
  walk(tree, (node) => {
    if (node.kind !== "object") return;
    const names = new Set<string>();
    for (const { key } of node.items) {
      const name = keyName(key) as string;
      if (names.has(name))
        throw new DiagnosticError(error("duplicate-name", `The object has ${quote(name)} twice.`, key));
      names.add(name);
    }
  });
}

export function fromJson(text: string): ValueSource {
  const { value: tree, diagnostics } = readJson(new Source(VALUE, text, "json"));
  if (!tree || diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
  if (tree.kind === "literal" && typeof tree.value === "string") return fromData(tree.value);
  checkKeys(tree);
  const value = { text: expressionText(tree) };
  return () => value;
}
