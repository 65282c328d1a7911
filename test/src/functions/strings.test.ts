import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { isKnown } from "../../../index.js";
import { anyText, dataFor, fails, gives, holds, valueFor } from "./calls.js";

test("case is mapped one code point at a time", () => {
  gives([
    ['upper("maße ᾳ")', "MAßE ᾼ"],
    ['lower("İΣ")', "iσ"],
    ['title("ǆa x_y x-y 1a é\\u2003é")', "ǅa X_y X-Y 1a É\u2003É"],
  ]);
});

test("lengths and offsets count graphemes", () => {
  gives([
    ['strlen("🇩🇪q\\u0303")', 2],
    ['substr("a🇩🇪b", 1, 1)', "🇩🇪"],
    ['substr("abc", 1, 0)', ""],
    ['substr("abc", -2, 0)', "bc"],
    ['substr("abc", 0, 1e18)', "abc"],
  ]);
});

test("trimming never splits a surrogate pair", () => {
  gives([
    ['trim("🦊🦁a🦊", "🦊")', "🦁a"],
    ['trim("🦊", "🦊")', ""],
  ]);
});

test("join undoes split", () => {
  holds(
    fc.property(anyText, fc.constantFrom("", ",", "a"), (string, by) => {
      assert.is(dataFor("join(by, split(by, string))", { string, by }), string);
    }),
  );
});

test("the known start of an unknown string can settle startswith", () => {
  gives([
    ['startswith("arn:${text}", "arn")', true],
    ['startswith(format("arn:%s", text), "urn")', false],
  ]);
  assert.not(isKnown(valueFor('startswith("arn:${text}", "arn:aws")')));
});

test("a template needs only the variables that it uses to be known", () => {
  gives([['templatestring("$${a}!", { a = 1, b = text })', "1!"]]);
  fails([['templatestring("", [])', "a map is required"]]);
});

test("paths are read as text", () => {
  gives([
    ['dirname("../../a/../b/c")', "../../b"],
    ['dirname("/../a")', "/"],
    ['basename("///")', "/"],
  ]);
  assert.is(valueFor('pathexpand("~/.ssh")').cause.subject, "pathexpand()");
  fails([['pathexpand("~root")', "another user"]]);
});

test("growth stops at the limits", () => {
  fails([
    ['indent(1e12, "a\\nb")', "Limit exceeded"],
    ['replace(format("%10000s", ""), "", format("%10000s", ""))', "Limit exceeded"],
    ['split("", format("%1000001s", ""))', "Limit exceeded"],
    ['indent(-1, "a")', "must not be negative"],
  ]);
});

test.run();
