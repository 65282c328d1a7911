import { entryOf } from "../base/lazy.js";
import { bounded, lengthBounds } from "./bounds.js";
import { setOf } from "./compare.js";
import { numberText, parseNumber } from "./number.js";
import { textFacts } from "./text-facts.js";
import {
  ANY,
  BOOL,
  type CollectionType,
  elementType,
  holdsAny,
  innerTypes,
  isCollectionType,
  isMappingType,
  isPrimitiveType,
  mapEntries,
  NUMBER,
  type ObjectType,
  objectType,
  plainType,
  STRING,
  sameType,
  type Type,
  tupleType,
  typeInWords,
} from "./types.js";
import { isConvertible, unify } from "./unify.js";
import {
  type Facts,
  isCollection,
  isLarge,
  isNumeric,
  listOf,
  Mapping,
  mapOf,
  NOT_NULL,
  Null,
  objectOf,
  type Sequence,
  tupleOf,
  Unknown,
  unknownLength,
  type Value,
  valueType,
} from "./value.js";

/** Why a value does not fit a type, with the keys and indexes that lead to the part at fault. */
export class Mismatch {
  constructor(
    readonly problem: string,
    readonly path: readonly (string | number)[] = [],
  ) {}

  /** `attribute "disk": element 0: a number is required` */
  get message(): string {
    const steps = this.path.map((key) =>
      typeof key === "number" ? `element ${key}` : `attribute ${JSON.stringify(key)}`,
    );
    return [...steps, this.problem].join(": ");
  }

  within(key: string | number): Mismatch {
    return new Mismatch(this.problem, [key, ...this.path]);
  }
}

const article = (words: string): string => `${words.startsWith("o") ? "an" : "a"} ${words}`;

const required = (type: Type): Mismatch => new Mismatch(`${article(typeInWords(type))} is required`);

function toPrimitive(value: Value, type: Type): Value | Mismatch {
  if (type === STRING) {
    if (typeof value === "boolean") return String(value);
    return isNumeric(value) ? numberText(value) : required(type);
  }
  if (typeof value !== "string") return required(type);
  if (type === NUMBER) {
    if (/^[+-]?[Ii]nf$/.test(value)) return value.startsWith("-") ? -Infinity : Infinity;
    return parseNumber(value) ?? required(type);
  }
  if (value === "true" || value === "1") return true;
  if (value === "false" || value === "0") return false;
  return /^(true|false)$/i.test(value) ? new Mismatch("a bool is required, in lower case") : required(BOOL);
}

/** The wanted type, with each `any` in it filled in from the type at hand. */
function filledIn(from: Type, to: Type): Type {
  if (to === ANY) return from;
  if (from === ANY || !holdsAny(to)) return plainType(to);
  const inner = innerTypes(from);
  if (isCollectionType(to)) return { kind: to.kind, element: filledIn(unify(inner) ?? ANY, to.element) };
  if (to.kind === "tuple") return tupleType(to.elements.map((type, index) => filledIn(inner[index] ?? ANY, type)));
  const given = (name: string): Type => (from.kind === "object" ? from.attributes.get(name) : inner[0]) ?? ANY;
  return objectType(mapEntries((to as ObjectType).attributes, (type, name) => filledIn(given(name), type)));
}

function convertEach(
  items: readonly Value[],
  typeAt: (index: number) => Type,
  keys?: readonly string[],
): Value[] | Mismatch {
  const converted: Value[] = [];
  for (const item of items) {
    const index = converted.length;
    const result = convert(item, typeAt(index));
    if (result instanceof Mismatch) return result.within(keys?.[index] ?? index);
    converted.push(result);
  }
  return converted;
}

const isUntyped = (value: Value): boolean => valueType(value) === ANY;

/** The type of the items that have one, if it is the same for all. */
function sharedType(items: readonly Value[]): Type | undefined {
  const types = items.map(valueType).filter((type) => type !== ANY);
  const [first = ANY] = types;
  return types.every((type) => sameType(type, first)) ? first : undefined;
}

function toCommonType(items: Value[]): Value[] | undefined {
  const common = unify(items.map(valueType));
  const converted = common && convertEach(items, () => common);
  return converted instanceof Mismatch ? undefined : converted;
}

/** Brings elements to one type, where the wanted type left that open. */
function unifyElements(given: Value[]): [Type, Value[]] | undefined {
  let items: Value[] | undefined = given;
  // The common type may itself hold `any`, which each element fills in its own way. A second round settles that.
  for (let round = 0; items && round <= 2; round++) {
    const element = sharedType(items);
    if (element) return [element, items.map((item) => (isUntyped(item) ? (convert(item, element) as Value) : item))];
    if (round < 2) items = toCommonType(items);
  }
  return undefined;
}

/** Terraform finds no element type for a bare `null` beside collections, unless they are in a map. */
const hasStrayNull = (items: readonly Value[]): boolean =>
  items.some((item) => item instanceof Null && item.type === ANY) && items.some(isCollection);

