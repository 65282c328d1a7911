import { test } from "uvu";
import * as assert from "uvu/assert";
import { decode, evaluate, spec, unknown } from "../../../index.js";
import { bodyOf, decoded, located, refused } from "./helpers.js";

const { object, attribute, block, blockList, blockMap, label, literal } = spec;
const one = (type, options = {}) => attribute(type, { name: "a", ...options });

const server = object({
  mode: attribute("string", { required: true }),
  workers: spec.default(attribute("number"), 1),
  log: block(object({ level: attribute("string") })),
  env: spec.blockAttributes("string"),
  services: blockMap(["protocol", "name"], object({ ports: attribute("list(number)") }), { name: "service" }),
  steps: blockList(object({ id: label(0) }), { name: "step", max: 2 }),
});

test("the three syntaxes decode to the same data", () => {
  const expected = {
    mode: "1",
    workers: 1,
    env: { A: "true" },
    services: { http: { a: { ports: [80] }, b: {} } },
    steps: [{ id: "y" }, { id: "x" }],
  };
  const native = `mode = 1\nenv { A = true }\nservice http a { ports = ["80"] }\nservice http b {}\nstep y {}\nstep x {}`;
  const json = `{"mode": 1, "env": {"A": true}, "service": {"http": {"a": {"ports": [80]}, "b": {}}}, "step": {"y": {}, "x": {}}}`;
  const old = `mode = 0, mode = 1 env = { A = true } service "http" { a { ports = [0x50] } b = {} } step y {} step = { x {} }`;
  assert.equal(decoded(native, server), expected);
  assert.equal(decoded(json, server, { syntax: "json" }), expected);
  assert.equal(decoded(old, server, { syntax: "hcl1" }), expected);
});

test("in HCL 1 a block stands for an object", () => {
  assert.equal(decoded('a { b = "c" }', one("map(string)"), { syntax: "hcl1" }), { b: "c" });
});

test("all faults come in one run, in source order", () => {
  const text = [
    "log { levl = 1 }",
    "log { level = [] }",
    'service http a { ports = [1, "x"] }',
    "service http a {}",
    "service http { ports = nope }",
    "step a {}\nstep b {}\nstep c {}",
  ].join("\n");
  const diagnostics = refused(text, server);
  assert.equal(located(diagnostics), [
    "1:1 Missing required argument",
    "1:7 Unsupported argument",
    "2:1 Duplicate log block",
    "2:15 Incorrect attribute value type",
    "3:26 Incorrect attribute value type",
    "4:1 Duplicate service block",
    "5:1 Missing block label",
    "5:24 Unknown variable",
    "8:1 Too many step blocks",
  ]);
  assert.match(diagnostics[2].detail, "in.hcl:1");
  assert.match(diagnostics[4].detail, "element 1: a number is required");
  assert.match(diagnostics[5].detail, "in.hcl:3");
});

test("too few blocks", () => {
  const needy = object({ a: block(object({}), { required: true }), b: blockList(object({}), { min: 2 }) });
  assert.equal(located(refused("b {}", needy)), ["1:1 Missing a block", "1:1 Insufficient b blocks"]);
});

test("a set drops equal blocks, and an array reads one body", () => {
  assert.equal(
    decoded("b { a = 2 }\nb { a = 1 }\nb { a = 1 + 1 }", spec.blockSet(one("number"), { name: "b" })),
    [2, 1],
  );
  assert.equal(decoded("a = 1", spec.array(one("string"), one("number"), literal(null))), ["1", 1, null]);
});

test("null is absence, and an error where the static type has no room for it", () => {
  assert.equal(decoded("a = null", object({ a: attribute("string") })), {});
  assert.is(decoded("a = null", spec.default(one("any"), literal(3))), 3);
  assert.equal(decoded("a = [null]", one("any")), [null]);
  assert.equal(decoded("a = {}", one("object({ b = optional(bool), c = optional(number, 2) })")), { c: 2 });
  assert.match(refused("a = null", one("string", { required: true }))[0].detail, "must not be null");
  assert.match(refused("a = { k = [null] }", one("map(list(string))"))[0].detail, '"k": element 0: the value must');
});

test("a whole number never loses digits", () => {
  assert.is(decoded("a = 9007199254740993", one("any")), 9007199254740993n);
  assert.match(refused("a = 9007199254740993", one("number"))[0].detail, "too large");
  assert.is(decoded("a = 1e30", one("number")), 1e30);
  assert.is(decoded("a = 1 / 3", one("number")), 1 / 3);
});

test("keys from the input stay data", () => {
  const value = decoded('b "__proto__" { a = 1 }', blockMap(["key"], one("number"), { name: "b" }));
  assert.equal(Object.entries(value), [["__proto__", 1]]);
});

test("expressions see the caller's variables, and an unknown value is an error", () => {
  assert.is(decoded("a = max(n, 1)", one("number"), { variables: { n: 4 } }), 4);
  assert.equal(located(refused("a = [n]", one("any"), { variables: { n: unknown() } })), ["1:5 Value not known"]);
});

test("a converter's error is a diagnostic at the value", () => {
  const days = spec.transform(one("string"), (text) => {
    if (!/^\d+d$/.test(text)) throw new Error("Write a number of days.");
    return Number.parseInt(text, 10) * 86400;
  });
  assert.is(decoded('a = "1d"', days), 86400);
  assert.is(decoded("", days), undefined);
  const diagnostics = refused('\na = "soon"', days);
  assert.equal(located(diagnostics), ["2:5 Invalid value"]);
  assert.is(diagnostics[0].detail, "Write a number of days.");
});

test("raw expressions, raw blocks and the remaining body wait for a second pass", () => {
  const first = object({
    when: spec.expression({ required: true }),
    plugin: blockList(spec.rawBlock(["name"])),
    rest: spec.remaining(),
  });
  const { when, plugin, rest } = decoded('when = n + 1\nplugin "p" { a = n }\na = 7', first);
  assert.is(evaluate(when, { variables: { n: 1 } }).value, 2);
  assert.equal(plugin[0].labels, ["p"]);
  assert.is(decode(plugin[0].body, one("number"), { variables: { n: 5 } }).value, 5);
  assert.equal(decode(rest, one("number")), { value: 7, diagnostics: [] });
});

test("labels after a map's keys go to the nested spec", () => {
  assert.equal(decoded("b k v {}", blockMap(["key"], label(0), { name: "b" })), { k: "v" });
});

test("a mistake in a spec is a TypeError", () => {
  const mistakes = [
    () => attribute("strng"),
    () => block(attribute("string")),
    () => label(-1),
    () => blockMap([], object({})),
    () => decode(bodyOf(""), label(0)),
    () => decode(bodyOf(""), spec.rawBlock()),
  ];
  for (const mistake of mistakes) assert.throws(mistake, (thrown) => thrown instanceof TypeError);
});

test.run();
