// What a query says for certain while a variable is unknown, it says for any value in that variable's place.
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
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

test.run();
