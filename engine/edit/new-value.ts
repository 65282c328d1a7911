// The ways in which `set` is told its value.

import { compile, type Program } from "../../query/language/compile.js";
import type { QueryContext } from "../../query/match/context.js";
import { evaluateOn } from "../../query/match/evaluator.js";
import { addressOf } from "../../query/tree/address.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { Source, spanOf } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readJson } from "../../src/syntax/json-grammar.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { walk } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { equals } from "../../src/values/compare.js";
import { isCollection, Null, Unknown, type Value } from "../../src/values/value.js";
import { keyName } from "../../src/write/splice/outline.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import { expressionText, quote, valueText } from "../../src/write/value-text.js";
import { typedText } from "../../transforms/overlay/overlay.js";
import { refusal } from "./place.js";

/** The value for a match; undefined if it has that value already, and a cause if the value is not known. */
export type ValueSource = (node: ValueNode, context: QueryContext) => NewValue | Cause | undefined;

/** The name of an edit's argument in messages. */
export const VALUE = "<value>";

function some(expression: Expression, test: (node: Parameters<Parameters<typeof walk>[1]>[0]) => boolean): boolean {
  let found = false;
  walk(expression, (node) => {
    found ||= test(node);
  });
  return found;
}

const DATA_KINDS = new Set(["literal", "tuple", "object", "unary"]);

/** Plain data that is right already keeps its text, with its comments and escapes. */
function unlessSame(node: ValueNode, value: Value, text: string): NewValue | undefined {
  const old = node.attribute?.expression;
  const same = old && !some(old, ({ kind }) => !DATA_KINDS.has(kind)) && equals(node.value, value) === true;
  return same ? undefined : { text, string: typeof value === "string" ? value : undefined };
}

/** Text, which is a number or bool where the old value is one. */
export const fromText =
  (text: string): ValueSource =>
  (node) => {
    const written = typedText(text, node.attribute?.expression);
    return written[0] === '"' ? unlessSame(node, text, written) : { text: written };
  };

export function fromValue(value: Value): ValueSource {
  const text = valueText(value);
  return (node) => unlessSame(node, value, text);
}

/** HCL that was given as an argument, with LF line ends. */
export const argumentSource = (text: string): Source => new Source(VALUE, `${text.replaceAll("\r\n", "\n")}\n`);

export function fromExpression(text: string): ValueSource {
  const { expression, diagnostics } = readExpression(argumentSource(text));
  if (!expression) throw new DiagnosticError(...diagnostics);
  const value = { text: typedText(expression, undefined) };
  return () => value;
}

export function fromJson(text: string): ValueSource {
  const { value: tree, diagnostics } = readJson(new Source(VALUE, text, "json"));
  if (!tree || diagnostics.length > 0) throw new DiagnosticError(...diagnostics);
  if (tree.kind === "literal" && typeof tree.value === "string") return fromValue(tree.value);
  walk(tree, (node) => {
    const names = new Set<string | undefined>();
    for (const { key } of node.kind === "object" ? node.items : []) {
      if (names.size < names.add(keyName(key)).size) continue;
      throw new DiagnosticError(error("duplicate-name", `The object has ${quote(keyName(key) as string)} twice.`, key));
    }
  });
  const value = { text: expressionText(tree) };
  return () => value;
}

const unknownIn = (value: Value): Unknown | undefined =>
  value instanceof Unknown ? value : isCollection(value) ? value.firstUnknown : undefined;

/** An expression of the query language, on each match. */
export function fromQuery(text: string, args: Program["args"]): ValueSource {
  const source = new Source(VALUE, text);
  const { program, diagnostics } = compile(source, args);
  if (!program) throw new DiagnosticError(...diagnostics);
  const [stage, more] = program.stages;
  const expression = stage?.kind === "path" ? stage.path : stage?.kind === "value" ? stage.expression : undefined;
  if (!expression || more || program.transforms.length > 0) {
    const detail = "A computed value is one expression, without stages.";
    throw new DiagnosticError(error("invalid-value", detail, spanOf(source, 0, text.length)));
  }
  const asksForNull = some(expression, (node) => node.kind === "literal" && node.value instanceof Null);
  return (node, context) => {
    const { value, doubt } = evaluateOn(context, expression, node);
    const cause = doubt ?? unknownIn(value)?.cause;
    if (cause) return cause;
    // A path that matches nothing is null, and a slip in one must not wipe out every value.
    if (value instanceof Null && !asksForNull && !(node.attribute && node.value instanceof Null)) {
      const detail = `For ${addressOf(node)} it is null. Its paths start at the match: @value is the old value, and ../name a neighbour. To write null, use --expr null.`;
      throw refusal("the-expression-gives-no-value", detail, node);
    }
    return unlessSame(node, value, valueText(value));
  };
}
