// Adding keys or elements to a value: to the object or list that it ends with, as a new last argument, or by wrapping it.

import { documentOf } from "../../../query/tree/node.js";
import type { ValueNode } from "../../../query/tree/value-node.js";
import { collecting } from "../../../src/eval/cell.js";
import { blocksOf, findAttribute } from "../../../src/syntax/body.js";
import type { Call, Expression } from "../../../src/syntax/expression.js";
import { asCall, asTraversal, ungrouped } from "../../../src/syntax/static.js";
import { ANY, isMappingType, isSequenceType } from "../../../src/values/types.js";
import { valueType } from "../../../src/values/value.js";
import type { Splicer } from "../../../src/write/splice/splicer.js";
import type { Draft } from "../drafts.js";
import { enteredCall } from "./kinds.js";

export interface WrapOptions {
  /** Lets a computed value take additions, by making it the first argument of `merge` or `concat`. */
  readonly wrap?: boolean | undefined;
}

/** As the syntax tree names them. */
export type CollectionKind = "object" | "tuple";

/** New keys, or new elements. */
export interface Extension {
  readonly kind: CollectionKind;
  /** Adds them to an object or a list that is written out. */
  addTo(splicer: Splicer, written: Expression): void;
  /** An object or a list of just these, as a fragment. */
  alone(): string;
}

/** The object or list that takes additions last, or else the call that takes one more argument. */
function endOf(expression: Expression, kind: CollectionKind): Expression | Call | undefined {
  const form = ungrouped(expression);
  if (form.kind === kind) return form;
  const entered = enteredCall(form);
  if (entered?.takes !== kind) return undefined;
  const last = entered.call.args.at(-1);
  return (last && endOf(last, kind)) ?? (entered.joins ? entered.call : undefined);
}

/** Whether a value takes additions without being wrapped. */
export const takesMore = ({ written }: ValueNode, kind: CollectionKind): boolean =>
  written !== undefined && endOf(written, kind) !== undefined;

/** Whether a value that is computed may be of a kind, as far as its form and its type tell. */
export function canWrap(node: ValueNode, kind: CollectionKind): boolean {
  const form = node.written && ungrouped(node.written);
  if (!form || form.kind === "literal" || form.kind === "object" || form.kind === "tuple") return false;
  if (form.kind === "for") return kind === (form.key ? "object" : "tuple");
  const entered = enteredCall(form);
  if (entered) return entered.takes === kind;
  const type = valueType(node.value);
  return type === ANY || (kind === "object" ? isMappingType(type) : isSequenceType(type));
}

function isSetVariable(node: ValueNode, expression: Expression): boolean {
  const [root, name, more] = asTraversal(expression) ?? [];
  if (root !== "var" || more !== undefined) return false;
  const bodies = collecting(() => documentOf(node)?.module().bodies).result ?? [];
  const variable = bodies.flatMap((body) => blocksOf(body, "variable")).find(({ labels }) => labels[0] === name);
  const type = variable && findAttribute(variable.body, "type");
  return type !== undefined && asCall(type.expression)?.name === "set";
}

/** Terraform's `concat` refuses a set, and the `for_each` of a top-level block refuses a list. */
function isSet(node: ValueNode, expression: Expression): boolean {
  if (isSetVariable(node, expression)) return true;
  if (/^set(?:union|subtract|intersection)$/.test(asCall(expression)?.name ?? "")) return true;
  if (expression !== ungrouped(node.written as Expression)) return false;
  const repeatsBlock = node.key === "for_each" && node.parent?.parent?.kind === "document";
  return repeatsBlock || valueType(node.value).kind === "set";
}

function wrap(node: ValueNode, draft: Draft, extension: Extension): void {
  const whole = ungrouped(node.written as Expression);
  const entered = enteredCall(whole);
  const old = entered?.name === "toset" ? ungrouped(entered.call.args[0] as Expression) : whole;
  let name = "merge";
  if (extension.kind === "tuple") name = isSet(node, old) ? "setunion" : "concat";
  draft.splicerAt(old).wrap(old, name, extension.alone());
}

/** The node must pass `takesMore` or `canWrap`. */
export function extend(node: ValueNode, draft: Draft, extension: Extension): void {
  const end = endOf(node.written as Expression, extension.kind);
  if (!end) wrap(node, draft, extension);
  else if (end.kind === "call") draft.splicerAt(end).addArgument(end, extension.alone());
  else extension.addTo(draft.splicerAt(end), end);
}
