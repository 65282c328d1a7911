// The steps after an expression that is no path, as in `[for x in all(*) : x][0]`, keep the originals of what they pick.
import type { Expression, Step } from "../../src/syntax/expression.js";
import { isCollection, Mapping, Sequence, type Value } from "../../src/values/value.js";
import { type Original, rememberParts } from "../tree/originals.js";
import { type Traced, tracedPart } from "./list-originals.js";

/** The latest value of the key of an index. */
type KeyValue = (key: Expression) => Value;

function picked(whole: Traced | undefined, step: Step, keyValue: KeyValue): Traced | undefined {
  if (!whole || !isCollection(whole.value) || step.kind === "splat") return undefined;
  const key = step.kind === "index" ? keyValue(step.key) : step.name;
  return tracedPart(whole, whole.value instanceof Mapping ? String(key) : Number(key));
}

const pickedByAll = (whole: Traced | undefined, steps: readonly Step[], keyValue: KeyValue): Traced | undefined =>
  steps.reduce((part, step) => picked(part, step, keyValue), whole);

/** Gives the original of what the steps pick. After a splat, it remembers those of the result's elements. */
export function traceSteps(
  collection: Value,
  steps: readonly Step[],
  result: Value,
  keyValue: KeyValue,
): Original | undefined {
  const target = { value: collection };
  const splat = steps.findIndex(({ kind }) => kind === "splat");
  if (splat < 0) return pickedByAll(target, steps, keyValue)?.original;
  const list = pickedByAll(target, steps.slice(0, splat), keyValue);
  const rest = steps.slice(splat + 1);
  if (!(list?.value instanceof Sequence && result instanceof Sequence)) return undefined;
  // An index after `.*` picks from the result, and not from each element.
  const step = steps[splat];
  if (step?.kind === "splat" && step.dotted && rest.some(({ kind }) => kind === "index")) return undefined;
  const elements = list.value.items.map((_, index) => pickedByAll(tracedPart(list, index), rest, keyValue));
  rememberParts(result, elements.map((element) => element?.original).entries());
  return undefined;
}
