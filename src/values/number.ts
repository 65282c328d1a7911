import type { Decimal } from "decimal.js";
import { once } from "../base/lazy.js";
import packages from "../base/packages.cjs";
import { checkText } from "../diagnostics/limits.js";
import { binaryRemainder } from "./binary-remainder.js";

/** A number that no double stands for exactly. */
export class BigNumber {
  /** @internal */
  readonly decimal: Decimal;

  /** @internal */
  constructor(decimal: Decimal) {
    this.decimal = decimal;
  }

  /** @internal About the length of its text. */
  get exponentSize(): number {
    return Math.abs(this.decimal.e);
  }

  /** All its digits, without an exponent. */
  toString(): string {
    checkText(this.exponentSize);
    const decimal = this.decimal.toSignificantDigits(DIGITS);
    if (this.exponentSize <= DIGITS) return decimal.toFixed();
    // `toFixed` adds its zeros one at a time.
    const sign = decimal.isNegative() ? "-" : "";
    const digits = decimal.toExponential().replace(/^-|\.|e.*/g, "");
    return sign + (decimal.e > 0 ? digits.padEnd(decimal.e + 1, "0") : `0.${"0".repeat(-decimal.e - 1)}${digits}`);
  }
}

/**
 * An exact decimal number. A JavaScript number stands for the decimal that it prints as, and is used
 * whenever it can be: for safe integers, short fractions and the infinities. So one number has one form.
 */
export type Numeric = number | BigNumber;

/** Terraform's numbers have 512 bits, which is 155 digits. */
const DIGITS = 155;
/** Quotients keep more digits than other results, so that `1 / 3 * 3` rounds back to 1. */
const GUARD_DIGITS = 15;
/** A remainder takes a long division, which has to end soon. */
const MAX_QUOTIENT_DIGITS = 10_000;

const Exact = once(() => packages.decimal().Decimal.clone({ precision: DIGITS + GUARD_DIGITS, maxE: 6e8, minE: -6e8 }));

/** @internal */
export const toDecimal = (number: Numeric): Decimal =>
  typeof number === "number" ? new (Exact())(number) : number.decimal;

/** @internal */
export function fromDecimal(decimal: Decimal): Numeric {
  const double = decimal.toNumber();
  if (!decimal.isFinite()) return double;
  return Math.abs(double) <= Number.MAX_SAFE_INTEGER && decimal.eq(double) ? double : new BigNumber(decimal);
}

/** The number that a double prints as. It must not be NaN. */
export const fromDouble = (double: number): Numeric =>
  Math.abs(double) <= Number.MAX_SAFE_INTEGER ? double : fromDecimal(toDecimal(double));

export const toDouble = (number: Numeric): number => (typeof number === "number" ? number : number.decimal.toNumber());

export const fromBigInt = (whole: bigint): Numeric => parseNumber(whole.toString()) as Numeric;

/** The number must be whole. */
export const toBigInt = (number: Numeric): bigint => BigInt(number.toString());

const DECIMAL_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** Reads decimal text. Gives undefined for anything else, and for an exponent beyond all range. */
export function parseNumber(text: string): Numeric | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  if (text.length <= 15 && match[1] === undefined) return Number(text);
  const decimal = new (Exact())(text).toSignificantDigits(DIGITS + GUARD_DIGITS);
  return decimal.isFinite() ? fromDecimal(decimal) : undefined;
}

/** All the digits, without an exponent, as Terraform converts a number to a string. */
export function numberText(number: Numeric): string {
  if (typeof number !== "number") return number.toString();
  if (!Number.isFinite(number)) return number > 0 ? "+Inf" : "-Inf";
  if (Object.is(number, -0)) return "-0";
  const text = String(number);
  return text.includes("e") ? toDecimal(number).toFixed() : text;
}

export const isWhole = (number: Numeric): boolean =>
  typeof number === "number" ? Number.isInteger(number) : number.decimal.isInteger();

export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  return toDecimal(a).toSignificantDigits(DIGITS).cmp(toDecimal(b).toSignificantDigits(DIGITS));
}

/** The result is NaN where there is no answer, as for `0 / 0`; the caller reports that. */
export type Arithmetic = (a: Numeric, b: Numeric) => Numeric;

function arithmetic(fast: (a: number, b: number) => number, exact: (a: Decimal, b: Decimal) => Decimal): Arithmetic {
  return (a, b) => {
    if (Number.isSafeInteger(a) && Number.isSafeInteger(b)) {
      const result = fast(a as number, b as number);
      if (Number.isSafeInteger(result)) return result;
    }
    return fromDecimal(exact(toDecimal(a), toDecimal(b)));
  };
}

const rounded = (decimal: Decimal): Decimal => decimal.toSignificantDigits(DIGITS);

export const add: Arithmetic = arithmetic(
  (a, b) => a + b,
  (a, b) => rounded(a.plus(b)),
);

export const subtract: Arithmetic = arithmetic(
  (a, b) => a - b,
  (a, b) => rounded(a.minus(b)),
);

export const multiply: Arithmetic = arithmetic(
  (a, b) => a * b,
  (a, b) => rounded(a.times(b)),
);

export const divide: Arithmetic = arithmetic(
  (a, b) => (a % b === 0 ? a / b : Number.NaN),
  (a, b) => {
    // A quotient of an earlier quotient that is round but for its guard digits is round.
    const quotient = a.dividedBy(b);
    return rounded(quotient).precision() < DIGITS - GUARD_DIGITS ? rounded(quotient) : quotient;
  },
);

/** The remainder has the sign of the dividend. As in Terraform, a divisor of 0 leaves the dividend. */
export const modulo: Arithmetic = arithmetic(
  (a, b) => (b === 0 ? a : (a % b) + 0),
  (a, b) => {
    if (b.isZero() && a.isFinite()) return a;
    const quotientDigits = a.e - b.e;
    if (!a.isFinite() || !b.isFinite() || quotientDigits > MAX_QUOTIENT_DIGITS) return toDecimal(Number.NaN);
    const isModerate = Math.max(Math.abs(a.e), Math.abs(b.e)) <= DIGITS && quotientDigits <= DIGITS - GUARD_DIGITS;
    return isModerate && !a.isZero() && !(a.isInteger() && b.isInteger()) ? binaryRemainder(a, b) : a.modulo(b);
  },
);

export const negate = (number: Numeric): Numeric =>
  typeof number === "number" ? -number : new BigNumber(number.decimal.negated());
