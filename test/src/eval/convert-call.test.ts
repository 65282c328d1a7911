import { test } from "uvu";
import { table } from "../../table.js";
import { check } from "./outcome.js";

test("convert() converts as a variable's type does", () =>
  check([
    ['convert(["b", "a", "b"], set(string))', '["a","b"]', "set(string)"],
    ["convert({}, object({ heat = optional(number, 900) }))", "{heat=900}"],
    ["convert({ a = 1 }, object({ a = any, b = optional(bool) }))", "{a=1,b=null}", "object({a=number,b=bool})"],
    ['convert([1, "a"], list(any))', '["1","a"]', "list(string)"],
    ["convert(null, list(string))", "null", "list(string)"],
    ["core::convert(1, string)", '"1"'],
    ["convert(unk, map(number))", "?", "map(number)"],
    ['try(convert("x", number), 0)', "0"],
    ['convert("x", number)', "error"],
    ['convert(1, "string")', "error"],
    ["convert([], list)", "error"],
    ["convert({}, object({ a = optional(number, nothing) }))", "error"],
    ["convert(1)", "error"],
    ["convert([1, 2]...)", "error"],
    ['templatestring("$${convert(n, string)}!", { n = 1 })', '"1!"'],
  ]));

test.run();

table("convert()", {
  "in a query": {
    files: "a = [2, 1, 2]",
    run: ["[convert(a, set(string)), convert(a[0], string)]", "."],
    json: [[["1", "2"], "2"]],
  },
});
