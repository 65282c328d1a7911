// The calls that an edit can enter.

import type { Call, Expression } from "../../../src/syntax/expression.js";
import { ungrouped } from "../../../src/syntax/static.js";

/** What a call does with the objects or lists that it is given: it joins several, or converts one. */
const CALLS = new Map<string, { readonly takes: "object" | "tuple"; readonly joins: boolean }>([
  ["merge", { takes: "object", joins: true }],
  ["tomap", { takes: "object", joins: false }],
  ["concat", { takes: "tuple", joins: true }],
  ["tolist", { takes: "tuple", joins: false }],
  ["toset", { takes: "tuple", joins: false }],
]);

export interface EnteredCall {
  readonly call: Call;
  /** Without a namespace. */
  readonly name: string;
  readonly takes: "object" | "tuple";
  readonly joins: boolean;
}

const plainName = ({ name }: Call): string => name.replace(/^core::/, "");

/** A call whose last argument is expanded with `...` is none, as its arguments are not written one by one. */
export function enteredCall(expression: Expression): EnteredCall | undefined {
  const call = ungrouped(expression);
  if (call.kind !== "call" || call.expand) return undefined;
  const name = plainName(call);
  const kind = CALLS.get(name);
  return kind && (kind.joins || call.args.length === 1) ? { call, name, ...kind } : undefined;
}

export interface Encoding {
  readonly format: "json" | "yaml";
  readonly argument: Expression;
}

/** The argument of a written `jsonencode` or `yamlencode`. */
export function encodingOf(expression: Expression): Encoding | undefined {
  const call = ungrouped(expression);
  if (call.kind !== "call" || call.expand || call.args.length !== 1) return undefined;
  const argument = call.args[0] as Expression;
  if (plainName(call) === "jsonencode") return { format: "json", argument };
  return plainName(call) === "yamlencode" ? { format: "yaml", argument } : undefined;
}
