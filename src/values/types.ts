import { attachment } from "../base/attachment.js";
import { compareText } from "../base/unicode.js";
import { isIdentifier } from "../syntax/identifier.js";
import type { Value } from "./value.js";

export interface SimpleType {
  readonly kind: "string" | "number" | "bool" | "any";
}

export interface CollectionType {
  readonly kind: "list" | "set" | "map";
  readonly element: Type;
}

export interface TupleType {
  readonly kind: "tuple";
  readonly elements: readonly Type[];
}

export interface ObjectType {
  readonly kind: "object";
  readonly attributes: ReadonlyMap<string, Type>;
  /** In a type constraint, the attributes that may be left out, each with its default if it has one. */
  readonly optional?: ReadonlyMap<string, Value | undefined> | undefined;
}

export type Type = SimpleType | CollectionType | TupleType | ObjectType;

/** There is one object for each simple type, so `===` compares them. */
export const STRING: Type = { kind: "string" };
export const NUMBER: Type = { kind: "number" };
export const BOOL: Type = { kind: "bool" };
export const ANY: Type = { kind: "any" };

export const listType = (element: Type): CollectionType => ({ kind: "list", element });
export const setType = (element: Type): CollectionType => ({ kind: "set", element });
export const mapType = (element: Type): CollectionType => ({ kind: "map", element });
export const tupleType = (elements: readonly Type[]): TupleType => ({ kind: "tuple", elements });
export const objectType = (attributes: ReadonlyMap<string, Type>): ObjectType => ({ kind: "object", attributes });

export const isPrimitiveType = (type: Type): boolean => type === STRING || type === NUMBER || type === BOOL;

export const isCollectionType = (type: Type): type is CollectionType =>
  type.kind === "list" || type.kind === "set" || type.kind === "map";

export const isSequenceType = (type: Type): boolean =>
  type.kind === "list" || type.kind === "set" || type.kind === "tuple";

export const isMappingType = (type: Type): boolean => type.kind === "map" || type.kind === "object";

/** The types directly inside a type. */
export function innerTypes(type: Type): readonly Type[] {
  if (isCollectionType(type)) return [type.element];
  if (type.kind === "tuple") return type.elements;
  return type.kind === "object" ? [...type.attributes.values()] : [];
}

/** The type of the elements of a list, set or map. For other types there is no one answer, so it is `any`. */
export const elementType = (type: Type): Type => (isCollectionType(type) ? type.element : ANY);

export const holdsAny = (type: Type): boolean => type === ANY || innerTypes(type).some(holdsAny);

const sizes = new WeakMap<Type, number>();

/** How many types a type is made of. Shared parts count each time. */
export function typeSize(type: Type): number {
  if (type === ANY || isPrimitiveType(type)) return 1;
  const size = sizes.get(type) ?? innerTypes(type).reduce((sum, inner) => sum + typeSize(inner), 1);
  sizes.set(type, size);
  return size;
}

const hasOptionals = (type: Type): boolean =>
  (type.kind === "object" && type.optional !== undefined) || innerTypes(type).some(hasOptionals);

export function mapEntries<A, B>(entries: ReadonlyMap<string, A>, change: (item: A, key: string) => B): Map<string, B> {
  const changed = new Map<string, B>();
  entries.forEach((item, key) => {
    changed.set(key, change(item, key));
  });
  return changed;
}

const plainTypes = attachment<Type, Type>();

/** The type that values of a constraint have: the same, without `optional`. */
export function plainType(type: Type): Type {
  if (type === ANY || isPrimitiveType(type)) return type;
  let plain = plainTypes.get(type);
  if (plain) return plain;
  if (!hasOptionals(type)) plain = type;
  else if (isCollectionType(type)) plain = { kind: type.kind, element: plainType(type.element) };
  else if (type.kind === "object") plain = objectType(mapEntries(type.attributes, plainType));
  else plain = tupleType(innerTypes(type).map(plainType));
  plainTypes.set(type, plain);
  return plain;
}

export function sameType(a: Type, b: Type): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind) return false;
  if (a.kind === "object" && b.kind === "object") {
    if (a.attributes.size !== b.attributes.size) return false;
    for (const [name, type] of a.attributes) {
      const other = b.attributes.get(name);
      if (!other || !sameType(type, other)) return false;
    }
    return true;
  }
  if (isCollectionType(a)) return sameType(a.element, (b as CollectionType).element);
  const these = innerTypes(a);
  const those = innerTypes(b);
  return these.length === those.length && these.every((type, index) => sameType(type, those[index] as Type));
}

/** A type as a type expression. Defaults are shown only with `showValue`. */
export function typeText(type: Type, showValue?: (value: Value) => string): string {
  const inner = (each: Type): string => typeText(each, showValue);
  if (isCollectionType(type)) return `${type.kind}(${inner(type.element)})`;
  if (type.kind === "tuple") return `tuple([${type.elements.map(inner).join(",")}])`;
  if (type.kind !== "object") return type.kind;
  const attribute = ([name, each]: [string, Type]): string => {
    const key = isIdentifier(name) ? name : JSON.stringify(name);
    if (!type.optional?.has(name)) return `${key}=${inner(each)}`;
    const fallback = type.optional.get(name);
    return `${key}=optional(${inner(each)}${fallback !== undefined && showValue ? `,${showValue(fallback)}` : ""})`;
  };
  const sorted = [...type.attributes].sort(([a], [b]) => compareText(a, b));
  return `object({${sorted.map(attribute).join(",")}})`;
}

/** A type in a sentence: `list of string`. */
export function typeInWords(type: Type): string {
  if (isCollectionType(type)) return type.element === ANY ? type.kind : `${type.kind} of ${typeInWords(type.element)}`;
  return type === ANY ? "any type" : type.kind;
}
