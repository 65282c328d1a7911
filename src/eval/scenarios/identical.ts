import { equals } from "../../values/compare.js";
import { sameType } from "../../values/types.js";
import { type Facts, isNumeric, Mapping, Null, Sequence, Unknown, type Value } from "../../values/value.js";

function allIdentical(these: readonly Value[], those: readonly Value[]): boolean {
  return these.length === those.length && these.every((item, index) => isIdentical(item, those[index] as Value));
}

/** Facts that are worked out on demand cannot be compared, so they count as different. */
function identicalFacts(a: Facts, b: Facts): boolean {
  if (a === b) return true;
  if (a.member !== b.member || a.concealed !== b.concealed || a.encoded !== b.encoded) return false;
  return (
    a.notNull === b.notNull &&
    a.prefix === b.prefix &&
    a.form === b.form &&
    allIdentical(a.bounds ?? [], b.bounds ?? []) &&
    allIdentical(a.pieces ?? [], b.pieces ?? []) &&
    allIdentical(a.elements ?? [], b.elements ?? [])
  );
}

/** Whether no expression can tell two values apart. Unlike `==`, this holds for unknown values too. */
export function isIdentical(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (isNumeric(a) && isNumeric(b)) return equals(a, b) === true;
  if (a instanceof Null && b instanceof Null) return sameType(a.type, b.type);
  if (a instanceof Unknown && b instanceof Unknown) return sameType(a.type, b.type) && identicalFacts(a.facts, b.facts);
  if (a instanceof Sequence && b instanceof Sequence) return a.kind === b.kind && allIdentical(a.items, b.items);
  if (!(a instanceof Mapping && b instanceof Mapping) || a.kind !== b.kind) return false;
  if (a.entries.size !== b.entries.size) return false;
  for (const [key, item] of a.entries) {
    const other = b.entries.get(key);
    if (other === undefined || !isIdentical(item, other)) return false;
  }
  return true;
}