function toCollection(value: Sequence | Mapping, type: CollectionType): Value | Mismatch {
  const keys = value instanceof Mapping ? [...value.entries.keys()] : undefined;
  const given = value instanceof Mapping ? [...value.entries.values()] : value.items;
  const converted = convertEach(given, () => type.element, keys);
  if (converted instanceof Mismatch) return converted;
  if (given.length === 0 && !isConvertible(value.type, type)) return required(type);

  let [element, items] = [plainType(type.element), converted];
  if (holdsAny(element)) {
    if (element === ANY && !keys && hasStrayNull(items)) {
      return new Mismatch(`a null without a type cannot share a ${type.kind} with collections`);
    }
    const unified = items.length > 0 && unifyElements(items);
    if (unified === undefined) {
      // Unknown parts may yet make the types agree.
      const untyped = value.firstUnknown && holdsAny(value.type) && isConvertible(value.type, type);
      if (untyped) return (value.firstUnknown as Unknown).derive(plainType(type), NOT_NULL);
      return new Mismatch(`all ${type.kind} elements must have the same type`);
    }
    if (unified) [element, items] = unified;
    else element = filledIn(innerTypes(value.type)[0] ?? ANY, type.element);
  }
  if (keys) return mapOf(element, new Map(keys.map((key, index) => [key, items[index] as Value])));
  if (type.kind === "set") return setOf(element, items);
  const unknown = unknownLength(value);
  return unknown ? bounded(unknown, { kind: "list", element }, lengthBounds(value)) : listOf(element, items);
}

function toObject(value: Mapping, type: ObjectType): Value | Mismatch {
  const entries = new Map<string, Value>();
  for (const [name, wanted] of type.attributes) {
    const given = value.entries.get(name);
    if (given === undefined && !type.optional?.has(name)) {
      return new Mismatch(`attribute ${JSON.stringify(name)} is required`);
    }
    const fallback = given === undefined || given instanceof Null ? type.optional?.get(name) : undefined;
    const result = fallback ?? (given === undefined ? new Null(plainType(wanted)) : convert(given, wanted));
    if (result instanceof Mismatch) return result.within(name);
    entries.set(name, result);
  }
  return objectOf(entries);
}

/** An unknown value under another type, with the facts that still hold. */
function retyped(value: Unknown, wanted: Type): Value {
  const type = filledIn(value.type, wanted);
  if (sameType(value.type, type)) return value;
  const { notNull, member } = value.facts;
  if (member && isMappingType(type)) {
    const convertedMember: Facts["member"] = (name, at) => {
      const memberType = wanted.kind === "object" ? wanted.attributes.get(name) : elementType(wanted);
      const converted = memberType && convert(member(name, at), memberType);
      return converted === undefined || converted instanceof Mismatch ? value.derive(ANY) : converted;
    };
    return value.derive(type, { notNull, member: convertedMember });
  }
  if (type === STRING) return value.derive(type, { notNull, ...textFacts(value) });
  if (!notNull) return value.derive(type);
  if (!isCollectionType(type) || value.type === ANY) return value.derive(type, NOT_NULL);
  const [least, most] = lengthBounds(value);
  return bounded(value, type, [type.kind === "set" && least !== 0 ? 1 : least, most]);
}

const fitsAlready = (from: Type, to: Type): boolean =>
  from === to || (isCollectionType(to) && to.element === ANY) || (plainType(to) === to && sameType(from, to));

/** Converts a value to a type as Terraform does, and fills in the defaults of `optional` attributes. */
export function convert(value: Value, type: Type): Value | Mismatch {
  if (type === ANY) return value;
  if (value instanceof Null || value instanceof Unknown) {
    if (value.type === type) return value;
    if (!isConvertible(value.type, type)) return required(type);
    return value instanceof Null ? new Null(filledIn(value.type, type)) : retyped(value, type);
  }
  if (isPrimitiveType(type)) {
    return (typeof value !== "object" || isNumeric(value)) && valueType(value) === type
      ? value
      : toPrimitive(value, type);
  }
  if (isCollection(value) && value.kind === type.kind && fitsAlready(value.type, type)) return value;
  if (!isCollection(value)) return required(type);
  return isLarge(value) ? convertLarge(value, type) : convertCollection(value, type);
}

function convertLarge(value: Sequence | Mapping, type: Type): Value | Mismatch {
  const byType = entryOf(conversions, value, () => new WeakMap());
  return entryOf(byType, type, () => convertCollection(value, type));
}

/** The conversions of large values. Each instance of a module may be given the same map. */
const conversions = new WeakMap<Sequence | Mapping, WeakMap<Type, Value | Mismatch>>();

function convertCollection(value: Sequence | Mapping, type: Type): Value | Mismatch {
  if (value instanceof Mapping) {
    if (type.kind === "object") return toObject(value, type);
    return type.kind === "map" ? toCollection(value, type) : required(type);
  }
  if (type.kind === "list" || type.kind === "set") return toCollection(value, type);
  if (type.kind !== "tuple" || value.kind !== "tuple") return required(type);
  if (value.items.length !== type.elements.length) {
    return new Mismatch(`a tuple of length ${type.elements.length} is required`);
  }
  const items = convertEach(value.items, (index) => type.elements[index] as Type);
  return items instanceof Mismatch ? items : tupleOf(items);
}
