// YAML byte for byte as `yamlencode` writes it, since configurations hash and compare that text.
import { utf8Length } from "../base/bytes.js";
import { checkText } from "../diagnostics/limits.js";
import { numberText } from "../values/number.js";
import { isCollection, isNumeric, Mapping, Sequence, type Value } from "../values/value.js";

/** A quoted string is folded at the first space past this column. */
const WIDTH = 80;
/** A longer key, in bytes, is written after a "?". */
const MAX_SIMPLE_KEY = 128;

const UNPRINTABLE = /[^\n -~\xa0-\ud7ff\ue000-\ufefe\uff00-\ufffd]/u;
const ESCAPED = new RegExp(`${UNPRINTABLE.source}|["\\\\\\n\\u2028\\u2029]`, "gu");
const LINE_BREAK = /[\n\r\x85\u2028\u2029]/;
const SHORT_ESCAPES = new Map(
  Array.from('\0\x07\b\t\n\v\f\r\x1b"\\\x85\xa0\u2028\u2029', (character, index) => [
    character,
    '0abtnvfre"\\N_LP'[index],
  ]),
);

function escaped(character: string): string {
  const short = SHORT_ESCAPES.get(character);
  if (short) return `\\${short}`;
  const hex = (character.codePointAt(0) as number).toString(16).toUpperCase();
  if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, "0")}` : `\\U${hex.padStart(8, "0")}`;
}

/** After a leading byte order mark, Terraform escapes every character. */
const quote = (text: string): string => `"${text.replace(text.startsWith("\ufeff") ? /./gsu : ESCAPED, escaped)}"`;

/** A quoted string that starts at `column`, with its further lines at `indent`. */
function folded(text: string, column: number, indent: number): string {
  const quoted = quote(text);
  let lineStart = -column;
  return quoted.replace(/ +/g, (spaces, offset: number) => {
    if (offset - lineStart <= WIDTH || offset === 1 || offset === quoted.length - 2) return spaces;
    const kept = spaces.length > 1 ? `\\${spaces.slice(1)}` : "";
    lineStart = offset + spaces.length - kept.length - indent;
    return `\n${" ".repeat(indent)}${kept}`;
  });
}

/** A block cannot hold what needs an escape, nor a space at the end of a line. */
const fitsBlock = (text: string): boolean =>
  text.includes("\n") && !UNPRINTABLE.test(text) && !/ (?:[\n\u2028\u2029]|$)/.test(text);

function block(text: string, indent: number): string {
  const isBreak = (index: number): boolean => LINE_BREAK.test(text.at(index) ?? "\n");
  const indentHint = text.startsWith(" ") || isBreak(0) ? "2" : "";
  const endHint = !isBreak(-1) ? "-" : isBreak(-2) ? "+" : "";
  const margin = " ".repeat(indent);
  let length = text.length;
  const lines = text.replace(/.+/g, (line) => {
    length += indent;
    checkText(length);
    return margin + line;
  });
  return `|${indentHint}${endHint}\n${lines}${isBreak(-1) ? "" : "\n"}`;
}

const isFilled = (value: Value): value is Sequence | Mapping => isCollection(value) && value.elementCount > 0;

function wordOf(value: Value): string {
  if (isNumeric(value)) return numberText(value);
  if (isCollection(value)) return value instanceof Sequence ? "[]" : "{}";
  return typeof value === "boolean" ? String(value) : "null";
}

/** The lines of a collection whose first entry starts at the current position, which is the column `indent`. */
function lines<T>(entries: readonly T[], indent: number, write: (entry: T) => string): string {
  const margin = " ".repeat(indent);
  let text = "";
  for (const entry of entries) {
    text += (text === "" ? "" : margin) + write(entry);
    checkText(text.length);
  }
  return text;
}

function entry(key: string, value: Value, indent: number): string {
  const inner = indent + 2;
  if (LINE_BREAK.test(key) || utf8Length(key) > MAX_SIMPLE_KEY) {
    return `? ${node(key, inner)}${" ".repeat(indent)}: ${node(value, inner)}`;
  }
  const lead = `${quote(key)}:`;
  if (!isFilled(value)) return `${lead} ${node(value, inner, indent + lead.length + 1)}`;
  const level = value instanceof Mapping ? inner : indent;
  return `${lead}\n${" ".repeat(level)}${node(value, level)}`;
}

/** A value that starts at `column`, with its further lines at `indent`, and the line break that ends it. */
function node(value: Value, indent: number, column = indent): string {
  if (typeof value === "string") return fitsBlock(value) ? block(value, indent) : `${folded(value, column, indent)}\n`;
  if (!isFilled(value)) return `${wordOf(value)}\n`;
  if (value instanceof Sequence) return lines(value.items, indent, (item) => `- ${node(item, indent + 2)}`);
  return lines(value.sortedEntries, indent, ([key, item]) => entry(key, item, indent));
}

/** The value must be known. */
export function writeYaml(value: Value): string {
  if (typeof value === "string") return node(value, 2, 0);
  return isCollection(value) ? node(value, 0) : `${node(value, 0)}...\n`;
}
