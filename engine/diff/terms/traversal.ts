// The terms of references, and of the steps that follow an expression.

import { splatEnd } from "../../../src/eval/traversal.js";
import type { Step, Traversal, Variable } from "../../../src/syntax/expression.js";
import { NULL } from "../../../src/values/value.js";
import { anyElement, type Context, type Meaning, wholeTerm } from "./context.js";
import { partOf } from "./parts.js";
import { constant, itemsOf, listTerm, operation, reference, secret, type Term } from "./term.js";

function meaningOf({ name, ...at }: Variable, { bound, language }: Context): Meaning {
  return bound.get(name) ?? language.lookUp(name, at) ?? reference(name);
}

export function memberOf(target: Meaning, key: string | number): Meaning {
  return (target.kind === "members" ? target.member(key) : undefined) ?? partOf(wholeTerm(target), key);
}

function indexed(target: Meaning, key: Term): Meaning {
  const value = key.kind === "constant" ? key.value : NULL;
  if (typeof value !== "string" && typeof value !== "number") return operation("index", "", [wholeTerm(target), key]);
  const member = memberOf(target, value);
  if (!key.isSecret) return member;
  return secret(wholeTerm(member));
}

function splatted(target: Term, steps: readonly Step[], context: Context): Term {
  const items = itemsOf(target);
  if (items) return listTerm(items.map((item) => wholeTerm(followed(item, steps, context))));
  const inner = { ...context, level: context.level + 1 };
  const each = wholeTerm(followed(anyElement(context, "value", "each"), steps, inner));
  return operation("for", "each", [target, each, constant(true)], "splat");
}

function followed(start: Meaning, steps: readonly Step[], context: Context): Meaning {
  let current = start;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    if (step.kind === "attribute") current = memberOf(current, step.name);
    else if (step.kind === "index") current = indexed(current, context.termOf(step.key, context));
    else {
      const end = splatEnd(steps, index, steps.length);
      current = splatted(wholeTerm(current), steps.slice(index + 1, end), context);
      index = end - 1;
    }
  }
  return current;
}

export function traversalTerm(node: Traversal | Variable, context: Context): Term {
  if (node.kind === "variable") return wholeTerm(meaningOf(node, context));
  const { target, steps } = node;
  const start = target.kind === "variable" ? meaningOf(target, context) : context.termOf(target, context);
  return wholeTerm(followed(start, steps, context));
}
