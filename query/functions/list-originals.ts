// Where the functions that pass elements on put them, so that each keeps its original.
import { isCollection, Mapping, Sequence, type Value } from "../../src/values/value.js";
import { Lost, type Original, originalOf, partOf, rememberedParts, rememberParts } from "../tree/originals.js";

/** A value, and the node that it was taken from. */
export interface Traced {
  readonly value: Value;
  readonly original?: Original | undefined;
}

/** An element or a member. The collection may have been made by the query, or be the value of a node. */
export function tracedPart({ value, original }: Traced, key: string | number): Traced | undefined {
  const part = value instanceof Sequence ? value.items[key as number] : (value as Mapping).entries.get(key as string);
  if (part === undefined) return undefined;
  const remembered = rememberedParts(value);
  return { value: part, original: remembered ? remembered.get(key) : original && partOf(originalOf(original), key) };
}

const keysOf = (value: Value): (string | number)[] =>
  isCollection(value) ? [...(value instanceof Mapping ? value.entries : value.items).keys()] : [];

const partsOf = (whole: Traced): Traced[] => keysOf(whole.value).map((key) => tracedPart(whole, key) as Traced);

const leavesOf = (item: Traced): Traced[] =>
  item.value instanceof Sequence ? partsOf(item).flatMap(leavesOf) : [item];

/** For these, the position of each element in the result is known. */
const ARRANGEMENTS = new Map<string, (first: Traced, rest: readonly Traced[]) => Traced[]>([
  ["concat", (first, rest) => [first, ...rest].flatMap(partsOf)],
  ["flatten", leavesOf],
  ["reverse", (list) => partsOf(list).reverse()],
  ["slice", (list, [from, to]) => partsOf(list).slice(Number(from?.value), Number(to?.value))],
  ["tolist", partsOf],
]);

/** These pass elements on too. An element of their result is known by its value, if only one had that value. */
const REARRANGING = new Set(
  (
    "sort distinct compact chunklist coalescelist matchkeys toset setunion setintersection setsubtract setproduct " +
    "values zipmap merge tomap"
  ).split(" "),
);

function rememberByValue(name: string, args: readonly Traced[], result: Value): void {
  const lost = new Lost(`a value that went through ${name}()`);
  const byValue = new Map<Value, Original | undefined>();
  for (const { value, original } of args.flatMap(partsOf)) byValue.set(value, byValue.has(value) ? lost : original);
  const originalOfPart = (key: string | number): Original | undefined => {
    const { value } = tracedPart({ value: result }, key) as Traced;
    return byValue.has(value) ? byValue.get(value) : lost;
  };
  rememberParts(
    result,
    keysOf(result).map((key) => [key, originalOfPart(key)]),
  );
}

/** Remembers the originals of the parts of a call's result. For a function that picks one element, gives its original. */
export function traceCall(name: string, args: readonly Traced[], result: Value): Original | undefined {
  const [first, ...rest] = args;
  if (!first || !isCollection(first.value)) return undefined;
  if ((name === "element" || name === "one") && first.value instanceof Sequence) {
    const { length } = first.value.items;
    const index = Number(rest[0]?.value ?? 0);
    return tracedPart(first, ((index % length) + length) % length)?.original;
  }
  if (!isCollection(result) || args.some(({ value }) => value === result)) return undefined;
  const arranged = ARRANGEMENTS.get(name)?.(first, rest);
  if (arranged?.length === result.elementCount)
    rememberParts(result, arranged.map(({ original }) => original).entries());
  else if ((arranged || REARRANGING.has(name)) && args.some(({ value }) => rememberedParts(value)))
    rememberByValue(name, args, result);
  return undefined;
}

/** The arguments of a call whose last one is followed by `...`. */
export const expanded = (args: readonly Traced[]): Traced[] => [
  ...args.slice(0, -1),
  ...args.slice(-1).flatMap(partsOf),
];
