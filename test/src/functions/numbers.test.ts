import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dataFor, fails, gives, holds } from "./calls.js";

test("rounding and signs keep every digit", () => {
  gives([
    ["tostring(ceil(-0.4))", "0"],
    ["tostring(ceil(-1e-400))", "0"],
    ["tostring(floor(-12345678901234567890.5))", "-12345678901234567891"],
    ["tostring(abs(-12345678901234567890))", "12345678901234567890"],
    ["tostring(max(9007199254740993, 9007199254740992))", "9007199254740993"],
    ["signum(-1e18)", -1],
  ]);
});

test("powers and logarithms are doubles", () => {
  gives([
    ["tostring(pow(10, 23))", "100000000000000000000000"],
    ["pow(10, -5)", 0.00001],
    ["pow(2, -1074)", 5e-324],
    ["tostring(log(0, 2))", "-Inf"],
  ]);
  fails([
    ["pow(-8, 0.5)", "not a real number"],
    ["log(1e400, 10)", "out of range"],
    ["signum(1e19)", "out of range"],
  ]);
});

test("parseint reads a number in any base", () => {
  const wholes = fc.bigInt({ min: -(2n ** 300n), max: 2n ** 300n });
  holds(
    fc.property(wholes, fc.integer({ min: 2, max: 36 }), (whole, base) => {
      assert.is(dataFor("tostring(parseint(digits, base))", { digits: whole.toString(base), base }), String(whole));
    }),
  );
  fails([
    ['parseint("-", 10)', "not a whole number"],
    ['parseint("Z", 37)', "in base 37"],
    ["parseint(10, 2)", "a string is required"],
  ]);
});

test.run();
