// An expression that is handed to a program keeps what transforms put in its scope, such as a dynamic block's iterator.
import type { Attribute } from "../syntax/body.js";
import type { Expression } from "../syntax/expression.js";
import type { Scope } from "./scope.js";
import { AS_WRITTEN } from "./standard.js";

const carried = new WeakMap<Expression, Scope>();

/** An attribute's expression, for `scopeFor` to evaluate later. */
export function withItsScope({ expression, scope }: Attribute): Expression {
  if (!scope) return expression;
  const copy = { ...expression };
  carried.set(copy, scope);
  return copy;
}

/** The caller's scope, under whatever the expression carries. */
export const scopeFor = (expression: Expression, caller: Scope): Scope =>
  carried.get(expression)?.rebased(AS_WRITTEN, caller) ?? caller;
