// Two laws for every public function, tried on faulty input: it does not throw, and it is a call of its own when a
// program makes it inside its own transform or function.
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as hclq from "../../../index.js";

const { build, memoryHost, parse, query, spec, syntax, transforms, types } = hclq;

const chain = Array.from({ length: 200 }, (_, index) => `l${index} = local.l${index + 1}\n`).join("");

const TEXTS = {
  "a syntax error": 'a = [1 2]\nb "x" {',
  "faults in values": 'a = 1 + true\nb { c = nosuch(1) }\ndynamic "d" {\n for_each = 1\n content {}\n}\n',
  "a cycle": "locals {\n a = local.b\n b = local.a\n}\na = local.a\n",
  "a long chain that ends in a fault": `locals {\n${chain}l200 = 1 + true\n}\na = local.l0\n`,
  "deep nesting": `a = ${"[".repeat(5000)}${"]".repeat(5000)}\n`,
  "a long row of operators": `a = 1${" + 1".repeat(20000)}\n`,
  "too many elements": "a = setproduct(range(1000), range(1000), range(1000))\n",
  "a huge number": 'a = "${1e999999999}"\nb = 1e999999999\n',
  "odd characters": 'a = "\ud800\0"\n',
};

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ a: inner }), 1);
const circular = {};
circular.a = circular;
const DATA = { "deep data": nested(20000), "circular data": circular };

const ANY_A = spec.object({ a: spec.attribute("any") });
const RULES = 'rule "r" {\n message = "m"\n query = "**{a = 1}"\n}';
const hostOf = (text) => memoryHost({ "main.tf": text });
const bodyOf = (text) => parse(text, { file: "main.tf" }).body;
const resolved = (text) => transforms.chain(transforms.resolve(), transforms.expand())(bodyOf(text));
const expressionOf = (text) => text.slice(text.indexOf("=") + 1);

const ON_TEXT = {
  audit: (text) => hclq.audit(".", { rules: RULES, host: hostOf(text) }),
  "audit of rules": (text) => hclq.audit(".", { rules: text, host: hostOf("a = 1") }),
  compileQuery: (text) => hclq.compileQuery(expressionOf(text)),
  contentOf: (text) => hclq.contentOf(resolved(text), { required: ["z"] }),
  convert: (text) => ["json", "yaml", "hcl", "tfvars"].map((to) => hclq.convert(text, { to })),
  "convert from YAML": (text) => hclq.convert(`a: ${expressionOf(text)}`, { to: "hcl" }),
  createScope: (text) => hclq.evaluate("a", { scope: hclq.createScope({ attributes: resolved(text) }) }),
  decode: (text) => hclq.decode(resolved(text), ANY_A),
  decodeFile: (text) => hclq.decodeFile("main.tf", ANY_A, { host: hostOf(text), effective: true }),
  edit: (text) => hclq.edit(text, { set: "resolve() | a{. != 2}", compute: ". + 1" }),
  "edit with a fragment": (text) => hclq.edit("b {}\n", { append: "b", hcl: text }),
  evaluate: (text) => hclq.evaluate(expressionOf(text)),
  format: (text) => hclq.format(text),
  justAttributes: (text) => hclq.justAttributes(resolved(text)),
  parse: (text) => parse(text),
  parseDotenv: (text) => hclq.parseDotenv(text),
  printBody: (text) => hclq.printBody(resolved(text)),
  query: (text) => query(text, "*", { effective: true }),
  "query of a body": (text) => query(resolved(text), "*"),
  queryFiles: (text) => hclq.queryFiles(".", "*", { host: hostOf(text), effective: true }),
  "read of a result": (text) => query(resolved(text), ".").results.map((result) => result.read("number", "a")),
  renderDiagnostics: (text) => hclq.renderDiagnostics(query(text, "*").diagnostics),
  renderResults: (text) =>
    ["hcl", "raw", "table", "yaml", "env"].map((format) =>
      hclq.renderResults(query(resolved(text), "*").results, { format }),
    ),
  "build.raw": (text) => build.file(build.attribute("a", build.raw(expressionOf(text)))).render(),
  "syntax.parseExpression": (text) => syntax.parseExpression(expressionOf(text)),
  "syntax.parseTemplate": (text) => syntax.parseTemplate(`\${${expressionOf(text)}}`),
  "syntax.parseTraversal": (text) => syntax.parseTraversal(expressionOf(text)),
  "syntax.references": (text) =>
    bodyOf(text).items.map(({ expression }) => expression && syntax.references(expression)),
  "syntax.blocksAt": (text) => syntax.blocksAt(resolved(text), 20).length,
  "transforms.apply": (text) => transforms.apply(bodyOf(text), transforms.resolve(), transforms.expand()),
  "transforms.dynamicVariables": (text) => transforms.dynamicVariables(resolved(text)),
  "transforms.overlayPartly": (text) =>
    transforms.overlayPartly(resolved(text), [transforms.parseOverlay("a.b=1").overlay]),
  "transforms.parseOverlay": (text) => transforms.parseOverlay(`a=${expressionOf(text)}`, { expression: true }),
  "transforms.pickOverlays": (text) => transforms.pickOverlays([`--a=${expressionOf(text)}`], ANY_A),
  "types.read": (text) => types.read(`object({ a = optional(any, ${expressionOf(text)}) })`),
};

