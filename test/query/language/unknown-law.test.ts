// What a query says for certain while a variable is unknown, it says for any value in that variable's place.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { memoryHost } from "../../../engine/hosts/memory.js";
import { audit, queryFiles } from "../../../index.js";
import { folder } from "../../bin/run.js";
import { ask } from "./cases.js";

const pick = (...choices) => fc.constantFrom(...choices);
/** Text with generated parts. */
const made = (strings, ...parts) => fc.tuple(...parts).map((found) => String.raw({ raw: strings }, ...found));

const VALUES = {
  string: ['"x"', '"y"', '"1"', '"true"', '""', '"k"', '"p"'],
  number: ["0", "1", "2", "-1"],
  bool: ["true", "false"],
  "list(string)": ["[]", '["x"]', '["x", "y"]', '["1", null]'],
  "set(string)": ["[]", '["x"]', '["y", "x"]'],
  "map(any)": ["{}", '{ k = "x" }', "{ k = 1, p = 2 }", '{ "0" = "x" }', "{ k = { p = 1 } }"],
  "list(object({ p = any }))": ["[]", "[{ p = 1 }]", "[{ p = 2 }, { p = 1 }]"],
  "object({ k = string })": ['{ k = "x" }', "{ k = null }"],
};
const variable = pick(...Object.keys(VALUES)).chain((type) =>
  fc.record({ type: pick(type, "any"), value: pick(...VALUES[type], "null") }),
);

const written = pick(
  ...["var.u", "var.u", "var.u", '"x"', "1", "null", "[]", '["x", 1]', "{ k = 1 }", "[{ p = 1 }, { p = 2 }]"],
  ...['"x${var.u}"', '[var.u, "x"]', "[var.u]", '{ k = var.u, p = "x" }', "[{ p = var.u }, { p = 1 }]"],
  ...["[var.u, { p = 1 }]", "{ (var.u) = 1, p = 2 }", '{ k = "x", (var.u) = 1 }', '{ "k${var.u}" = 1 }'],
  ...['toset([var.u, "x"])', 'var.u == "x" ? 1 : 2', 'var.u == null ? [] : ["x"]', "merge({ k = 1 }, var.u)"],
  ...["[for e in var.u : e]", "length(var.u)", "try(var.u.k, null)", "jsonencode({ k = var.u })"],
);
const STATIC_BLOCKS = ["", "d { p = 1 }", "d { p = var.u }", "d {\n p = 2\n k = var.u\n}"];
const DYNAMIC_BLOCKS = ["var.u", '[var.u, "x"]', 'var.u == "x" ? [1] : []'].flatMap((collection) =>
  ["1", "d.value"].map((p) => `dynamic "d" {\n for_each = ${collection}\n content { p = ${p} }\n}`),
);

const resources = (blocks) =>
  fc
    .array(made`a = ${written}\nb = ${written}\n${pick(...blocks)}\n${pick(...blocks)}`, { minLength: 8, maxLength: 8 })
    .map((bodies) => bodies.map((body, index) => `resource "t" "r${index}" {\n${body}\n}\n`).join(""));

const constant = pick('"x"', "'1'", "1", "2", "true", "null", '["x"]', "[]", "{ k = 1 }");
const inner = pick("p", "!p", "p = 1", "p != 1", "p > 1", '. = "x"', '. != "x"', "k = null");
const step = fc.oneof(
  pick("/k", "/p", "/*", "/(k,p)", "[0]", "[1]", "[-1]", '["k"]', "[*]", "[b]", "/k/..[*]", ".0"),
  made`{${inner}}`,
);
const path = made`${pick("a", "a", "b", "d", "(a,b)")}${fc.array(step, { maxLength: 3 }).map((steps) => steps.join(""))}`;

const { value, condition } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    path,
    made`${pick("count", "has", "all", "length", "upper", "keys", "jsondecode", "tostring")}(${path})`,
    made`${pick("coalesce", "try", "concat")}(${path}, ${constant})`,
    made`[for e in all(${path}) : 1 if e ${pick("= 1", '!= "x"')}]`,
    made`(${tie("condition")} ? 1 : 2)`,
    made`(${path} + 1)`,
  ),
  condition: fc.oneof(
    { maxDepth: 3 },
    made`${tie("value")} ${pick("=", "=", "!=", "<", ">=")} ${fc.oneof(constant, path)}`,
    made`has(${path})`,
    made`${path} ${pick("=~", "!~")} '^x'`,
    made`${pick("contains", "startswith")}(${path}, "x")`,
    made`!(${tie("condition")})`,
    made`(${tie("condition")} ${pick("&&", "||")} ${tie("condition")})`,
  ),
}));
const check = fc.oneof(condition, path, made`!${path}`, made`${path} ${pick("&&", "||")} ${condition}`);

