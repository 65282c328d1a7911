// The numeric verbs of `format`.
import type { Decimal } from "decimal.js";
import { type Numeric, numberText, parseNumber, toBigInt, toDecimal } from "../values/number.js";

/** `%-8.2f` has the flags `-`, the width 8, the precision 2 and the letter `f`. */
export interface Verb {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly letter: string;
}

const [HALF_UP, HALF_DOWN, HALF_EVEN] = [4, 5, 6] as const;
const MANTISSA_BITS = 512;
/** Numbers keep fewer digits than this, so a longer fraction is a tiny number, whose ties are left to chance. */
const MAX_PLACES = 400;

const bitLength = (whole: bigint): number => whole.toString(2).length;

/**
 * How Terraform breaks a tie. It holds the nearest binary fraction of 512 bits, which for 2.675 lies just below
 * the tie and for 1.015 just above it. Only an exact one, such as 0.125, goes to the even digit.
 */
function tieBreak(magnitude: Decimal): Decimal.Rounding {
  const places = magnitude.decimalPlaces();
  if (places === 0 || places > MAX_PLACES) return HALF_EVEN;
  const numerator = BigInt(magnitude.toFixed().replace(".", ""));
  const denominator = 10n ** BigInt(places);
  let scaled = numerator << BigInt(MANTISSA_BITS - 1 + bitLength(denominator) - bitLength(numerator));
  if (bitLength(scaled / denominator) < MANTISSA_BITS) scaled *= 2n;
  const remainder = scaled % denominator;
  if (remainder === 0n) return HALF_EVEN;
  return remainder * 2n > denominator ? HALF_UP : HALF_DOWN;
}

const withLongExponent = (text: string): string => text.replace(/(e[+-])(\d)$/, "$10$2");

function fractionDigits(magnitude: Decimal, { letter, precision }: Verb): string {
  if (letter === "f") return magnitude.toFixed(precision ?? 6, tieBreak(magnitude));
  if (letter === "e" || letter === "E") {
    return withLongExponent(magnitude.toExponential(precision ?? 6, tieBreak(magnitude)));
  }
  const digits = precision === undefined ? undefined : Math.max(1, precision);
  const rounded = digits === undefined ? magnitude : magnitude.toSignificantDigits(digits, tieBreak(magnitude));
  return rounded.e < -4 || rounded.e >= (digits ?? 6) ? withLongExponent(rounded.toExponential()) : rounded.toFixed();
}

function signOf(negative: boolean, flags: string): string {
  if (negative) return "-";
  return flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function pad(lead: string, digits: string, { flags, width }: Verb, zeros: boolean): string {
  if (zeros) return lead + digits.padStart(width - lead.length, "0");
  return flags.includes("-") ? (lead + digits).padEnd(width) : (lead + digits).padStart(width);
}

/** `%e`, `%E`, `%f`, `%g` and `%G`. */
export function formatFraction(number: Numeric, verb: Verb): string {
  const { flags, letter } = verb;
  if (number === Infinity) return pad(flags.includes(" ") ? " " : "+", "Inf", verb, false);
  if (number === -Infinity) return pad("-", "Inf", verb, false);
  // By way of its text, a quotient loses its guard digits.
  const decimal = toDecimal(parseNumber(numberText(number)) as Numeric);
  const digits = fractionDigits(decimal.abs(), verb);
  const cased = letter === "E" || letter === "G" ? digits.toUpperCase() : digits;
  return pad(signOf(decimal.isNegative(), flags), cased, verb, flags.includes("0"));
}

const BASES: Readonly<Record<string, readonly [base: number, prefix: string]>> = {
  b: [2, "0b"],
  o: [8, "0"],
  x: [16, "0x"],
  X: [16, "0X"],
};

/** `%b`, `%d`, `%o`, `%x` and `%X`. The number must be whole. */
export function formatWhole(number: Numeric, verb: Verb): string {
  const { flags, letter, precision } = verb;
  if (number === 0 && precision === 0) return "";
  const [base, prefix] = BASES[letter] ?? [10, ""];
  const signed = base === 10 ? number.toString() : toBigInt(number).toString(base);
  const digits = signed.replace("-", "").padStart(precision ?? 0, "0");
  const lead = signOf(signed.startsWith("-"), flags) + (flags.includes("#") ? prefix : "");
  const zeros = flags.includes("0") && !flags.includes("-") && precision === undefined;
  return pad(lead, letter === "X" ? digits.toUpperCase() : digits, verb, zeros);
}