const ON_DATA = {
  "build.attribute": (data) => build.file(build.attribute("a", data)).render(),
  "decode with variables": (data) => hclq.decode(bodyOf("a = data"), ANY_A, { variables: { data } }),
  "decodeFile with variables": (data) =>
    hclq.decodeFile("main.tf", ANY_A, { host: hostOf("a = data"), variables: { data } }),
  "decodeFile with vars": (data) => hclq.decodeFile("main.tf", ANY_A, { host: hostOf("a = 1"), vars: { data } }),
  edit: (data) => hclq.edit("a = 1\n", { set: "a", value: data }),
  encode: (data) => hclq.encode(data),
  encodeBySpec: (data) => hclq.encodeBySpec(data, ANY_A),
  evaluate: (data) => hclq.evaluate("data", { variables: { data } }),
  query: (data) => query('variable "data" {}\na = var.data', "a", { vars: { data } }),
  "types.convert": (data) => types.convert(data, "any"),
};

/** What can be compared of an outcome: all but its syntax trees and values. */
const HANDLES = [
  "body",
  "remaining",
  "attributes",
  "blocks",
  "expression",
  "program",
  "overlay",
  "overlays",
  "value",
  "type",
];
const comparable = (outcome) =>
  JSON.stringify(outcome, (key, part) => {
    if (HANDLES.includes(key)) return typeof part;
    return typeof part === "bigint" ? String(part) : part;
  });

const PLACES = {
  transform: (call) =>
    query(
      transforms.mapItems((items) => {
        call();
        return items;
      })(parse("a = 1").body),
      "a",
    ),
  function: (call) => hclq.evaluate("a", { attributes: parse("a = call()").body, functions: { call } }),
};

function holdsLaws(call, input, title) {
  const alone = comparable(call(input));
  for (const [place, run] of Object.entries(PLACES)) {
    const inside = [];
    const outer = run(() => inside.push(comparable(call(input))));
    assert.equal(outer.diagnostics, [], `${title}, in a ${place}`);
    assert.equal(inside, [alone], `${title}, in a ${place}`);
  }
}

for (const [calls, inputs, kind] of [
  [ON_TEXT, TEXTS, "text"],
  [ON_DATA, DATA, "data"],
]) {
  for (const [name, call] of Object.entries(calls)) {
    test(`${name}, on faulty ${kind}`, () => {
      for (const [title, input] of Object.entries(inputs)) holdsLaws(call, input, title);
    });
  }
}

test.run();
