// A remainder as Terraform works it out, in binary numbers of 512 bits. It is the one operation in which their
// rounding reaches the leading digits: `0.9 % 0.3` is nearly 0.3 there, and not 0.
import type { Decimal } from "decimal.js";

/** The denominator is positive. */
type Fraction = readonly [numerator: bigint, denominator: bigint];

const BITS = 512;

const bitLength = (whole: bigint): number => whole.toString(2).length;

/** The nearest number of 512 bits. A tie goes to the even one. */
function nearest([numerator, denominator]: Fraction): Fraction {
  if (numerator < 0n) {
    const [size, unit] = nearest([-numerator, denominator]);
    return [-size, unit];
  }
  const scaled = (shift: bigint): Fraction =>
    shift < 0n ? [numerator, denominator << -shift] : [numerator << shift, denominator];
  const guess = BigInt(BITS - bitLength(numerator) + bitLength(denominator));
  const [over, under] = scaled(guess);
  const shift = bitLength(over / under) > BITS ? guess - 1n : guess;
  const [top, bottom] = scaled(shift);
  const [floor, excess] = [top / bottom, 2n * (top % bottom) - bottom];
  const bits = excess > 0n || (excess === 0n && floor % 2n === 1n) ? floor + 1n : floor;
  return shift < 0n ? [bits << -shift, 1n] : [bits, 1n << shift];
}

function binary(decimal: Decimal): Fraction {
  const [whole, fraction = ""] = decimal.toFixed().split(".");
  return nearest([BigInt(whole + fraction), 10n ** BigInt(fraction.length)]);
}

/** Both numbers are finite and of moderate size, and `divisor` is not zero. The result has the fewest digits that name it. */
export function binaryRemainder(dividend: Decimal, divisor: Decimal): Decimal {
  const [[a, aUnit], [b, bUnit]] = [binary(dividend), binary(divisor.abs())];
  const [quotient, quotientUnit] = nearest([a * bUnit, aUnit * b]);
  const [product, productUnit] = nearest([b * (quotient / quotientUnit), bUnit]);
  const [rest, restUnit] = nearest([a * productUnit - product * aUnit, aUnit * productUnit]);
  const Exact = dividend.constructor as typeof Decimal;
  const exact = new Exact(rest.toString()).dividedBy(restUnit.toString());
  const namesIt = (decimal: Decimal): boolean => {
    const [size, unit] = binary(decimal);
    return size * restUnit === rest * unit;
  };
  // Up to 153 digits, no two decimals share a binary number.
  return [153, 154].map((digits) => exact.toSignificantDigits(digits)).find(namesIt) ?? exact.toSignificantDigits(155);
}
