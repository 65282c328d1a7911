// What a YAML scalar means to Terraform: the words of YAML 1.1, the numbers of 1.2, and timestamps as RFC 3339 text.
import { readBase64 } from "../base/bytes.js";
import { preview } from "../values/json.js";
import { fromBigInt, type Numeric, parseNumber } from "../values/number.js";
import { NULL, type Value } from "../values/value.js";
import { CallError } from "./define.js";
import { momentOf, momentText } from "./moment.js";

export const CORE_TAG = "tag:yaml.org,2002:";

const meaning = (words: string, value: Value): [string, Value][] => words.split(" ").map((word) => [word, value]);

const WORDS = new Map<string, Value>([
  ["", NULL],
  ...meaning("~ null Null NULL", NULL),
  ...meaning("y Y yes Yes YES on On ON true True TRUE", true),
  ...meaning("n N no No NO off Off OFF false False FALSE", false),
  ...meaning(".inf .Inf .INF +.inf +.Inf +.INF", Infinity),
  ...meaning("-.inf -.Inf -.INF", -Infinity),
]);

const NUMBER = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|0o[0-7]+|0x[\da-fA-F]+)$/;
const PREFIXED = /^([+-]?)(0b[01]+|0o[0-7]+|0x[\da-f]+)$/i;
const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt](?=.*[Z+-])| +(?!.*[Z+-])(?! ))(\d\d?):(\d\d?):(\d\d?)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)?)?$/;
/** The first characters of all that can be something other than a string. */
const MAY_RESOLVE = /^(?:[-+.~\dyYnNtTfFoO]|$)/;

/** A number with a prefix must fit in 64 bits. */
function readNumber(text: string): Numeric | undefined {
  const [, sign, digits] = PREFIXED.exec(text) ?? [];
  if (!digits) return parseNumber(text);
  const magnitude = BigInt(digits);
  return magnitude < 2n ** 64n ? fromBigInt(sign === "-" ? -magnitude : magnitude) : undefined;
}

function readTimestamp(text: string): string | undefined {
  const moment = momentOf(TIMESTAMP.exec(text));
  return moment && momentText(moment);
}

/** What a tag makes of a text that has no meaning by its looks. */
const TAGGED = new Map<string, (text: string) => Value | undefined>([
  ["str", (text) => text],
  ["binary", (text) => readBase64(text) && text],
  ["bool", () => undefined],
  ["int", (text) => readNumber(text.replaceAll("_", ""))],
  ["float", (text) => readNumber(text.replaceAll("_", ""))],
  ["null", () => NULL],
  ["timestamp", readTimestamp],
]);

function byLooks(text: string): Value | undefined {
  const word = WORDS.get(text);
  if (word !== undefined) return word;
  if (/^\.(?:nan|NaN|NAN)$/.test(text)) throw new CallError("HCL has no NaN");
  if (!NUMBER.test(text)) return undefined;
  const number = readNumber(text);
  if (number === undefined) throw new CallError(`${preview(text)} is out of range`);
  return number;
}

export const unsupportedTag = (tag: string): CallError =>
  new CallError(`the tag ${tag.replace(CORE_TAG, "!!")} is not supported here`);

/** As in Terraform, quotes and looks go before any tag but `!!str` and `!!binary`. Throws `CallError`. */
export function scalarValue(text: string, quoted: boolean, tag: string | undefined, keepDates = false): Value {
  if (tag === undefined) {
    if (quoted || !MAY_RESOLVE.test(text)) return text;
    return byLooks(text) ?? (keepDates ? text : (readTimestamp(text) ?? text));
  }
  const name = tag.startsWith(CORE_TAG) ? tag.slice(CORE_TAG.length) : "";
  const read = TAGGED.get(name);
  if (!read) throw unsupportedTag(tag);
  const mayResolve = name !== "str" && name !== "binary" && MAY_RESOLVE.test(text);
  const value = (mayResolve ? (quoted ? text : byLooks(text)) : undefined) ?? read(text);
  if (value === undefined) throw new CallError(`${preview(text)} is no !!${name}`);
  return value;
}
