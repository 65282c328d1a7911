import { test } from "uvu";
import * as assert from "uvu/assert";
import { compilePattern } from "../../../src/functions/pattern.js";
import { fails, gives } from "./calls.js";

test("a pattern is unanchored, and compiled once", () => {
  assert.is(compilePattern("b+"), compilePattern("b+"));
  assert.equal([compilePattern("b+").test("abc"), compilePattern("^b").test("abc")], [true, false]);
});

test("an empty match right after a match does not count", () => {
  gives([
    ['regexall("a*", "baac")', ["", "aa", ""]],
    ['regexreplace("a🦊", "x*", "-")', "-a-🦊-"],
  ]);
});

test("a replacement names groups", () => {
  gives([['regexreplace("ab", "(?P<x>a)(b)", "$2$${x}|$01|$constructor|$$")', "ba|||$"]]);
});

test("a pattern that would make other engines backtrack is answered", () => {
  gives([['regexall("(a*)*b", replace(format("%5000s", ""), " ", "a"))', []]]);
});

test("a bad pattern is an error, even if the string is unknown", () => {
  fails([
    ['regex("(?=a)", text)', "not valid"],
    ['regex("(a)(?P<b>b)", "ab")', "all groups must have names"],
  ]);
});

test.run();
