// What is known about how an unknown text was put together. A query uses it to decode the parts that are known.
// None of it changes the value of an expression in a file.
import { type Facts, Unknown, type Value } from "./value.js";

/** The facts about a text that still hold when it is passed on unchanged. */
export function textFacts({ facts }: Unknown): Facts {
  const { pieces, encoded, madeWithQuotes, form } = facts;
  return { pieces, encoded, madeWithQuotes, form };
}

/** Whether an unknown value is certainly a string, whatever its type says: `try` drops the type, but keeps these facts. */
export function isText({ facts }: Unknown): boolean {
  return (facts.pieces ?? facts.encoded ?? facts.form) !== undefined;
}

/** Whether a value is a text with a double quote in it, or an unknown one that is made from such a text. */
export function bringsQuotes(value: Value): boolean {
  if (typeof value === "string") return value.includes('"');
  return value instanceof Unknown && (value.facts.madeWithQuotes === true || value.facts.encoded !== undefined);
}

/** The same value. If it is unknown, it notes whether it may get a double quote from one of its sources. */
export function madeFrom<T extends Value>(value: T, sources: readonly Value[]): T | Unknown {
  if (!(value instanceof Unknown) || !sources.some(bringsQuotes)) return value;
  return value.derive(value.type, { ...value.facts, madeWithQuotes: true });
}

/** Whether an unknown value is certainly a text with something in it. */
export function isFilledText({ facts }: Unknown): boolean {
  const isFilled = (piece: string | Unknown): boolean =>
    typeof piece === "string" ? piece !== "" : piece.facts.encoded !== undefined;
  return facts.encoded !== undefined || (facts.pieces?.some(isFilled) ?? false);
}

/** The text that an unknown string certainly ends with. Beyond ASCII, a character may combine with the one before it. */
export function knownEnd(string: Unknown): string {
  let end = "";
  for (const piece of string.facts.pieces ?? []) {
    if (typeof piece === "string") end += piece;
    else end = knownEnd(piece);
  }
  return end.split(/[^ -~]/).at(-1) as string;
}
