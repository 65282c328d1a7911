// Putting the values of iterators into an expression, once the block that defined them is gone.

import { once } from "../../base/lazy.js";
import { Source, type Span, textOf } from "../../diagnostics/source.js";
import { evaluateIn } from "../../eval/evaluate.js";
import { VaryingBinding } from "../../eval/scenarios/varying-binding.js";
import { type Scope, wholeValue } from "../../eval/scope.js";
import type { Expression, Template, Variable } from "../../syntax/expression.js";
import { readExpression } from "../../syntax/parse-expression.js";
import { type Bound, type Reference, referencesOf, walk } from "../../syntax/references.js";
import { isKnown, isNumeric, Mapping, type Value } from "../../values/value.js";
import { valueText } from "../value-text.js";
import { exactLine } from "./exact-value.js";

/** What the blocks around an expression say about names. */
export interface Iterators {
  /** The iterators of `dynamic` blocks that are still printed as such. */
  readonly bound: Bound | undefined;
  /** For each iterator whose block is gone, its `for_each` expression. */
  readonly collections: ReadonlyMap<string, () => string>;
}

interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** Set if the whole reference is replaced by a known value. */
  readonly value?: Value;
}

function iteratorValue(root: Variable, innermost: Scope | undefined): Value | undefined {
  for (let scope = innermost; scope; scope = scope.parent) {
    const binding = scope.layer.variables?.get(root.name);
    if (binding instanceof VaryingBinding) return binding.written;
    if (binding !== undefined) return scope.layer.iterator ? wholeValue(binding, root) : undefined;
  }
  return undefined;
}

/** Text that a step or an operator may follow. */
const operand = (text: string): string => (/^[-\d]/.test(text) ? `(${text})` : text);

/** An element that is not wholly known is looked up in its collection, which also keeps a secret out of the text. */
function memberText(
  iterator: Mapping,
  name: string,
  collection: (() => string) | undefined,
  secret: boolean,
): string | undefined {
  const member = iterator.entries.get(name);
  const key = iterator.entries.get("key");
  if (member !== undefined && isKnown(member) && (!secret || !collection || member === key))
    return operand(exactLine(member));
  if (member === undefined || key === undefined || !collection) return undefined;
  const text = collection();
  if (!isKnown(key)) return `one(${text})`;
  return `${/^[\w.]+$/.test(text) ? text : `(${text})`}[${exactLine(key)}]`;
}

/** @param secret Whether the reference is an argument of `sensitive`. */
function replacementOf(
  reference: Reference,
  scope: Scope,
  { collections }: Iterators,
  secret: boolean,
): Replacement | undefined {
  const { source, start, end, root, steps } = reference;
  const iterator = iteratorValue(root, scope);
  if (!(iterator instanceof Mapping)) return undefined;
  const { value } = evaluateIn({ kind: "traversal", source, start, end, target: root, steps }, scope);
  if (isKnown(value) && !secret) {
    const text = exactLine(value);
    const bare = /^[\d.]+$/.test(text) && source.text[end] !== "." && source.text[start - 1] !== ".";
    return { start, end, text: bare ? text : operand(text), value };
  }
  const member = (name: string): string | undefined => memberText(iterator, name, collections.get(root.name), secret);
  const [first] = steps;
  if (first?.kind === "attribute") {
    const text = member(first.name);
    return text === undefined ? undefined : { start, end: first.end, text };
  }
  const members = Array.from(iterator.entries.keys(), (name) => [name, member(name)]);
  if (members.some(([, text]) => text === undefined)) return undefined;
  return { start, end: root.end, text: `{ ${members.map((pair) => pair.join(" = ")).join(", ")} }` };
}

/** Text that needs no escape, and that cannot join its neighbours to a tag or lose white space to a strip marker. */
const PLAIN = once(() => /^(?![\s{])[^"\\$%\p{Cc}]+(?<!\s)$/u);

/** In a quoted template, `${"text"}` reads better as `text`. */
function withoutTag(replacement: Replacement, { source }: Span): Replacement {
  const { start, end, value } = replacement;
  if (typeof value !== "string" && !isNumeric(value)) return replacement;
  const text = typeof value === "string" ? value : valueText(value);
  const tagged = source.text.startsWith("${", start - 2) && source.text[end] === "}";
  const joins = /[$%]/.test(source.text.charAt(start - 3));
  return tagged && !joins && PLAIN().test(text) ? { start: start - 2, end: end + 1, text } : replacement;
}

/** The starts of the interpolations that stand directly in quoted templates. */
function quotedParts(expression: Expression): Set<number> {
  const starts = new Set<number>();
  const add = ({ parts }: Template): void => {
    for (const part of parts) if (typeof part !== "string") starts.add(part.start);
  };
  walk(expression, (node) => {
    if (node.kind === "template" && node.source.text[node.start] === '"') add(node);
  });
  return starts;
}

function callsOfSensitive(expression: Expression): Span[] {
  const calls: Span[] = [];
  walk(expression, (node) => {
    if (node.kind === "call" && /^(?:core::)?sensitive$/.test(node.name)) calls.push(node);
  });
  return calls;
}

/** Whether an expression refers to an iterator that the printed text will not define. */
export const needsIterators = (expression: Expression, scope: Scope, { bound }: Iterators): boolean =>
  referencesOf(expression, bound).some(({ root }) => iteratorValue(root, scope) !== undefined);

/** The text of a native expression, with the iterators of a scope put in. */
export function withIterators(text: string, scope: Scope, iterators: Iterators): string {
  const source = new Source("", `${text}\n`);
  const { expression } = readExpression(source);
  if (!expression) return text;
  const quoted = quotedParts(expression);
  const secrets = callsOfSensitive(expression);
  let result = "";
  let at = 0;
  for (const reference of referencesOf(expression, iterators.bound)) {
    const secret = secrets.some(({ start, end }) => start < reference.start && reference.end < end);
    const found = replacementOf(reference, scope, iterators, secret);
    if (!found) continue;
    const replacement = quoted.has(found.start) ? withoutTag(found, reference) : found;
    result += textOf({ source, start: at, end: replacement.start }) + replacement.text;
    at = replacement.end;
  }
  return result + text.slice(at);
}
