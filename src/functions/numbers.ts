import { preview } from "../values/json.js";
import {
  compareNumbers,
  fromBigInt,
  fromDecimal,
  fromDouble,
  type Numeric,
  negate,
  toDouble,
} from "../values/number.js";
import { ANY, NUMBER } from "../values/types.js";
import { CallError, define, defineVariadic, type FunctionTable, type HclFunction, type Param } from "./define.js";
import { integer, numeric } from "./params.js";
import { int64 } from "./whole-numbers.js";

const double = (name: string): Param<number> => ({
  name,
  type: NUMBER,
  read(value) {
    const nearest = toDouble(value as Numeric);
    if (Number.isFinite(nearest) || typeof value === "number") return nearest;
    throw new CallError(`${preview(value)} is out of range`);
  },
});

/** A number is not converted, as its decimal digits would be read in another base. */
const digitText: Param<string> = {
  name: "string",
  type: ANY,
  read(value) {
    if (typeof value === "string") return value;
    throw new CallError(`a string is required, but the value is ${preview(value)}`);
  },
};

function real(result: number): Numeric {
  if (Number.isNaN(result)) throw new CallError("the result is not a real number");
  return fromDouble(result);
}

/** Whole powers are taken by squaring, which gives the same last digits as Terraform. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && !Number.isFinite(exponent))) return 1;
  if (!Number.isSafeInteger(exponent)) return base ** exponent;
  let product = 1;
  for (let [factor, left] = [base, Math.abs(exponent)]; left > 0; left = Math.floor(left / 2)) {
    if (left % 2 === 1) product *= factor;
    factor *= factor;
  }
  if (product === 0 || !Number.isFinite(product)) return base ** exponent;
  return exponent < 0 ? 1 / product : product;
}

const DIGITS = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/** Halving keeps a long number from taking quadratic time. */
function digitsValue(digits: readonly number[], base: bigint): bigint {
  if (digits.length <= 32) return digits.reduce((sum, digit) => sum * base + BigInt(digit), 0n);
  const half = digits.length >> 1;
  return digitsValue(digits.slice(0, -half), base) * base ** BigInt(half) + digitsValue(digits.slice(-half), base);
}

function parseInteger(string: string, base: number): Numeric {
  if (base < 2 || base > DIGITS.length) throw new CallError("the base must be from 2 to 62", 1);
  const digits = Array.from(string.replace(/^[+-]/, ""), (digit) => {
    const index = DIGITS.indexOf(digit);
    return base <= 36 && index >= 36 ? index - 26 : index;
  });
  if (digits.length === 0 || digits.some((digit) => digit < 0 || digit >= base)) {
    throw new CallError(`${preview(string)} is not a whole number in base ${base}`, 0);
  }
  const magnitude = digitsValue(digits, BigInt(base));
  return fromBigInt(string.startsWith("-") ? -magnitude : magnitude);
}

const rounding = (summary: string, direction: "ceil" | "floor"): HclFunction =>
  define({
    summary,
    params: [numeric("number")],
    returns: NUMBER,
    // Adding 0 turns -0 into 0.
    run: (number) =>
      typeof number === "number" ? Math[direction](number) + 0 : fromDecimal(number.decimal[direction]().plus(0)),
  });

const extreme = (summary: string, sign: 1 | -1): HclFunction =>
  defineVariadic({
    summary,
    params: [numeric("number")],
    rest: numeric("numbers"),
    returns: NUMBER,
    run: (numbers) => numbers.reduce((best, number) => (compareNumbers(number, best) === sign ? number : best)),
  });

export const NUMBER_FUNCTIONS: FunctionTable = {
  abs: define({
    summary: "A number without its sign.",
    params: [numeric("number")],
    returns: NUMBER,
    run(number) {
      if (typeof number === "number") return Math.abs(number);
      return compareNumbers(number, 0) < 0 ? negate(number) : number;
    },
  }),
  ceil: rounding("Rounds up to a whole number.", "ceil"),
  floor: rounding("Rounds down to a whole number.", "floor"),
  log: define({
    summary: "The logarithm in a base, to the precision of a double.",
    params: [double("number"), double("base")],
    returns: NUMBER,
    run: (number, base) => real(Math.log(number) / Math.log(base)),
  }),
  max: extreme("The greatest of the numbers.", 1),
  min: extreme("The least of the numbers.", -1),
  parseint: define({
    summary: "Reads a whole number in a base from 2 to 62.",
    params: [digitText, integer("base")],
    returns: NUMBER,
    run: parseInteger,
  }),
  pow: define({
    summary: "A number raised to a power, to the precision of a double.",
    params: [double("number"), double("power")],
    returns: NUMBER,
    run: (number, exponent) => real(power(number, exponent)),
  }),
  signum: define({
    summary: "The sign of a whole number: -1, 0 or 1.",
    params: [int64("number")],
    returns: NUMBER,
    run: Math.sign,
  }),
};
