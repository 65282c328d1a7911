import { clip } from "../base/unicode.js";
import { checkMemory } from "../diagnostics/memory.js";
import { templateText } from "../syntax/template-text.js";
import { numberText } from "./number.js";
import { typeInWords } from "./types.js";
import { isNumeric, type Mapping, Null, Sequence, Unknown, type Value } from "./value.js";

/** What stands for an unknown value in data: `${expression}`, or the template itself. */
export const placeholder = ({ origin, cause }: Unknown): string =>
  origin ? templateText(origin) : `\${${cause.subject}}`;

/** What JSON writes with an escape, and surrogates, which it does unless they are paired. */
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

const quoted = (text: string): string => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);

function writeList({ items }: Sequence, indent: string, margin: string): string {
  const inner = margin + indent;
  let text = "";
  for (let index = 0; index < items.length; index++) {
    const part = write(items[index] as Value, indent, inner);
    checkMemory(part.length);
    text += (index === 0 ? "[" : ",") + inner + part;
  }
  return text === "" ? "[]" : `${text}${margin}]`;
}

function writeObject({ entries }: Mapping, indent: string, margin: string): string {
  const inner = margin + indent;
  const colon = indent === "" ? ":" : ": ";
  let text = "";
  entries.forEach((item, key) => {
    const part = quoted(key) + colon + write(item, indent, inner);
    checkMemory(part.length);
    text += (text === "" ? "{" : ",") + inner + part;
  });
  return text === "" ? "{}" : `${text}${margin}}`;
}

function write(value: Value, indent: string, margin: string): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "boolean") return String(value);
  if (value === Infinity || value === -Infinity) return `"${numberText(value)}"`;
  if (isNumeric(value)) return numberText(value);
  if (value instanceof Null) return "null";
  if (value instanceof Unknown) return write(value.facts.shownAs ?? placeholder(value), indent, margin);
  return value instanceof Sequence ? writeList(value, indent, margin) : writeObject(value, indent, margin);
}

/** JSON text, on one line. Numbers keep all their digits, and an unknown part is the string `"${expression}"`. */
export const stringify = (value: Value): string => write(value, "", "");

/** The same as `stringify`, indented, for a value that stands `level` levels deep. */
export const stringifyIndented = (value: Value, level = 0): string => write(value, "  ", `\n${"  ".repeat(level)}`);

/** A value in a few words, for a message. */
export function preview(value: Value): string {
  if (value instanceof Unknown) return `an unknown value of ${typeInWords(value.type)}`;
  if (typeof value === "string") return JSON.stringify(clip(value, 60));
  if (typeof value !== "object" || value instanceof Null) return stringify(value);
  if (isNumeric(value)) return clip(value.decimal.toSignificantDigits(40).toString(), 60);
  const small = value.elementCount < 50 && value.textLength < 1000;
  return small ? clip(stringify(value), 60) : `a large ${value.kind}`;
}
