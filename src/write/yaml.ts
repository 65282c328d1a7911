// YAML for people to read: keys keep their order, and quotes stand only where YAML 1.1 or 1.2 needs them.
import { once } from "../base/lazy.js";
import { placeholder, stringify } from "../values/json.js";
import { isCollection, Sequence, Unknown, type Value } from "../values/value.js";

const NEEDS_QUOTES = once(() => /^(?![\p{L}_/$(])|[^\p{L}\p{N}_/$(){}[\].,=*@+ -]| $/u);
const KEYWORD = /^(?:true|false|null|yes|no|on|off|y|n|nan|inf|infinity)$/i;
const UNPRINTABLE = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/g;
/** YAML allows a key of at most 1,024 characters without a `?` before it. */
const MAX_KEY = 1000;

function stringText(text: string): string {
  if (!NEEDS_QUOTES().test(text) && !KEYWORD.test(text)) return text;
  return JSON.stringify(text).replace(UNPRINTABLE, (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A literal block, for lines that need no hint about their indentation or their end. */
function blockText(text: string, indent: string): string | undefined {
  const fits = /^\S/.test(text) && /\S\n?$/.test(text) && text.search(UNPRINTABLE) < 0 && !text.includes(" \n");
  if (!fits || !text.includes("\n")) return undefined;
  const lines = text.replace(/\n$/, "").split("\n");
  return [text.endsWith("\n") ? "|" : "|-", ...lines.map((line) => line && indent + line)].join("\n");
}

function isFilled(value: Value): boolean {
  const shown = value instanceof Unknown ? value.facts.shownAs : value;
  return isCollection(shown) && shown.elementCount > 0;
}

/** A value that starts at the column `indent`. */
function nodeText(value: Value, indent: string): string {
  if (value instanceof Unknown) return nodeText(value.facts.shownAs ?? placeholder(value), indent);
  if (typeof value === "string") return blockText(value, indent || "  ") ?? stringText(value);
  if (!isCollection(value) || !isFilled(value)) return stringify(value);
  const inner = `${indent}  `;
  const entry = ([key, item]: [string, Value]): string => {
    const name = stringText(key);
    const lead = name.length > MAX_KEY ? `? ${name}\n${indent}` : name;
    return `${lead}:${isFilled(item) ? `\n${inner}` : " "}${nodeText(item, inner)}`;
  };
  const lines =
    value instanceof Sequence
      ? value.items.map((item) => `- ${nodeText(item, inner)}`)
      : Array.from(value.entries, entry);
  return lines.join(`\n${indent}`);
}

/** A document, with its final line break. As in JSON, numbers keep their digits and an unknown part is `${expression}`. */
export const yamlText = (value: Value): string => `${nodeText(value, "")}\n`;
