import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate, unknown } from "../../../src/eval/api.js";
import { listType, STRING } from "../../../src/values/types.js";
import { listOf, Mapping, Sequence, Unknown } from "../../../src/values/value.js";
import { check, show } from "./outcome.js";

test("a choice between numbers keeps their bounds", () =>
  check([
    ["(unk_bool ? 1 : 2) > 0", "true"],
    ["3 <= (unk_bool ? 1 : 2)", "false"],
    ["(unk_bool ? 1 : 2) == 3", "false"],
    ["(unk_bool ? 1 : 2) > 1", "?", "bool"],
    ["(unk_bool ? 1 : unk_number) > 0", "?"],
    ["unk_bool ? 1 : 1", "1"],
  ]));

test("a choice between lists keeps the bounds of their length", () =>
  check([
    ['length(unk_bool ? tolist(["a"]) : tolist(["b", "c"])) > 0', "true"],
    ["unk_bool ? tolist([1]) : tolist([2])", "[?]", "list(number)"],
    ["unk_bool ? tomap({}) : tomap({})", "{}"],
    ['length(toset(["a", unk_string])) < 3', "true"],
    ['length(toset(["a", unk_string])) == 2', "?"],
  ]));

test("a template keeps the text before its first unknown part", () =>
  check([
    ['"web-${unk}" == "db-1"', "false"],
    ['"web-${unk}" == "web-1"', "?"],
    ['length("web-${unk}") > 0', "true"],
    ['"e${unk}" == "\\u00e9"', "?"],
    ['"x${unk}" == null', "false"],
  ]));

test("steps into an unknown value follow its type", () =>
  check([
    ["unk_object.b", "?", "number"],
    ["unk_object.c", "error"],
    ["unk_map.anything", "?", "string"],
    ["unk_tuple[1]", "?", "number"],
    ["unk_tuple[2]", "error"],
    ["unk_tuple[*]", "?", "tuple([string,number])"],
    ["(unk_bool ? { a = 1 } : { a = 2 })[*].a", "[?]", "tuple([number])"],
    ["tolist([1])[unk_number]", "?", "number"],
  ]));

test("equality is decided where the types or the known parts differ", () =>
  check([
    ['unk_list == ["a"]', "false"],
    ['[1, unk_string] == [2, "a"]', "false"],
    ['[1, unk_string] == [1, "a"]', "?"],
    ["[unk] == []", "false"],
    ["{ a = unk } == { b = 1 }", "false"],
    ["{ a = unk } == { a = 1 }", "?"],
  ]));

test("an unknown result has the cause of the unknown that it comes from", () => {
  const size = new Unknown(listType(STRING), { subject: "var.size", reason: "has no value" });
  for (const source of ['"${size[0]}!"', "length(size) + 1", "[for s in size : s]", "try(size[0], 1)", "toset(size)"]) {
    assert.is(evaluate(source, { variables: { size } }).value.cause, size.cause, source);
  }
});

const written = (strings, ...parts) =>
  fc.tuple(...parts).map((values) => `(${String.raw({ raw: strings }, ...values)})`);

const grammar = fc.letrec((tie) => {
  const [string, number, bool, list] = ["string", "number", "bool", "list"].map(tie);
  const sort = (leaves, ...forms) =>
    fc.oneof({ maxDepth: 4, depthIdentifier: "expression" }, fc.constantFrom(...leaves), ...forms);
  return {
    string: sort(
      ["s", '"a"', '"a-"', '""'],
      written`"a-\${${string}}"`,
      written`"\${${string}}\${${number}}"`,
      written`${bool} ? ${string} : ${string}`,
      written`coalesce(${string}, ${string})`,
      written`element(${list}, ${number})`,
      written`lookup({ a = ${string} }, ${string}, "b")`,
      written`merge({ a = ${string} }, { (${string}) = "b" }).a`,
    ),
    number: sort(
      ["n", "0", "1", "2"],
      written`${bool} ? ${number} : ${number}`,
      written`${number} - ${number}`,
      written`length(${list})`,
      written`length(${string})`,
      written`length(toset(${list}))`,
      written`index(${list}, ${string})`,
    ),
    bool: sort(
      ["b", "true", "false"],
      written`${number} ${fc.constantFrom("<", "<=", ">", ">=", "==", "!=")} ${number}`,
      written`${bool} ${fc.constantFrom("&&", "||")} ${bool}`,
      written`${string} == ${string}`,
      written`${list} == ${list}`,
      written`contains(${list}, ${string})`,
      written`${fc.constantFrom("alltrue", "anytrue")}([${bool}, ${bool}])`,
    ),
    list: sort(
      ["l", 'tolist(["a"])', 'tolist(["b", s])', "compact([])"],
      written`tolist([${string}, ${string}])`,
      written`${bool} ? ${list} : ${list}`,
      written`concat(${list}, ${list})`,
      written`${fc.constantFrom("sort", "distinct", "compact", "reverse")}(${list})`,
      written`tolist(setunion(${list}, ${list}))`,
      written`compact([for x in ${list} : x if ${bool}])`,
      written`coalescelist(${list}, ${list})`,
    ),
  };
});

/** Whether the value is what the partial one says, wherever that is known. */
function agrees(partial, value) {
  if (partial instanceof Unknown) return true;
  if (!(partial instanceof Sequence || partial instanceof Mapping)) return show(partial) === show(value);
  return (
    partial.items.length === value.items.length && partial.items.every((item, at) => agrees(item, value.items[at]))
  );
}

test("what is known of a result holds for any values of the unknown variables", () => {
  const word = fc.constantFrom("", "a", "b", "a-", "a-a", "\u0301");
  const values = fc.record({
    s: word,
    n: fc.integer({ min: -1, max: 3 }),
    b: fc.boolean(),
    l: fc.array(word, { maxLength: 3 }).map((items) => listOf(STRING, items)),
  });
  const open = { s: unknown("string"), n: unknown("number"), b: unknown("bool"), l: unknown("list(string)") };
  let decided = 0;
  const law = fc.property(fc.oneof(...Object.values(grammar)), values, (source, variables) => {
    const actual = evaluate(source, { variables });
    if (actual.diagnostics.length > 0) return;
    const partial = evaluate(source, { variables: open });
    assert.equal(partial.diagnostics, []);
    assert.ok(agrees(partial.value, actual.value), `${show(partial.value)} against ${show(actual.value)}`);
    if (!(partial.value instanceof Unknown) && /\b[snbl]\b(?!")/.test(source)) decided++;
  });
  fc.assert(law, { seed: 3, numRuns: 1500 });
  assert.ok(decided > 50, `only ${decided} results were decided`);
});

test.run();
