import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../../../src/eval/api.js";
import { ANY } from "../../../src/values/types.js";
import { Unknown } from "../../../src/values/value.js";
import { check } from "../eval/outcome.js";

test("what is known around an unknown part stays known", () =>
  check([
    ["length([unk, unk])", "2"],
    ["length(unk_tuple)", "2"],
    ["keys(unk_object)", '["a","b"]'],
    ["values({ b = unk, a = 1 })", "[1,?]"],
    ["concat([unk], [1])", "[?,1]"],
    ["element([unk, 1], 3)", "1"],
    ["slice([unk, 1], 1, 2)", "[1]"],
    ["reverse([unk, 1])", "[1,?]"],
    ['chunklist(["a", unk_string], 1)', '[["a"],[?]]'],
    ["flatten([[unk_string], [{ a = unk }]])", "[?,{a=?}]"],
    ['zipmap(["a", "b"], [unk, 1])', "{a=?,b=1}"],
    ["contains([unk, 1], 1)", "true"],
    ["index([1, unk], 1)", "0"],
    ["coalescelist([1], unk)", "[1]"],
    ['sort(["b", unk_string])', "[?,?]"],
    ['setproduct([unk_string], ["a"])', '[[?,"a"]]'],
  ]));

test("an unknown part that could change the result makes it unknown, with its type", () =>
  check([
    ["index([unk, 1], 1)", "?", "number"],
    ["flatten([unk])", "?", "any"],
    ['distinct(["a", unk_string])', "?", "list(string)"],
    ['one(toset(["a", unk_string]))', "?", "string"],
    ['reverse(toset(["a", unk_string]))', "?", "list(string)"],
    ['matchkeys(["a"], ["k"], [unk_string])', "?", "list(string)"],
    ['setsubtract(["a"], [unk_string])', "?", "set(string)"],
    ["merge(unk_map, unk_map)", "?", "map(string)"],
    ["merge(unk_object, { b = true })", "?", "object({a=string,b=bool})"],
    ["concat(unk_tuple, [true])", "?", "tuple([string,number,bool])"],
    ["values(unk_object)", "?", "tuple([string,number])"],
    ["slice(unk_list, 1, 3)", "[?,?]", "list(string)"],
    ["[for index, item in slice(unk, 0, 2) : index]", "[0,1]"],
    ["length(slice(unk, 1, 1))", "0"],
    ["can(slice(unk_list, 1, 1))", "?"],
    ["slice(unk_list, 2, 1)", "error"],
    ["slice(unk_list, 0, unk_number)", "?", "list(string)"],
    ["slice(unk, 0, 1) == tolist([1])", "?"],
    ["slice(unk_tuple, 1, 2)", "[?]", "tuple([number])"],
    ['lookup(unk_object, "b", "x")', "?", "number"],
    ['zipmap(["a", "b"], unk_tuple)', "?", "object({a=string,b=number})"],
    ["setproduct(unk_list, [1])", "?", "list(tuple([string,number]))"],
  ]));

test("hasindex and haselement do not convert what they look for", () =>
  check([
    ['[for key in [0, 1, -1, 0.5, "0"] : hasindex(["a"], key)]', "[true,false,false,false,false]"],
    ['[for key in ["1", 1, "constructor"] : hasindex(tomap({ 1 = 1 }), key)]', "[true,false,false]"],
    ['hasindex(["a"], unk_number)', "?"],
    ["hasindex(toset([0]), 0)", "error"],
    ['[for value in [1, "1", 2] : haselement([1], value)]', "[true,false,false]"],
    ['haselement(["a", unk_string], "b")', "?"],
  ]));

test("range stops short of its limit", () =>
  check([
    ["length(range(0, 1, 1 / 3))", "3"],
    ["range(-2)", "[0,-1]"],
    ["range(9007199254740992, 9007199254740994)", "[9007199254740992,9007199254740993]"],
    ["range(1, 2, 0)", "error"],
    ["range(1, 2, 3, 4)", "error"],
  ]));

test("an object that is known in part keeps its attributes inside collections", () => {
  const cause = { subject: "aws_vpc.main", reason: "is a resource" };
  const member = (name) => (name === "port" ? 80 : new Unknown(ANY, cause));
  const variables = { vpc: new Unknown(ANY, cause, { notNull: true, member }) };
  const routes = [
    "values({ a = vpc })[0]",
    "merge({ a = vpc }, {}).a",
    'lookup({ a = vpc }, "a", null)',
    "element([vpc], 1)",
    "one(tolist([vpc]))",
    "concat([], [vpc])[0]",
    "flatten([[vpc]])[0]",
    "coalesce(null, vpc)",
    "tomap({ a = vpc, b = { port = 1 } }).a",
  ];
  const rows = routes.flatMap((route) => [
    [`${route}.port`, "80"],
    [`try(${route}.id, "none")`, "?"],
  ]);
  check([...rows, ['lookup(vpc, "port", 1)', "80"], ['lookup(vpc, "id", 1)', "?"]], { variables });
});

const LAWS = [
  "zipmap(keys(m), values(m)) == m",
  "flatten(chunklist(a, 2)) == a",
  "reverse(reverse(a)) == a",
  "length(distinct(a)) == length(toset(a))",
  "length(setunion(a, b)) + length(setintersection(a, b)) == length(toset(a)) + length(toset(b))",
  "alltrue([for x in a : contains(setsubtract(a, b), x) != contains(b, x)])",
  "length(setproduct(a, b)) == length(a) * length(b)",
  "concat(slice(concat(a, b), 0, length(a)), b) == concat(a, b)",
];

test("the functions agree with each other", () => {
  const word = fc.constantFrom("", "a", "b", "10", "9", "__proto__", "é");
  const scopes = fc.record({
    a: fc.array(word),
    b: fc.array(word),
    m: fc.dictionary(word, fc.jsonValue({ maxDepth: 1 })),
  });
  const property = fc.property(scopes, (variables) => {
    for (const law of LAWS) assert.is(evaluate(law, { variables }).value, true, law);
  });
  fc.assert(property, { seed: 7, numRuns: 100 });
});

test.run();
