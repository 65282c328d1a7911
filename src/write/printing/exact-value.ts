// Values that take the place of expressions. Other expressions may read them, so a set has to stay a set.
import { Mapping, Sequence, type Value } from "../../values/value.js";
import { keyText, listText, objectText, valueText } from "../value-text.js";

const withKind = ({ kind }: Sequence, list: string): string => (kind === "set" ? `toset(${list})` : list);

/** For a line that starts with `indent`. */
export function exactText(value: Value, indent: string): string {
  const inner = (item: Value): string => exactText(item, `${indent}  `);
  if (value instanceof Sequence) return withKind(value, listText(value.items.map(inner), indent));
  if (!(value instanceof Mapping)) return valueText(value);
  return objectText(
    Array.from(value.entries, ([key, item]) => [keyText(key), inner(item)]),
    indent,
  );
}

/** On one line. */
export function exactLine(value: Value): string {
  if (value instanceof Sequence) return withKind(value, `[${value.items.map(exactLine).join(", ")}]`);
  if (!(value instanceof Mapping) || value.entries.size === 0) return valueText(value);
  return `{ ${Array.from(value.entries, ([key, item]) => `${keyText(key)} = ${exactLine(item)}`).join(", ")} }`;
}
