import type { Span } from "../diagnostics/source.js";
import { textOf } from "../diagnostics/source.js";
import { stringify } from "../values/json.js";
import { type Attribute, type Block, type Body, findAttribute, type Item } from "./body.js";
import type { Call, Expression, ForClause, ObjectItem, Step, TemplatePart, Variable } from "./expression.js";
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

function pushReversed(parts: readonly (TemplatePart | undefined)[], stack: Syntax[]): void {
  for (let index = parts.length - 1; index >= 0; index--) {
    const part = parts[index];
    if (typeof part === "object") stack.push(part);
  }
}

/** Puts the nodes directly inside one on a stack, from which they come off in source order. A loop's collection comes first. */
function pushChildren(node: Syntax, stack: Syntax[]): void {
  switch (node.kind) {
    case "traversal":
      for (let index = node.steps.length - 1; index >= 0; index--) {
        const step = node.steps[index] as Step;
        if (step.kind === "index") stack.push(step.key);
      }
      stack.push(node.target);
      break;
    case "call":
      pushReversed(hasTypeArgument(node) ? node.args.slice(0, 1) : node.args, stack);
      break;
    case "tuple":
      pushReversed(node.items, stack);
      break;
    case "object":
      for (let index = node.items.length - 1; index >= 0; index--) {
        const item = node.items[index] as ObjectItem;
        stack.push(item.value, item.key);
      }
      break;
    case "for":
      pushReversed([node.collection, node.key, node.value, node.condition], stack);
      break;
    case "unary":
      stack.push(node.operand);
      break;
    case "binary":
      stack.push(node.right, node.left);
      break;
    case "conditional":
      stack.push(node.whenFalse, node.whenTrue, node.condition);
      break;
    case "group":
      stack.push(node.inner);
      break;
    case "template":
      pushReversed(node.parts, stack);
      break;
    case "if-directive":
      pushReversed([node.condition, ...node.whenTrue, ...node.whenFalse], stack);
      break;
    case "for-directive":
      pushReversed([node.collection, ...node.body], stack);
      break;
    case "extension":
      pushReversed(node.children, stack);
  }
}

const isAttributeStep = ({ kind }: Step): boolean => kind === "attribute";

/** `var.name`, with no index. */
const isPlainReference = (node: Expression): boolean =>
  node.kind === "traversal" && node.target.kind === "variable" && node.steps.every(isAttributeStep);

/** Visits an expression and all inside it, in source order. It keeps its own stack, as operator chains can be long. */
export function walk(
  expression: Expression,
  visit: (node: Syntax, bound: Bound | undefined) => void,
  outer?: Bound,
): void {
  // Most attributes hold one of these, and need no stack.
  if (expression.kind === "literal" || expression.kind === "variable" || isPlainReference(expression)) {
    visit(expression, outer);
    if (expression.kind === "traversal") visit(expression.target, outer);
    return;
  }
  const stack: Syntax[] = [expression];
  const bounds = [outer];
  for (let node = stack.pop(); node; node = stack.pop()) {
    const bound = bounds.pop();
    visit(node, bound);
    if (node.kind === "literal" || node.kind === "variable") continue;
    pushChildren(node, stack);
    if (node.kind === "for" || node.kind === "for-directive") {
      // All but the collection, which is on top, see the loop's variables.
      const inner = bind(node, bound);
      while (bounds.length < stack.length - 1) bounds.push(inner);
    }
    while (bounds.length < stack.length) bounds.push(bound);
  }
}

export const isStaticStep = (step: Step): boolean =>
  step.kind === "attribute" || (step.kind === "index" && step.key.kind === "literal");

/** The reference that an expression starts with, if it is a variable or a traversal of one. */
export function leadingReference(node: Syntax): Reference | undefined {
  const root = node.kind === "traversal" ? node.target : node;
  if (root.kind !== "variable") return undefined;
  const all = node.kind === "traversal" ? node.steps : [];
  let count = 0;
  while (count < all.length && isStaticStep(all[count] as Step)) count++;
  const steps = count === all.length ? all : all.slice(0, count);
  return { source: root.source, start: root.start, end: (steps.at(-1) ?? root).end, root, steps };
}

function addReferencesOf(expression: Expression, outer: Bound | undefined, found: Reference[]): void {
  let lastRoot: Variable | undefined;
  function visit(node: Syntax, bound: Bound | undefined): void {
    // A traversal's variable is visited again, right after the traversal.
    const reference = node === lastRoot ? undefined : leadingReference(node);
    if (!reference) return;
    lastRoot = reference.root;
    if (!isBound(bound, lastRoot.name)) found.push(reference);
  }
  walk(expression, visit, outer);
}

/** The references in an expression, in source order. Loop variables are none. */
export function referencesOf(expression: Expression, outer?: Bound): Reference[] {
  const found: Reference[] = [];
  addReferencesOf(expression, outer, found);
  return found;
}

/** The name by which the content of a `dynamic` block knows the current element. */
export function iteratorName(labels: readonly string[], body: Body): string {
  const iterator = findAttribute(body, "iterator");
  return (iterator && asKeyword(iterator.expression)) ?? labels[0] ?? "";
}

/** Another tool's block of the same name may have an ordinary argument that is called `type`. */
const isTypeExpression = (block: Block, blockType: string, { name, expression }: Attribute): boolean =>
  name === "type" &&
  expression.kind !== "traversal" &&
  expression.kind !== "template" &&
  holdsAddresses(block.source.schema, blockType, name);

function addReferencesInBlock(block: Block, bound: Bound | undefined, found: Reference[]): void {
  const { type, labels, body } = block.generator ?? block;
  const isDynamic = type === "dynamic";
  const inner = isDynamic ? { name: iteratorName(labels, body), outer: bound } : bound;
  for (const item of body.items) {
    if (item.kind === "block") addReferencesInBlock(item, inner, found);
    else if (isDynamic ? item.name !== "iterator" : !isTypeExpression(block, type, item))
      addReferencesIn(item, item.name === "for_each" ? bound : inner, found);
  }
}

function addReferencesIn(node: Item | Body, bound: Bound | undefined, found: Reference[]): void {
  if (node.kind === "block") addReferencesInBlock(node, bound, found);
  else if (node.kind === "body") for (const item of node.items) addReferencesIn(item, bound, found);
  else if (node.derived) for (const part of node.derived.from) addReferencesIn(part, bound, found);
  else if (node.expression.kind !== "literal") addReferencesOf(node.expression, bound, found);
}

/** The references written in an item or body. Iterators of `dynamic` blocks, and type expressions, are none. */
export function referencesIn(node: Item | Body, bound?: Bound): Reference[] {
  const found: Reference[] = [];
  addReferencesIn(node, bound, found);
  return found;
}

function withStepText(text: string, step: Step): string {
  if (step.kind === "attribute") return `${text}.${step.name}`;
  return step.kind === "index" && step.key.kind === "literal" ? `${text}[${stringify(step.key.value)}]` : `${text}[*]`;
}

/** `aws_vpc.main["a"].id`, however it is spaced in the source. */
export const referenceText = ({ root, steps }: Pick<Reference, "root" | "steps">): string =>
  steps.reduce(withStepText, root.name);
