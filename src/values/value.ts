import { compareText } from "../base/unicode.js";
import { checkElements } from "../diagnostics/limits.js";
import { checkMemory } from "../diagnostics/memory.js";
import type { Span } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import type { Cause } from "./cause.js";
import { BigNumber, type Numeric } from "./number.js";
import { ANY, BOOL, mapEntries, NUMBER, objectType, STRING, type Type, tupleType, typeSize } from "./types.js";

/** An HCL value. Strings, which are always NFC, bools and most numbers are JavaScript's own. */
export type Value = string | boolean | Numeric | Null | Unknown | Sequence | Mapping;

export class Null {
  readonly kind = "null";
  constructor(readonly type: Type) {}
}

export const NULL = new Null(ANY);

/** The least and the most that a number can be. */
export type Bounds = readonly [least: Numeric, most: Numeric];

/** What `jsonencode` or its kin was given, which has unknown parts. */
export interface Encoded {
  readonly format: "json" | "yaml";
  /**
   * Set for a policy document. In its lists, an element of unknown type may stand for any number of elements, and an
   * unknown string may turn out to repeat another, or to be sorted elsewhere.
   */
  readonly isPolicy?: boolean | undefined;
  value(): Value;
}

/** What is certain about an unknown value, beside its type. */
export interface Facts {
  readonly notNull?: boolean | undefined;
  /** The text that a string starts with. */
  readonly prefix?: string | undefined;
  /** The bounds of a number, or of the length of a list, set or map. */
  readonly bounds?: Bounds | undefined;
  /** Reads an attribute of an object that is known only in part, such as a resource. */
  readonly member?: ((name: string, at: Span) => Value) | undefined;
  /** The elements of a list that is known only in part, such as a resource's nested blocks of one type. */
  readonly elements?: readonly Value[] | undefined;
  /** The parts of a string that a template gives. An unknown part may stand for any text, or for none. */
  readonly pieces?: readonly (string | Unknown)[] | undefined;
  /** The value that a string is the JSON or YAML of. */
  readonly encoded?: Encoded | undefined;
  /** Set if a string is made from text with a double quote in it, as by `join("\",\"", …)`. It may end a JSON string. */
  readonly madeWithQuotes?: boolean | undefined;
  /** A pattern that a provider's string always fits, such as that of an ARN. It admits no `*`. Only queries use this. */
  readonly form?: RegExp | undefined;
  /** What outputs show for a list of which elements are known, but not their number or their order. */
  readonly shownAs?: Sequence | undefined;
  /** What `sensitive` was given, for `nonsensitive` to give back. */
  readonly concealed?: (() => Value) | undefined;
}

const NO_FACTS: Facts = {};
export const NOT_NULL: Facts = { notNull: true };

export class Unknown {
  readonly kind = "unknown";

  constructor(
    readonly type: Type,
    readonly cause: Cause,
    readonly facts: Facts = NO_FACTS,
    /** The expression that has this value, which outputs show in its place. */
    readonly origin: Expression | undefined = undefined,
  ) {}

  /** Another unknown value, which is unknown because this one is. */
  derive(type: Type, facts?: Facts): Unknown {
    return new Unknown(type, this.cause, facts, this.origin);
  }

  writtenAs(origin: Expression): Unknown {
    return new Unknown(this.type, this.cause, this.facts, origin);
  }
}

/** Totals over everything inside, kept so that limits and `isKnown` need no walk. Shared parts count each time. */
abstract class Collection {
  /** @internal */
  firstUnknown: Unknown | undefined = undefined;
  /** @internal */
  elementCount = 0;
  /** @internal */
  textLength = 0;
  /** @internal */
  depth = 1;

  /** @internal */
  protected count(item: Value): void {
    checkMemory();
    this.elementCount++;
    if (typeof item === "string") this.textLength += item.length;
    else if (item instanceof Unknown) this.firstUnknown ??= item;
    else if (item instanceof Collection) {
      this.firstUnknown ??= item.firstUnknown;
      this.elementCount += item.elementCount;
      this.textLength += item.textLength;
      if (item.depth >= this.depth) this.depth = item.depth + 1;
    } else if (item instanceof BigNumber) this.textLength += item.exponentSize;
  }
}

