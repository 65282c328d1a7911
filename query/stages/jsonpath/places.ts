// The places in a value, and how jsonpath-plus selects among them.
//
// The library is shown only the shape of the value, and is asked in spellings that it gets right. Given the data itself,
// it would find `length` in an array, `[0]` in a string or an object, and an operator in a key such as `*`.
import packages from "../../../src/base/packages.cjs";
import { checkMemory } from "../../../src/diagnostics/memory.js";
import type { Cause } from "../../../src/values/cause.js";
import { toData } from "../../../src/values/data.js";
import { toDouble } from "../../../src/values/number.js";
import { ANY } from "../../../src/values/types.js";
import { isNumeric, Mapping, Sequence, type Unknown, type Value } from "../../../src/values/value.js";
import { UndecidedBody } from "../../tree/body-value.js";
import type { Slice } from "./ast.js";

const PLACE = Symbol("place");

/** For a list, an array of shapes. For any other value, an object of the shapes of its members by `safeKey`. */
type Shape = (Shape[] | { [key: string]: Shape }) & { readonly [PLACE]: Place };

/** Only letters, digits and `_`, and never an index or a property that every object has. */
const safeKey = (name: string): string =>
  `k${name.replace(/[^A-Za-z0-9]/g, (unit) => `_${unit.charCodeAt(0).toString(16)}_`)}`;

export class Place {
  readonly children: readonly Place[];
  /** The innermost block that may not exist, at or above this place. */
  readonly undecidedBlock: UndecidedBody | undefined;
  readonly shape: Shape;

  constructor(
    readonly value: Value,
    readonly parent?: Place,
    readonly key?: string | number,
  ) {
    checkMemory();
    this.undecidedBlock = value instanceof UndecidedBody ? value : parent?.undecidedBlock;
    if (value instanceof Sequence) {
      this.children = value.items.map((item, index) => new Place(item, this, index));
      const elements = this.children.map((child) => child.shape);
      this.shape = Object.assign(elements, { [PLACE]: this });
      return;
    }
    const entries = value instanceof Mapping ? [...value.entries] : [];
    this.children = entries.map(([name, item]) => new Place(item, this, name));
    const members: { [key: string]: Shape; [PLACE]: Place } = { [PLACE]: this };
    for (const child of this.children) members[safeKey(child.key as string)] = child.shape;
    this.shape = members;
  }

  /** Why this place may not exist, given that another does. */
  doubtFrom(other: Place): Cause | undefined {
    return this.undecidedBlock === other.undecidedBlock ? undefined : this.undecidedBlock?.cause;
  }
}

/** A place that a path has reached. */
export interface Selected {
  readonly place: Place;
  /** Set if the match is undecided. */
  readonly doubt: Cause | undefined;
  /** Whether `..` led to it. An unknown value is then not entered, as every one of them would count. */
  readonly byDescent?: boolean | undefined;
}

/** The undecided match for whatever an unknown value may add below a place. */
export function standIn(from: Selected, unknown: Unknown): Selected {
  return { place: new Place(unknown.derive(ANY), from.place), doubt: from.doubt ?? unknown.cause };
}

function select(path: string, shape: object): Place[] {
  const found: Shape[] = packages.jsonpath().JSONPath({ path, json: shape, eval: false });
  return found.map((each) => each[PLACE]);
}

export const memberNamed = (place: Place, name: string): Place[] => select(`$['${safeKey(name)}']`, place.shape);

export const allChildren = (place: Place): Place[] => select("$[*]", place.shape);

/** Each place comes before those below it. */
export const selfAndDescendants = (place: Place): Place[] => select("$..", place.shape);

/** The index that the same element has in the reversed array. */
const mirrored = (index: number | undefined): number | undefined => (index === undefined ? undefined : -index - 1);

/** The library takes no negative step, and reads an end or a step of 0 as absent. */
function sliceOf(elements: readonly Shape[], { start, end, step }: Omit<Slice, "kind">): Place[] {
  if (step < 0) return sliceOf(elements.toReversed(), { start: mirrored(start), end: mirrored(end), step: -step });
  return step === 0 || end === 0 ? [] : select(`$[${start ?? ""}:${end ?? ""}:${step}]`, elements);
}

export const elementsIn = ({ shape }: Place, slice: Slice): Place[] =>
  Array.isArray(shape) ? sliceOf(shape, slice) : [];

export function elementAt({ shape }: Place, index: number): Place[] {
  if (!Array.isArray(shape)) return [];
  const fromStart = index < 0 ? shape.length + index : index;
  return fromStart < 0 ? [] : select(`$[${fromStart}]`, shape);
}

/** Whether a known value passes a type operator such as `@string()`. */
export function hasType({ value, shape }: Place, operator: string): boolean {
  let sample: unknown = shape;
  if (isNumeric(value)) sample = toDouble(value);
  else if (!(value instanceof Sequence || value instanceof Mapping)) sample = toData(value);
  const found: unknown[] = packages.jsonpath().JSONPath({ path: `$[0]${operator}`, json: [sample], eval: false });
  return found.length > 0;
}
