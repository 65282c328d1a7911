import { graphemeCount, graphemes, normalize } from "../base/unicode.js";
import { counted } from "../diagnostics/diagnostic.js";
import { checkText } from "../diagnostics/limits.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { isWhole, type Numeric } from "../values/number.js";
import { ANY, BOOL, isSequenceType, listType, NUMBER, STRING, type Type } from "../values/types.js";
import {
  isNumeric,
  listOf,
  NOT_NULL,
  Null,
  Sequence,
  Unknown,
  unknownIn,
  unknownLength,
  type Value,
} from "../values/value.js";
import { CallError, define, type FunctionTable } from "./define.js";
import { formatFraction, formatWhole, type Verb } from "./format-number.js";
import { encodeJson } from "./json.js";
import { anything, text } from "./params.js";

/** Verb = "%" Flag* Width? ("." Precision?)? ("[" Index "]")? Letter. A "%" that starts none matches without a letter. */
const VERB = /%%|%([-+# 0]*)([1-9]\d*)?(?:\.(\d*))?(?:\[([1-9]\d*)\])?([a-zA-Z])?/g;
const MAX_PRECISION = 1_000_000;
const SHORTEST: Verb = { flags: "", width: 0, precision: undefined, letter: "g" };

function pad(string: string, { flags, width }: Verb): string {
  if (width === 0) return string;
  const padding = (flags.includes("0") ? "0" : " ").repeat(Math.max(0, width - graphemeCount(string)));
  return flags.includes("-") ? string + padding : padding + string;
}

function formatAsIs(value: Value, verb: Verb): string {
  if (verb.flags.includes("#")) return encodeJson(value);
  if (typeof value === "string") return value;
  return isNumeric(value) ? formatFraction(value, SHORTEST) : encodeJson(value);
}

/** `argument` is the value's place in the call. */
function formatValue(value: Value, verb: Verb, argument: number): string {
  const { letter, precision } = verb;
  const unfit = (problem: string): CallError =>
    new CallError(`${problem} for %${letter}, but the value is ${preview(value)}`, argument);
  const as = <T extends Value>(type: Type): T => {
    const converted = convert(value, type);
    if (converted instanceof Mismatch || converted instanceof Null) throw unfit(`a ${type.kind} is required`);
    return converted as T;
  };
  if (letter === "v") return pad(formatAsIs(value, verb), verb);
  if (letter === "t") return String(as<boolean>(BOOL));
  if (letter === "s" || letter === "q") {
    const string = precision ? graphemes(as(STRING)).slice(0, precision).join("") : as<string>(STRING);
    return pad(letter === "q" ? encodeJson(string) : string, verb);
  }
  if ((precision ?? 0) > MAX_PRECISION) throw new CallError("a precision can be at most 1,000,000", 0);
  if ("eEfgG".includes(letter)) return formatFraction(as(NUMBER), verb);
  if (!"bdoxX".includes(letter)) throw new CallError(`there is no verb %${letter}`, 0);
  const number = as<Numeric>(NUMBER);
  if (!isWhole(number)) throw unfit("a whole number is required");
  return formatWhole(number, verb);
}

function format(spec: string, values: readonly Value[]): string {
  let [next, used, length] = [1, 0, 0];
  const fill = (written: string, flags: string, width?: string, digits?: string, index?: string, letter?: string) => {
    if (written === "%%") return "%";
    if (!letter) throw new CallError(`${preview(written)} lacks the letter of a verb; for a percent sign, write %%`, 0);
    const position = index ? Number(index) : next;
    const value = values[position - 1];
    if (value === undefined) {
      throw new CallError(`${written} needs value ${position}, but the call has ${counted(values.length, "value")}`, 0);
    }
    [next, used] = [position + 1, Math.max(used, position)];
    const precision = digits === undefined ? undefined : Number(digits);
    const verb = { flags, width: Number(width ?? 0), precision, letter };
    checkText(length + verb.width);
    const piece = formatValue(value, verb, position);
    length += piece.length;
    checkText(length);
    return piece;
  };
  const result = spec.replace(VERB, fill);
  if (used < values.length) throw new CallError("no verb of the format uses this value", used + 1);
  return result;
}

function firstUnknown(values: readonly Value[]): Unknown | undefined {
  const value = values.find(unknownIn);
  return value === undefined ? undefined : unknownIn(value);
}

/** The text before the first verb, less a last character that could combine with what follows. */
function knownStart(spec: string): string {
  const start = spec.slice(0, Math.max(0, spec.indexOf("%")));
  return /[-_:;/\\,.(){}[\]|?!~ \t@#$%^&*+"']$/.test(start) ? start : graphemes(start).slice(0, -1).join("");
}

function formatList(spec: string, values: readonly Value[]): Value {
  let count: number | undefined;
  let undecided: Unknown | undefined;
  for (const [index, value] of values.entries()) {
    if (value instanceof Unknown) {
      if (value.type === ANY || isSequenceType(value.type)) undecided ??= value;
    } else if (unknownLength(value)) undecided ??= unknownLength(value);
    else if (value instanceof Sequence) {
      count ??= value.items.length;
      if (value.items.length === count) continue;
      throw new CallError(`it has ${counted(value.items.length, "element")}, but an earlier list ${count}`, index + 1);
    }
  }
  if (undecided) return undecided.derive(listType(STRING), NOT_NULL);
  let length = 0;
  const formatRow = (_: unknown, row: number): Value => {
    const cells = values.map((value) => (value instanceof Sequence ? (value.items[row] as Value) : value));
    const unknown = firstUnknown(cells);
    if (unknown) return unknown.derive(STRING, NOT_NULL);
    const line = normalize(format(spec, cells));
    length += line.length;
    checkText(length);
    return line;
  };
  return listOf(STRING, Array.from({ length: count ?? 1 }, formatRow));
}

const anyValues = anything("values", { nullable: true, unknown: "whole" });

export const FORMAT_FUNCTIONS: FunctionTable = {
  format: define({
    summary: "Fills values into a format, as `printf` does: `%s`, `%05.2f`, `%[2]d`, `%v`.",
    params: [text("format")],
    rest: anyValues,
    returns: STRING,
    run: (spec, ...values) =>
      firstUnknown(values)?.derive(STRING, { notNull: true, prefix: knownStart(spec) }) ?? format(spec, values),
  }),
  formatlist: define({
    summary: "Applies `format` to each row of lists of one length. A value that is no list is used in every row.",
    params: [text("format")],
    rest: anyValues,
    returns: listType(STRING),
    run: (spec, ...values) => formatList(spec, values),
  }),
};