/** A list, set or tuple. Make one with `listOf`, `setOf` or `tupleOf`. */
export class Sequence extends Collection {
  private knownType: Type | undefined;

  constructor(
    readonly kind: "list" | "set" | "tuple",
    readonly items: readonly Value[],
    element?: Type,
  ) {
    super();
    this.knownType = kind === "tuple" ? undefined : { kind, element: element ?? ANY };
    for (let index = 0; index < items.length; index++) this.count(items[index] as Value);
  }

  get type(): Type {
    this.knownType ??= tupleType(this.items.map(valueType));
    return this.knownType;
  }
}

/** The set that a provider may make of a list that is sorted and has no repeats. What takes only lists takes it too. */
export class SortedList extends Sequence {}

/** A map or object. Make one with `mapOf` or `objectOf`. */
export class Mapping extends Collection {
  private knownType: Type | undefined;
  private keysInOrder: readonly string[] | undefined = undefined;

  constructor(
    readonly kind: "map" | "object",
    /** In the order written, which outputs keep. HCL itself goes by `sortedKeys`. */
    readonly entries: ReadonlyMap<string, Value>,
    element?: Type,
  ) {
    super();
    this.knownType = kind === "object" ? undefined : { kind, element: element ?? ANY };
    entries.forEach(this.count, this);
  }

  get type(): Type {
    this.knownType ??= objectType(mapEntries(this.entries, valueType));
    return this.knownType;
  }

  get sortedKeys(): readonly string[] {
    this.keysInOrder ??= [...this.entries.keys()].sort(compareText);
    return this.keysInOrder;
  }

  get sortedEntries(): [string, Value][] {
    return this.sortedKeys.map((key) => [key, this.entries.get(key) as Value]);
  }
}

export const tupleOf = (items: readonly Value[]): Sequence => new Sequence("tuple", items);

/** The items must all have the type `element`. */
export const listOf = (element: Type, items: readonly Value[]): Sequence => new Sequence("list", items, element);

export const objectOf = (entries: ReadonlyMap<string, Value>): Mapping => new Mapping("object", entries);

/** The values must all have the type `element`. */
export const mapOf = (element: Type, entries: ReadonlyMap<string, Value>): Mapping =>
  new Mapping("map", entries, element);

export const isNumeric = (value: unknown): value is Numeric => typeof value === "number" || value instanceof BigNumber;

export const isCollection = (value: unknown): value is Sequence | Mapping => value instanceof Collection;

/** Whether work on all of a value costs enough for its result to be kept. */
export const isLarge = (value: Value): boolean => isCollection(value) && value.elementCount >= 200;

export function valueType(value: Value): Type {
  if (typeof value === "string") return STRING;
  if (typeof value === "boolean") return BOOL;
  return isNumeric(value) ? NUMBER : value.type;
}

/** A null, an unknown value or an empty list can have a vast type, which no count of its elements shows. */
export function checkTypeSize(value: Value): void {
  if (typeof value !== "object" || isNumeric(value) || value.kind === "tuple" || value.kind === "object") return;
  checkElements(typeSize(value.type));
}

/** The value itself if it is unknown, else the first unknown part of it. */
export function unknownIn(value: Value): Unknown | undefined {
  if (typeof value !== "object") return undefined;
  return value instanceof Unknown ? value : isCollection(value) ? value.firstUnknown : undefined;
}

/** Whether a value is wholly known. */
export const isKnown = (value: Value): boolean => unknownIn(value) === undefined;

/** What `for` sees: a list by index, a map by sorted key, a set with each key equal to its value. */
export function pairsOf(collection: Sequence | Mapping): [key: Value, value: Value][] {
  if (collection instanceof Mapping) return collection.sortedEntries;
  return collection.items.map((item, index) => [collection.kind === "set" ? item : index, item]);
}

/** What keeps the number of elements from being known: a set's unknown members may turn out equal. */
export function unknownLength(value: Value): Unknown | undefined {
  if (value instanceof Unknown) return value;
  return value instanceof Sequence && value.kind === "set" && value.items.length > 1 ? value.firstUnknown : undefined;
}