const place = folder();

/** Runs a query twice, with and without a value for the variable. `args` are for the run without. */
async function both({ type, value }, text, query, args) {
  const run = async (declared, flags) => {
    place.write("main.tf", `variable "u" {\n type = ${type}\n ${declared}\n}\n${text}`);
    const [certain, open] = [
      await ask(place, query, ...flags),
      await ask(place, query, ...flags, "--undecided", "only"),
    ];
    assert.is.not(certain.status, 2, certain.stderr);
    return { certain: certain.results, open: open.results };
  };
  return [await run("", args), await run(`default = ${value}`, ["-e"])];
}

/** A resource that is undecided with the value too, as an expression fails there, contradicts nothing. */
function sameVerdicts([before, after]) {
  for (const name of before.certain) assert.ok([...after.certain, ...after.open].includes(name), `${name} was lost`);
  for (const name of after.certain) assert.ok([...before.certain, ...before.open].includes(name), `${name} is new`);
}

function sameValues([before, after]) {
  const later = new Map(after.certain.filter(([, known]) => known).map(([name, , found]) => [name, found]));
  for (const [name, known, found] of before.certain)
    if (known && later.has(name)) assert.equal(later.get(name), found, name);
}

const JSONPATHS = ["$.a.k", "$.a[*].p", "$.b[0]", "$.a.*", "$.a[?(@.p == 1)]", "$.b[?(@ == 'x')]", "$[?(@.k)]"];

const LAWS = [
  ["a test", made`resource{${check}} | @name`, sameVerdicts],
  ["select", made`resource | select(${check}) | @name`, sameVerdicts],
  ["a path", made`resource | ${path} | @address | regex('r\\d', .)`, sameVerdicts],
  ["a position among tested blocks", made`resource{${check}}[${pick(0, 1, -1)}] | @name`, sameVerdicts],
  ["a JSONPath", made`resource | jsonpath("${pick(...JSONPATHS)}") | @name`, sameVerdicts],
  ["a value", made`resource | {@name, v = ${fc.oneof(value, condition)}} | [name, v/@known, v]`, sameValues],
];

const settings = { seed: Number(process.env.SEED ?? 4), numRuns: Number(process.env.RUNS ?? 25) };

for (const [title, queries, holds] of LAWS) {
  for (const [how, args, blocks] of [
    ["as written", [], STATIC_BLOCKS],
    ["with -e", ["-e"], [...STATIC_BLOCKS, ...DYNAMIC_BLOCKS]],
  ]) {
    test(`a certain answer holds for any value: ${title}, ${how}`, () =>
      fc.assert(
        fc.asyncProperty(variable, resources(blocks), queries, async (given, text, query) =>
          holds(await both(given, text, query, args)),
        ),
        settings,
      ));
  }
}

// Whole-stream stages. Two variables are unknown, and one module is not on disk.
const KEYS = [
  ...['"a"', '"a"', '"b"', '"ab"', "1", "null", '["a", 1]', "{ p = 1 }"],
  ...["var.u", "var.u", "var.w", "local.u", '"a${var.u}"', '"b${var.w}"', '"${var.u}b"', 'var.u == "a" ? 1 : 2'],
  ...['["a", var.u]', "[var.w, 1]", "{ p = var.u }", "lower(var.w)", 'toset([var.u, "a"])'],
];
const REPETITIONS = ["", "", "", "", "", 'count = var.u == "a" ? 1 : 0', "count = length(var.w)"];
const members = fc
  .array(
    made`k = ${pick(...KEYS)}\nt = ${pick('"a"', '"a"', '"a"', '"b"', "var.u", "var.w")}\n${pick(...REPETITIONS)}`,
    {
      maxLength: 5,
    },
  )
  .map((bodies) => bodies.map((body, index) => `resource "t" "r${index}" {\n${body}\n}\n`).join(""));

const world = fc.record({
  u: pick("a", "a", "b", "ab", "", "c"),
  w: pick("a", "a", "b", "ab", "", "A"),
  far: fc.array(pick('"a"', '"b"', "1"), { maxLength: 2 }),
});

