import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  add,
  divide,
  fromBigInt,
  modulo,
  multiply,
  numberText,
  parseNumber,
  subtract,
} from "../../../src/values/number.js";
import { check } from "../eval/outcome.js";

const SEEDED = { seed: 5, numRuns: 300 };
const wholes = fc.oneof(fc.bigInt(-99n, 99n), fc.bigInt(-(2n ** 54n), 2n ** 54n), fc.bigInt(-(10n ** 70n), 10n ** 70n));

test("arithmetic on whole numbers is exact on both sides of 2^53", () => {
  const law = fc.property(wholes, wholes, (a, b) => {
    const result = (operation) => BigInt(numberText(operation(fromBigInt(a), fromBigInt(b))));
    assert.equal([add, subtract, multiply].map(result), [a + b, a - b, a * b]);
    if (b !== 0n) assert.is(result(modulo), a % b);
  });
  fc.assert(law, SEEDED);
});

test("multiplying undoes dividing", () => {
  const law = fc.property(fc.integer(), fc.integer({ min: 1 }), (a, b) => multiply(divide(a, b), b) === a);
  fc.assert(law, SEEDED);
});

test("a number has one form, which its text gives back", () => {
  const doubles = fc.double({ noNaN: true, min: -1e15, max: 1e15 });
  fc.assert(
    fc.property(doubles, (number) => parseNumber(numberText(number)) === number),
    SEEDED,
  );
});

test("infinities and huge numbers", () =>
  check([
    ["1 / 0 > 1e400", "true"],
    ['"-inf" < 0', "true"],
    ["1 / (1 / 0)", "0"],
    ["1 / 0 - 1 / 0", "error"],
    ["5 % (1 / 0)", "error"],
    ["5.5 % 0", "5.5"],
    ["-5.5 % 2", "-1.5"],
    ["1 % 0.1", "0"],
    ["11 % 5.1", `0.8${"0".repeat(152)}24`],
    ["0.9 % 0.3", `0.2${"9".repeat(153)}4`],
    ["1e200 % 7", "2"],
    ["1e500000000 % 7", "error"],
    ["1e-400 > 0", "true"],
  ]));

test.run();
