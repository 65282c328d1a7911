// The term of an expression. Evaluation says what is known, and only the rest is taken apart.

import { textOf } from "../../../src/diagnostics/source.js";
import { attributeValue, scopeOf } from "../../../src/eval/attribute.js";
import { readsDisk } from "../../../src/eval/standard.js";
import type { Attribute } from "../../../src/syntax/body.js";
import type { Binary, Conditional, Expression, ObjectConstructor } from "../../../src/syntax/expression.js";
import { referencesOf, walk } from "../../../src/syntax/references.js";
import { convert } from "../../../src/values/convert.js";
import { ANY, BOOL, STRING, typeText } from "../../../src/values/types.js";
import { isCollection, isKnown, Unknown, valueType } from "../../../src/values/value.js";
import { callTerm } from "./calls.js";
import { type Context, type Environment, evaluated } from "./context.js";
import { converted } from "./convert.js";
import { forTerm } from "./loops.js";
import { mergedTerm } from "./merged.js";
import { fitted } from "./parts.js";
import { folded } from "./secrets.js";
import { templateTerm } from "./template.js";
import { call, constant, listTerm, objectTerm, operation, reference, secret, type Term } from "./term.js";
import { traversalTerm } from "./traversal.js";

function objectConstructorTerm({ items }: ObjectConstructor, context: Context): Term {
  const names = items.map(({ key }) => convert(evaluated(key, context), STRING));
  const values = items.map(({ value }) => termOf(value, context));
  if (names.every((name) => typeof name === "string"))
    return objectTerm(new Map(names.map((name, index) => [name, values[index] as Term])));
  return call("zipmap", [listTerm(items.map(({ key }) => termOf(key, context))), listTerm(values)]);
}

function conditionalTerm(node: Conditional, context: Context): Term {
  const condition = termOf(node.condition, context);
  const truth = condition.kind === "constant" ? convert(condition.value, BOOL) : undefined;
  if (typeof truth !== "boolean" || condition.isSecret) {
    const operands = [condition, termOf(node.whenTrue, context), termOf(node.whenFalse, context)];
    const result = folded(operands, context, ([condition, whenTrue, whenFalse]) => {
      return { ...node, condition, whenTrue, whenFalse } as Conditional;
    });
    return result ?? operation("conditional", "", operands);
  }
  const taken = termOf(truth ? node.whenTrue : node.whenFalse, context);
  // The other result counts only by its type, and a string makes a number or a bool a string too.
  const other = evaluated(truth ? node.whenFalse : node.whenTrue, context);
  const hasHiddenType = taken.kind === "operation" && (taken.unknown?.type ?? ANY) === ANY;
  const isString = typeof other === "string" || (other instanceof Unknown && other.type === STRING);
  return hasHiddenType && isString ? converted(taken, STRING) : taken;
}

function binaryTerm(node: Binary, context: Context): Term {
  const operands = [termOf(node.left, context), termOf(node.right, context)];
  // A tuple never equals a list, though their terms have the same key.
  const values = node.operator === "==" || node.operator === "!=" ? [node.left, node.right] : [];
  const types = values
    .map((side) => evaluated(side, context))
    .filter(isCollection)
    .map(valueType);
  const identity = [node.operator, ...types.map((type) => typeText(type))].join(" ");
  const result = folded(operands, context, ([left, right]) => ({ ...node, left, right }) as Binary);
  return result ?? operation("infix", node.operator, operands, identity);
}

function structureOf(node: Expression, context: Context): Term {
  switch (node.kind) {
    case "group":
      return termOf(node.inner, context);
    case "variable":
    case "traversal":
      return traversalTerm(node, context);
    case "tuple":
      return listTerm(node.items.map((item) => termOf(item, context)));
    case "object":
      return objectConstructorTerm(node, context);
    case "call":
      return callTerm(node, context);
    case "for":
      return forTerm(node, context);
    case "template":
      return templateTerm(node.parts, context);
    case "conditional":
      return conditionalTerm(node, context);
    case "binary":
      return binaryTerm(node, context);
    case "unary":
      return operation("prefix", node.operator, [termOf(node.operand, context)]);
    default:
      // Text that is no valid template may hold anything.
      return secret(reference(textOf(node)));
  }
}

/** Only a long chain of operators is deeper than this. */
const MAX_DEPTH = 150;

/** An expression that is not taken apart: its text, with the terms of the references in it and of the files that it reads. */
function textualTerm(expression: Expression, context: Context): Term {
  const parts: Expression[] = referencesOf(expression).map(({ root, steps, ...span }) => ({
    kind: "traversal",
    ...span,
    target: root,
    steps,
  }));
  walk(expression, (node) => {
    if (node !== expression && node.kind === "call" && readsDisk(node.name)) parts.push(node);
  });
  const text = textOf(expression);
  const term = operation(
    "call",
    "expression",
    parts.map((part) => termOf(part, { ...context, depth: 0 })),
    text,
  );
  return text.includes("sensitive") ? secret(term) : term;
}

function termOf(expression: Expression, outer: Context): Term {
  const value = evaluated(expression, outer);
  if (isKnown(value)) return constant(value);
  const context = { ...outer, depth: outer.depth + 1 };
  const isChain = expression.kind === "binary" || expression.kind === "conditional";
  return fitted(
    isChain && context.depth > MAX_DEPTH ? textualTerm(expression, context) : structureOf(expression, context),
    value,
  );
}

export function attributeTerm(attribute: Attribute, environment: Environment): Term {
  const value = attributeValue(attribute);
  if (isKnown(value)) return constant(value);
  if (attribute.derived)
    return fitted(
      mergedTerm(attribute, (part) => attributeTerm(part, environment)),
      value,
    );
  return fitted(structureOf(attribute.expression, contextOf(attribute, environment)), value);
}

export const contextOf = (attribute: Attribute, environment: Environment): Context => ({
  ...environment,
  scope: scopeOf(attribute),
  depth: 0,
  termOf,
});
