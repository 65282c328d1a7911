import {
  ANY,
  type CollectionType,
  innerTypes,
  isCollectionType,
  isMappingType,
  isPrimitiveType,
  isSequenceType,
  type ObjectType,
  objectType,
  STRING,
  sameType,
  type Type,
  tupleType,
  typeText,
} from "./types.js";

/** Whether some value of one type can be converted to the other. The value itself may still fail, as `"x"` does for a number. */
export function isConvertible(from: Type, to: Type): boolean {
  if (from === to || from === ANY || to === ANY) return true;
  if (isPrimitiveType(to)) return isPrimitiveType(from) && (from === STRING || to === STRING);
  if (to.kind === "object") return fitsObject(from, to);
  const inner = innerTypes(from);
  if (to.kind === "tuple") {
    const fits = (type: Type, index: number): boolean => isConvertible(type, to.elements[index] as Type);
    return from.kind === "tuple" && inner.length === to.elements.length && inner.every(fits);
  }
  if (!isCollectionType(to) || !(to.kind === "map" ? isMappingType(from) : isSequenceType(from))) return false;
  const element = to.element === ANY && inner.length > 0 ? unify(inner) : to.element;
  return element !== undefined && inner.every((type) => isConvertible(type, element));
}

function fitsObject(from: Type, to: ObjectType): boolean {
  if (!isMappingType(from)) return false;
  return [...to.attributes].every(([name, wanted]) => {
    const given = from.kind === "object" ? from.attributes.get(name) : innerTypes(from)[0];
    if (given && isConvertible(given, wanted)) return true;
    return (to.optional?.has(name) ?? false) && (!given || from.kind === "map");
  });
}

function asCollection(kind: CollectionType["kind"], types: readonly Type[]): Type | undefined {
  const element = unify(types.flatMap(innerTypes));
  if (!element) return undefined;
  const collection = { kind, element };
  return types.every((type) => isConvertible(type, collection)) ? collection : undefined;
}

function unifyObjects(types: readonly ObjectType[]): Type | undefined {
  const names = [...(types[0]?.attributes.keys() ?? [])];
  const alike = ({ attributes }: ObjectType): boolean =>
    attributes.size === names.length && names.every((name) => attributes.has(name));
  if (!types.every(alike)) return asCollection("map", types);
  const attributes = new Map<string, Type>();
  for (const name of names) {
    const type = unify(types.map((each) => each.attributes.get(name) as Type));
    if (!type) return undefined;
    attributes.set(name, type);
  }
  return objectType(attributes);
}

function unifyTuples(types: readonly Type[]): Type | undefined {
  const rows = types.map(innerTypes);
  const first = rows[0] ?? [];
  if (rows.some((row) => row.length !== first.length)) return asCollection("list", types);
  const elements = first.map((_, index) => unify(rows.map((row) => row[index] as Type)));
  return elements.every((type) => type !== undefined) ? tupleType(elements) : undefined;
}

/** A list with tuples, or a map with objects: the structures become one collection, which then meets the others. */
function unifyMixed(kind: "list" | "map", types: readonly Type[]): Type | undefined {
  const collections = types.filter((type) => type.kind === kind);
  const structures = types.filter((type) => type.kind !== kind);
  const joined = structures.some((type) => innerTypes(type).length > 0) && asCollection(kind, structures);
  return joined ? unify([...collections, joined]) : undefined;
}

/** From the most general kind to the least. */
const PREFERENCE = ["string", "list", "set", "map", "tuple", "object", "number", "bool", "any"];

function byPreference(a: Type, b: Type): number {
  if (a.kind === b.kind && isCollectionType(a) && isCollectionType(b)) return byPreference(a.element, b.element);
  return PREFERENCE.indexOf(a.kind) - PREFERENCE.indexOf(b.kind);
}

/** The type that values of all these types are converted to, in a conditional or a collection. */
export function unify(all: readonly Type[]): Type | undefined {
  const first = all[0];
  if (!first || all.every((type) => sameType(type, first))) return first;
  const types = [...new Set(all)];
  const kinds = new Set(types.map((type) => type.kind));
  const dynamic = kinds.delete("any");
  const [kind] = kinds;
  if (kinds.size === 1 && !types.some(isPrimitiveType)) {
    if (dynamic) return ANY;
    if (kind === "object") return unifyObjects(types as ObjectType[]);
    return kind === "tuple" ? unifyTuples(types) : asCollection(kind as CollectionType["kind"], types);
  }
  if (kinds.has("object") && kinds.has("tuple")) return undefined;
  if (kinds.size === 2 && !dynamic) {
    const listed = kinds.has("list") && kinds.has("tuple") && unifyMixed("list", types);
    const mixed = listed || (kinds.has("map") && kinds.has("object") && unifyMixed("map", types));
    if (mixed) return mixed;
  }
  // Only types of one kind can be the same, and a large one takes long to spell.
  const areOfDifferentKinds = types.length === kinds.size + Number(dynamic);
  const candidates = areOfDifferentKinds ? types : [...new Map(types.map((type) => [typeText(type), type])).values()];
  candidates.sort(byPreference);
  return candidates.find((wanted) => candidates.every((type) => isConvertible(type, wanted)));
}
