// Functions that only move elements about. Each unknown element is followed to its place in the result, so that a
// change to one key of a `merge` is no change to the others.

import { evaluateIn } from "../../../src/eval/evaluate.js";
import type { Call } from "../../../src/syntax/expression.js";
import type { Cause } from "../../../src/values/cause.js";
import { ANY, mapEntries } from "../../../src/values/types.js";
import {
  type Facts,
  isKnown,
  Mapping,
  objectOf,
  Sequence,
  tupleOf,
  Unknown,
  type Value,
} from "../../../src/values/value.js";
import type { Context } from "./context.js";
import { converted } from "./convert.js";
import { literalOf } from "./secrets.js";
import { constant, listTerm, objectTerm, type Term } from "./term.js";

/** For each function, the arguments whose shape decides the result. */
const SHAPING_ARGUMENTS = new Map<string, number>([
  ["merge", Number.POSITIVE_INFINITY],
  ["concat", Number.POSITIVE_INFINITY],
  ["coalescelist", Number.POSITIVE_INFINITY],
  ["flatten", 1],
  ["values", 1],
  ["reverse", 1],
  ["tolist", 1],
  ["tomap", 1],
  ["one", 1],
  ["lookup", 2],
  ["element", 2],
  ["zipmap", 2],
  ["chunklist", 2],
  ["slice", 3],
]);

/** The functions whose result may be one of the elements. That of any other is a collection. */
const PICKS_ONE = new Set(["lookup", "element", "one"]);

/** Stands in for terms with unknown values, and knows them again by their causes. */
class Markers {
  private readonly terms = new Map<Cause, { readonly term: Term; readonly facts: Facts }>();

  valueFor(term: Term): Value {
    if (!term.isSecret) {
      if (term.kind === "constant") return term.value;
      if (term.kind === "list" && !term.isSet) return tupleOf(term.items.map((item) => this.valueFor(item)));
      if (term.kind === "object") return objectOf(mapEntries(term.entries, (item) => this.valueFor(item)));
    }
    const cause = { subject: "an element", reason: "is not known" };
    const known = term.kind === "operation" ? term.unknown : undefined;
    const facts = { notNull: known?.facts.notNull };
    this.terms.set(cause, { term, facts });
    return new Unknown(known?.type ?? ANY, cause, facts);
  }

  /** Undefined if the value has an unknown part that is none of the markers. */
  termFor(value: Value, isWhole: boolean): Term | undefined {
    if (isKnown(value)) return constant(value);
    if (value instanceof Unknown) {
      const marked = this.terms.get(value.cause);
      if (!marked || marked.facts === value.facts) return marked?.term;
      // As the whole result, it only says why nothing is known. As an element, it was brought to the type of the others.
      return isWhole ? undefined : converted(marked.term, value.type);
    }
    if (value instanceof Mapping) {
      const entries = mapEntries(value.entries, (item) => this.termFor(item, false));
      return [...entries.values()].includes(undefined) ? undefined : objectTerm(entries as Map<string, Term>);
    }
    const items = value instanceof Sequence ? value.items.map((item) => this.termFor(item, false)) : [undefined];
    return items.every((item) => item !== undefined) ? listTerm(items) : undefined;
  }
}

/** The result of such a function. Undefined for any other, or if an unknown value decides what goes where. */
export function rearranged(node: Call, args: readonly Term[], { scope }: Context): Term | undefined {
  const shaping = SHAPING_ARGUMENTS.get(node.name);
  if (shaping === undefined) return undefined;
  const markers = new Markers();
  const values = args.map((argument) => markers.valueFor(argument));
  if (values.slice(0, shaping).some((value) => value instanceof Unknown)) return undefined;
  const { value, diagnostics } = evaluateIn({ ...node, args: values.map(literalOf), expand: false }, scope);
  if (diagnostics.length > 0 || (value instanceof Unknown && !PICKS_ONE.has(node.name))) return undefined;
  return markers.termFor(value, true);
}
