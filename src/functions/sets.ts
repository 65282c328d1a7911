import { checkElements } from "../diagnostics/limits.js";
import { setOf } from "../values/compare.js";
import { fingerprint } from "../values/fingerprint.js";
import { ANY, BOOL, elementType, listType, setType, type Type, tupleType } from "../values/types.js";
import { unify } from "../values/unify.js";
import { listOf, NOT_NULL, Sequence, tupleOf, unknownLength, type Value, valueType } from "../values/value.js";
import { convertArgument } from "./conversions.js";
import { CallError, define, defineVariadic, type FunctionTable, type Param } from "./define.js";
import { anything, collection, PARTS, SEQUENCES, typed } from "./params.js";
import { contains } from "./search.js";

const knownSet = (name: string): Param<Sequence> => typed(name, setType(ANY));
const anySet = (name: string): Param<Sequence> => typed(name, setType(ANY), PARTS);

/** An empty set of no particular type has no say in the type. */
function commonSet(sets: readonly Value[]): Type {
  const typed = sets.filter(
    (set) => !(set instanceof Sequence && set.items.length === 0 && elementType(set.type) === ANY),
  );
  const element = typed.length === 0 ? ANY : unify(typed.map((set) => elementType(valueType(set))));
  if (!element) throw new CallError("the elements of all sets must have the same type");
  return setType(element);
}

/** An operation on the members of sets, once these have one type. */
const combining =
  (combine: (first: readonly Value[], others: (readonly Value[])[]) => readonly Value[]) =>
  (sets: readonly Sequence[]): Value => {
    const type = commonSet(sets);
    const [first = [], ...others] = sets.map((set, index) => (convertArgument(set, type, index) as Sequence).items);
    return convertArgument(tupleOf(combine(first, others)), type, 0);
  };

function sift(items: readonly Value[], other: readonly Value[], shared: boolean): Value[] {
  const prints = new Set(other.map(fingerprint));
  return items.filter((item) => prints.has(fingerprint(item)) === shared);
}

const subtract = combining((first, others) => sift(first, others.flat(), false));

function factorType(factor: Value, argument: number): Type {
  const type = valueType(factor);
  const element = type.kind === "tuple" && type.elements.length > 0 ? unify(type.elements) : elementType(type);
  if (!element) throw new CallError("all elements must have the same type", argument);
  return element;
}

function productType(factors: readonly Value[]): Type {
  const types = factors.map(valueType);
  if (types.includes(ANY)) return ANY;
  const row = tupleType(factors.map(factorType));
  return types.some(({ kind }) => kind === "set") ? setType(row) : listType(row);
}

function product(factors: readonly Sequence[]): Value {
  const type = productType(factors);
  const unknown = factors.map(unknownLength).find(Boolean);
  if (unknown) return unknown.derive(type, NOT_NULL);
  const count = factors.some(({ items }) => items.length === 0)
    ? 0
    : factors.reduce((n, { items }) => n * items.length, 1);
  checkElements(count * factors.length);
  const columns = factors.map((factor, index) => {
    const element = factorType(factor, index);
    return factor.items.map((item) => convertArgument(item, element, index));
  });
  const rows = Array.from({ length: count }, (_, row) => {
    let period = count;
    return tupleOf(
      columns.map((column) => {
        period /= column.length;
        return column[Math.floor(row / period) % column.length] as Value;
      }),
    );
  });
  return (type.kind === "set" ? setOf : listOf)(elementType(type), rows);
}

export const SETS: FunctionTable = {
  haselement: define({
    summary: "Whether a set has the value as a member. The value is not converted.",
    params: [anySet("set"), anything("value", PARTS)],
    returns: BOOL,
    run: contains,
  }),
  setintersection: defineVariadic({
    summary: "The members that all the sets have.",
    params: [knownSet("set")],
    rest: knownSet("sets"),
    returns: commonSet,
    run: combining((first, others) => others.reduce((items, other) => sift(items, other, true), first)),
  }),
  setproduct: defineVariadic({
    summary: "Every way to take one element from each argument. It is a list, unless an argument is a set.",
    params: [collection<Sequence>("first", SEQUENCES), collection<Sequence>("second", SEQUENCES)],
    rest: collection<Sequence>("others", SEQUENCES),
    returns: productType,
    run: product,
  }),
  setsubtract: define({
    summary: "The members of the first set that the second lacks.",
    params: [knownSet("set"), knownSet("removed")],
    returns: (set, removed) => commonSet([set, removed]),
    run: (set, removed) => subtract([set, removed]),
  }),
  setunion: defineVariadic({
    summary: "The members that any of the sets has.",
    params: [anySet("set")],
    rest: anySet("sets"),
    returns: commonSet,
    run: combining((first, others) => first.concat(others.flat())),
  }),
};
