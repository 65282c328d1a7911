import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { isKnown, typeOf } from "../../../index.js";
import { dataFor, fails, gives, holds, valueFor } from "./calls.js";

test("flags, width and precision", () => {
  gives([
    ['format("%#o %#x %#b %#X", 8, 255, 5, 255)', "010 0xff 0b101 0XFF"],
    ['format("%.0d|%05.3d|%-05d|% d|%+06d", 0, 1, 1, 2, -3)', "|  001|1    | 2|-00003"],
    ['format("%f %5e % f", 1 / 0, -1 / 0, 1 / 0)', "+Inf  -Inf  Inf"],
    ['format("%.f %.0g %.10G", 1.5, 25, 1e10)', "2 2e+01 1E+10"],
    ['format("%3s|%.1s|%.0s", "🇩🇪", "q\\u0303x", "ab")', "  🇩🇪|q\u0303|ab"],
    ['format("%3[2]d %[1]t", "true", 7)', "  7 true"],
  ]);
});

test("a tie goes the way of the nearest binary fraction", () => {
  gives([['format("%.2f %.2f %.1f %.1f %.1f", 1.015, 1.025, 0.05, 0.25, 0.35)', "1.02 1.02 0.1 0.2 0.3"]]);
});

test("whole numbers keep every digit", () => {
  holds(
    fc.property(fc.bigInt({ min: -(10n ** 100n), max: 10n ** 100n }), (whole) => {
      assert.is(dataFor(`format("%d %[1]x %.1[1]f", ${whole})`), `${whole} ${whole.toString(16)} ${whole}.0`);
    }),
  );
});

test("a bad format is an error", () => {
  fails([
    ['format("%[0]d", 1)', "lacks the letter"],
    ['format("%y", 1)', "no verb %y"],
    ['format("%[3]d", 1)', "needs value 3"],
    ['format("%[1]d", 1, 2)', "no verb of the format uses"],
    ['format("%d", "x")', "a number is required for %d"],
    ['format("%.2000000f", 1)', "at most 1,000,000"],
    ['format("%99999999999s", "")', "Limit exceeded"],
  ]);
});

test("formatlist leaves only the rows with an unknown value unknown", () => {
  gives([
    ['formatlist("%s!", ["a", text])[0]', "a!"],
    ['length(formatlist("%s%s", [1, 2], text))', 2],
    ['formatlist("%s\\u0303", ["n"])', ["ñ"]],
  ]);
  const open = valueFor('length(formatlist("%s", texts))');
  assert.equal([isKnown(open), typeOf(open)], [false, "number"]);
});

test.run();