const amount = made`${pick("=", "!=", "<", ">", ">=", "<=")} ${pick(0, 1, 2, 3)}`;
const position = pick("first()", "last()", "limit(2)", "reverse()");
const groups = made`group_by(${pick("k", "k", "t", "[t, k]")})${fc.oneof(
  pick("", " | select(key = 'a')", " | select(!items{t = 'b'})", " | select(items{@name = 'r1'})"),
  made` | select(${pick("count", "length(items)", "count(items{t = 'a'})")} ${amount})`,
  made` | ${pick("", "sort_by(count, 'desc') | ", "sort_by(key) | ")}${position}`,
)}`;
/** From resources to resources. */
const rearrangement = fc.oneof(
  position,
  pick("select(t = 'a')", "select(k != 'a')", "unique()"),
  made`sort_by(${pick("k", "k", "t", "[t, k]", "@name")}${pick("", ", 'desc'")})`,
  made`${groups} | ${pick("items[*]", "items[*]", "items[0]", "items[-1]", "items{t = 'a'}", "{items} | items[1]")}`,
  made`collect() | ${pick(".[*]", ".[0]", ".[-2]", "select(length(.) > 1) | .[*]", "reverse(.)[0]")}`,
);
/** From resources to values that are known wherever they are certain. */
const ending = fc.oneof(
  pick("@name", "@name", "@name | collect()", "collect() | .[*]/@name", "count()", "t | unique()"),
  made`${pick("", "k | unique() | ", "t | unique() | ", "group_by(k) | ")}count() | select(. ${amount})`,
  made`${pick("k", "t")} | unique() | ${pick("@address | regex('[rf]\\d', .)", "select(. = 'a')", "last() | . = 'a'")}`,
  made`${groups} | ${pick("count", "count > 1", "[items[*]/@name]", "items[*]/@name", "$.count")}`,
);
const streamQuery = made`${pick("resource", "resource", "resource{t = 'a'}")} | ${fc
  .array(rearrangement, { maxLength: 3 })
  .map((stages) => stages.map((stage) => `${stage} | `).join(""))}${ending}`;

/** The options for a run in which nothing is known, and for one in each world. */
function runsOf(text, callsModule, worlds) {
  const declarations = 'variable "u" { type = string }\nvariable "w" { type = string }\nlocals { u = var.u }\n';
  const run = (source, files, vars) => {
    const call = callsModule ? `module "m" { source = "${source}" }\n` : "";
    const host = memoryHost({ "main.tf": declarations + call + text, ...files });
    return { host, vars, effective: true, instances: true, modules: true };
  };
  const inWorld = ({ u, w, far }) => {
    const resources = far.map((key, index) => `resource "t" "f${index}" {\nk = ${key}\nt = "a"\n}\n`);
    return run("./m", { "m/main.tf": resources.join("") }, { u, w });
  };
  return { open: run("a/b/c", {}, {}), settled: worlds.map(inWorld) };
}

/** Asserts that `all` has each of `some`, as often. */
function assertWithin(some, all) {
  const left = [...all];
  for (const item of some) {
    assert.ok(left.includes(item), `${item} is given as certain, but the true answer is [${all}]`);
    left.splice(left.indexOf(item), 1);
  }
}

const streamLaw = (holds) =>
  fc.assert(
    fc.property(members, pick(false, false, true), fc.array(world, { minLength: 4, maxLength: 4 }), streamQuery, holds),
    { ...settings, numRuns: settings.numRuns * 8 },
  );

test("a certain answer holds for any value: whole-stream stages", () =>
  streamLaw((text, callsModule, worlds, query) => {
    const { open, settled } = runsOf(text, callsModule, worlds);
    const before = queryFiles("main.tf", query, open);
    assert.equal(before.diagnostics, []);
    const texts = (results) => results.map(({ data }) => JSON.stringify(data));
    const certain = before.results.filter(({ cause }) => cause === undefined);
    for (const options of settled) {
      const after = queryFiles("main.tf", query, options);
      assert.equal(after.undecided, []);
      assertWithin(texts(certain), texts(after.results));
      if (before.undecided.length === 0) assert.is(after.results.length, before.results.length);
    }
  }));

test("a finding is one for any value, and an audit passes only if it would for any", () =>
  streamLaw((text, callsModule, worlds, query) => {
    const { open, settled } = runsOf(text, callsModule, worlds);
    const rules = `rule "r" {\nmessage = "m"\nquery = ${JSON.stringify(query)}\n}\n`;
    // A value that passes a test whatever it is may turn out to be another, and so may the member that has it.
    const places = ({ findings }) => findings.map(({ address }) => (/unique/.test(query) ? "" : `${address}`));
    const before = audit("main.tf", { ...open, rules });
    assert.equal(before.errors, []);
    for (const options of settled) {
      const after = audit("main.tf", { ...options, rules });
      // Two groups that are both findings may turn out to be one.
      assertWithin(new Set(places(before)), places(after));
      if (before.undecided.length === 0) assert.equal(new Set(places(after)), new Set(places(before)));
    }
  }));

test.run();
