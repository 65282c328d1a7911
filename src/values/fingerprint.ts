// Terraform orders a set of collections by a text that it makes of each. The spelling here gives the same order.
import { type Numeric, numberText, toDecimal } from "./number.js";
import { isNumeric, Null, Sequence, Unknown, type Value } from "./value.js";

const SHORT_ESCAPES = new Map(
  Array.from('"\\\x07\b\f\n\r\t\v', (character, index) => [character, '"\\abfnrtv'[index]]),
);

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [mark, width] = code < 0x80 ? ["x", 2] : code <= 0xffff ? ["u", 4] : ["U", 8];
  return `\\${SHORT_ESCAPES.get(character) ?? mark + code.toString(16).padStart(width, "0")}`;
}

const quoted = (text: string): string => `"${text.replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, escapeCharacter)}"`;

/** Ten digits decide the order. The others follow where there are any, to tell numbers apart. */
function digits(number: Numeric): string {
  if (number === 0) return "0";
  if (
    typeof number === "number" &&
    (!Number.isFinite(number) || (Number.isInteger(number) && Math.abs(number) < 1e10))
  ) {
    return numberText(number);
  }
  const exact = toDecimal(number);
  const short = exact.toSignificantDigits(10);
  const text = short.e < -4 || short.e >= 10 ? short.toExponential().replace(/(e[+-])(\d)$/, "$10$2") : short.toFixed();
  return short.eq(exact) ? text : `${text};=${numberText(number)}`;
}

/** Text that is equal for equal known values of one type, and for no others. */
export function fingerprint(value: Value): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "boolean") return value ? "T" : "F";
  if (isNumeric(value)) return digits(value);
  if (value instanceof Null) return "~";
  if (value instanceof Unknown) return "?";
  if (value instanceof Sequence) {
    const inner = value.items.map((item) => `${fingerprint(item)};`).join("");
    return value.kind === "tuple" ? `<${inner}>` : `[${inner}]`;
  }
  const keyed = value.kind === "map";
  const parts = value.sortedEntries.map(([key, item]) => `${keyed ? `${quoted(key)}:` : ""}${fingerprint(item)};`);
  return keyed ? `{${parts.join("")}}` : `<${parts.join("")}>`;
}
