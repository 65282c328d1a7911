import type { Span } from "../diagnostics/source.js";
import { textOf } from "../diagnostics/source.js";
import { stringify } from "../values/json.js";
import type { Attribute } from "./body.js";
import { type Body, findAttribute, type Item } from "./body.js";
import type { Call, Expression, ForClause, Step, TemplatePart, Variable } from "./expression.js";
import { holdsAddresses } from "./schema.js";
import { asKeyword } from "./static.js";

/** A variable with the names and constant indexes that follow it. Its span covers just those. */
export interface Reference extends Span {
  readonly root: Variable;
  readonly steps: readonly Step[];
}

/** The names that loops and `dynamic` blocks have bound. */
export interface Bound {
  readonly name: string | undefined;
  readonly outer: Bound | undefined;
}

export const isBound = (bound: Bound | undefined, name: string): boolean =>
  bound !== undefined && (bound.name === name || isBound(bound.outer, name));

type Syntax = Exclude<TemplatePart, string>;

const bind = ({ keyName, valueName }: ForClause, outer: Bound | undefined): Bound => ({
  name: valueName,
  outer: { name: keyName, outer },
});

const TYPE_START = /^(?:(?:string|number|bool|any)$|(?:list|set|map|tuple|object)\s*\()/;

/** Whether a call is `convert(VALUE, TYPE)`, where the words of the type are neither references nor functions. */
function hasTypeArgument({ name, args }: Call): boolean {
  if (name !== "convert" && name !== "core::convert") return false;
  return args.length === 2 && TYPE_START.test(textOf(args[1] as Expression));
}

/** The nodes directly inside one, in source order. A loop's collection comes first. */
function childrenOf(node: Syntax): readonly (TemplatePart | undefined)[] {
  switch (node.kind) {
    case "traversal":
      return [node.target, ...node.steps.map((step) => (step.kind === "index" ? step.key : undefined))];
    case "call":
      return hasTypeArgument(node) ? node.args.slice(0, 1) : node.args;
    case "tuple":
      return node.items;
    case "object":
      return node.items.flatMap(({ key, value }) => [key, value]);
    case "for":
      return [node.collection, node.key, node.value, node.condition];
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "group":
      return [node.inner];
    case "template":
      return node.parts;
    case "if-directive":
      return [node.condition, ...node.whenTrue, ...node.whenFalse];
    case "for-directive":
      return [node.collection, ...node.body];
    case "extension":
      return node.children;
    default:
      return [];
  }
}

/** Visits an expression and all inside it, in source order. It keeps its own stack, as operator chains can be long. */
export function walk(
  expression: Expression,
  visit: (node: Syntax, bound: Bound | undefined) => void,
  outer?: Bound,
): void {
  const pending: [Syntax, Bound | undefined][] = [[expression, outer]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, bound] = next;
    visit(node, bound);
    const inner = node.kind === "for" || node.kind === "for-directive" ? bind(node, bound) : bound;
    const children = childrenOf(node);
    for (let index = children.length - 1; index >= 0; index--) {
      const child = children[index];
      if (typeof child === "object") pending.push([child, index === 0 ? bound : inner]);
    }
  }
}

export const isStaticStep = (step: Step): boolean =>
  step.kind === "attribute" || (step.kind === "index" && step.key.kind === "literal");

/** The reference that an expression starts with, if it is a variable or a traversal of one. */
export function leadingReference(node: Syntax): Reference | undefined {
  const root = node.kind === "traversal" ? node.target : node;
  if (root.kind !== "variable") return undefined;
  const all = node.kind === "traversal" ? node.steps : [];
  const count = all.findIndex((step) => !isStaticStep(step));
  const steps = count < 0 ? all : all.slice(0, count);
  return { source: root.source, start: root.start, end: (steps.at(-1) ?? root).end, root, steps };
}

/** The references in an expression, in source order. Loop variables are none. */
export function referencesOf(expression: Expression, outer?: Bound): Reference[] {
  const found: Reference[] = [];
  const visit = (node: Syntax, bound: Bound | undefined): void => {
    const reference = leadingReference(node);
    // A traversal's variable is visited again, right after the traversal.
    if (reference && reference.root !== found.at(-1)?.root && !isBound(bound, reference.root.name))
      found.push(reference);
  };
  walk(expression, visit, outer);
  return found;
}

/** The name by which the content of a `dynamic` block knows the current element. */
export function iteratorName(labels: readonly string[], body: Body): string {
  const iterator = findAttribute(body, "iterator");
  return (iterator && asKeyword(iterator.expression)) ?? labels[0] ?? "";
}

/** The references written in an item or body. Iterators of `dynamic` blocks, and type expressions, are none. */
export function referencesIn(node: Item | Body, bound?: Bound): Reference[] {
  if (node.kind === "attribute") {
    return node.derived?.from.flatMap((part) => referencesIn(part, bound)) ?? referencesOf(node.expression, bound);
  }
  if (node.kind === "body") return node.items.flatMap((item) => referencesIn(item, bound));
  const { type, labels, body } = node.generator ?? node;
  const inner = type === "dynamic" ? { name: iteratorName(labels, body), outer: bound } : bound;
  const holdsType = holdsAddresses(node.source.schema, type, "type");
  const isSkipped = ({ name, expression }: Attribute): boolean => {
    if (type === "dynamic") return name === "iterator";
    // Another tool's block of the same name may have an ordinary argument that is called `type`.
    return holdsType && name === "type" && expression.kind !== "traversal" && expression.kind !== "template";
  };
  return body.items.flatMap((item) => {
    if (item.kind === "block") return referencesIn(item, inner);
    return isSkipped(item) ? [] : referencesIn(item, item.name === "for_each" ? bound : inner);
  });
}

/** `aws_vpc.main["a"].id`, however it is spaced in the source. */
export function referenceText({ root, steps }: Pick<Reference, "root" | "steps">): string {
  const stepText = (step: Step): string => {
    if (step.kind === "attribute") return `.${step.name}`;
    return step.kind === "index" && step.key.kind === "literal" ? `[${stringify(step.key.value)}]` : "[*]";
  };
  return root.name + steps.map(stepText).join("");
}
