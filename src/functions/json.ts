// JSON as `jsonencode` writes it and `jsondecode` reads it.
import { checkText, LIMIT_EXCEEDED, LimitError } from "../diagnostics/limits.js";
import { Source } from "../diagnostics/source.js";
import type { Expression, Literal } from "../syntax/expression.js";
import { readJson } from "../syntax/json-grammar.js";
import { preview } from "../values/json.js";
import { numberText } from "../values/number.js";
import { sameType } from "../values/types.js";
import { isNumeric, Mapping, objectOf, Sequence, tupleOf, type Value, valueType } from "../values/value.js";
import { CallError } from "./define.js";

const UNSAFE_IN_HTML = /[<>&\u2028\u2029]/g;

/** JSON text with the escapes that Go's encoder adds, so that it can stand inside HTML. */
export const escapedForHtml = (json: string): string =>
  json.replace(UNSAFE_IN_HTML, (unsafe) => `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`);

const quote = (text: string): string => escapedForHtml(JSON.stringify(text));

function joined<T>(items: readonly T[], write: (item: T) => string): string {
  let text = "";
  for (const item of items) {
    text += text === "" ? write(item) : `,${write(item)}`;
    checkText(text.length);
  }
  return text;
}

/** Without spaces, and with sorted keys. The value must be known. */
export function encodeJson(value: Value): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "boolean") return String(value);
  if (value === Infinity || value === -Infinity) throw new CallError("JSON has no infinity");
  if (isNumeric(value)) return numberText(value);
  if (value instanceof Sequence) return `[${joined(value.items, encodeJson)}]`;
  if (!(value instanceof Mapping)) return "null";
  return `{${joined(value.sortedEntries, ([key, item]) => `${quote(key)}:${encodeJson(item)}`)}}`;
}

function nodeValue(node: Expression): Value {
  if (node.kind === "tuple") return tupleOf(node.items.map(nodeValue));
  if (node.kind !== "object") return (node as Literal).value;
  const entries = new Map<string, Value>();
  for (const item of node.items) {
    const [key, value] = [nodeValue(item.key) as string, nodeValue(item.value)];
    const earlier = entries.get(key);
    if (earlier !== undefined && !sameType(valueType(earlier), valueType(value))) {
      throw new CallError(`the property ${preview(key)} is given twice, with values of different types`, 0);
    }
    entries.set(key, value);
  }
  return objectOf(entries);
}

const parse = (text: string): ReturnType<typeof readJson> => readJson(new Source("<json>", text, "json"));

export function decodeJson(text: string): Value {
  if (text.startsWith("\ufeff")) throw new CallError("JSON must not start with a byte order mark", 0);
  const { value, diagnostics } = parse(text);
  const [problem] = diagnostics;
  if (value && !problem) return nodeValue(value);
  if (problem?.code === LIMIT_EXCEEDED) throw new LimitError("nesting");
  const start = problem?.range?.start;
  // Terraform overlooks a closing bracket too many, and all that follows it.
  const before = start && /[}\]]/.test(text.charAt(start.offset)) && parse(text.slice(0, start.offset)).value;
  if (before) return nodeValue(before);
  throw new CallError(`line ${start?.line}, column ${start?.column}: ${problem?.summary}. ${problem?.detail}`, 0);
}
