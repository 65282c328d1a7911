import { LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { spanOf } from "../diagnostics/source.js";
import { didYouMean } from "../diagnostics/suggest.js";
import type { Expression, SplatStep, Step, Traversal, Variable } from "../syntax/expression.js";
import { ANY, innerTypes, isSequenceType, listType, sameType, type Type, tupleType } from "../values/types.js";
import { listOf, NOT_NULL, Null, Sequence, tupleOf, Unknown, type Value, valueType } from "../values/value.js";
import { attributeOf, indexOf } from "./access.js";
import type { Evaluation } from "./evaluation.js";
import { looseCause } from "./loose-shape.js";
import { type Binding, Namespace, type Scope, wholeValue } from "./scope.js";

function unknownVariable(run: Evaluation, variable: Variable, scope: Scope): Unknown {
  const { name } = variable;
  const detail = (): string => `Nothing named "${name}" is in scope.${didYouMean(name, scope.names("variables"))}`;
  return run.fail(variable, "unknown-variable", detail);
}

export const lookUp = (run: Evaluation, variable: Variable, reference: Expression, scope: Scope): Binding =>
  scope.lookup(variable.name, reference) ?? unknownVariable(run, variable, scope);

const PLACEHOLDER = { subject: "an element", reason: "stands for any" };

function splat(run: Evaluation, target: Value, at: SplatStep, each: (item: Value) => Value): Value {
  const typeFrom = (type: Type): Type => valueType(each(new Unknown(type, PLACEHOLDER)));
  if (target instanceof Sequence) {
    run.generated(target.items.length);
    const items = target.items.map(each);
    if (target.kind === "tuple") return tupleOf(items);
    const element = items[0] === undefined ? typeFrom(innerTypes(target.type)[0] ?? ANY) : valueType(items[0]);
    return items.every((item) => sameType(valueType(item), element)) ? listOf(element, items) : tupleOf(items);
  }
  if (target instanceof Null) {
    if (!isSequenceType(target.type)) return tupleOf([]);
    return run.fail(at, "splat-of-a-null-list", "A list, set or tuple that is null has no elements to go through.");
  }
  if (!(target instanceof Unknown) || target.facts.member) return tupleOf([each(target)]);
  if (isSequenceType(target.type)) {
    const types = innerTypes(target.type).map(typeFrom);
    return target.derive(target.type.kind === "tuple" ? tupleType(types) : listType(types[0] ?? ANY), NOT_NULL);
  }
  if (target.type === ANY) return target.derive(ANY);
  const single = tupleOf([each(target)]);
  return target.facts.notNull ? single : target.derive(ANY);
}

/** Where the steps that a splat applies to each element end. */
export function splatEnd(steps: readonly Step[], index: number, end: number): number {
  if (!(steps[index] as SplatStep).dotted) return end;
  let next = index + 1;
  for (let step = steps[next]; step && next < end && step.source.text[step.start] === "."; step = steps[next]) next++;
  return next;
}

/** Takes the steps of one traversal. */
class Steps {
  constructor(
    private readonly run: Evaluation,
    private readonly node: Traversal,
    private readonly scope: Scope,
  ) {}

  /** @param depth How many splats lie around the steps from `first` up to `end`. */
  follow(from: Binding, first: number, end: number, depth: number): Value {
    if (depth > MAX_NESTING) throw new LimitError("nesting");
    const { node } = this;
    let current = from;
    for (let index = first; index < end; index++) {
      const step = node.steps[index] as Step;
      if (step.kind === "splat") {
        const last = splatEnd(node.steps, index, end);
        current = splat(this.run, wholeValue(current, node), step, this.follower(index + 1, last, depth + 1));
        index = last - 1;
      } else current = this.take(current, step);
    }
    return wholeValue(current, node);
  }

  private follower(first: number, end: number, depth: number): (item: Value) => Value {
    return (item) => this.follow(item, first, end, depth);
  }

  private take(from: Binding, step: Exclude<Step, SplatStep>): Binding {
    const { run, node } = this;
    const key = step.kind === "attribute" ? step.name : run.evaluate(step.key, this.scope);
    if (!(from instanceof Namespace)) return partOf(run, from, step, key);
    const at = spanOf(node.source, node.start, step.end);
    if (typeof key !== "string" && typeof key !== "number") return partOf(run, from.whole(at), step, key);
    return from.member(key, at) ?? partOf(run, from.lacking(key) ?? from.whole(at), step, key);
  }
}

function partOf(run: Evaluation, value: Value, step: Exclude<Step, SplatStep>, key: Value): Value {
  const mark = run.failures.length;
  const part = step.kind === "attribute" ? attributeOf(run, value, step.name, step) : indexOf(run, value, key, step);
  const cause = run.failures.length > mark ? looseCause(value) : undefined;
  if (!cause) return part;
  run.failures.length = mark;
  return new Unknown(ANY, cause);
}

export function evaluateTraversal(run: Evaluation, node: Traversal, scope: Scope): Value {
  const { target, steps } = node;
  const root = target.kind === "variable" ? lookUp(run, target, node, scope) : run.evaluate(target, scope);
  return new Steps(run, node, scope).follow(root, 0, steps.length, 0);
}
