import { deepStrictEqual } from "node:assert";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { build, encodeBySpec, spec } from "../../../index.js";
import { decoded } from "./helpers.js";

const { object, attribute, block, blockList, blockMap, label, literal } = spec;

const text = fc
  .oneof(
    fc.string({ unit: "grapheme", maxLength: 6 }),
    fc.constantFrom("${a}", "%{b}", "$${", '"\\\n', "__proto__", "for"),
  )
  .map((string) => string.normalize("NFC"));
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true })).map((n) => n + 0);
const record = (values, keys = text, minLength = 0) =>
  fc.array(fc.tuple(keys, values), { minLength, maxLength: 3 }).map(Object.fromEntries);
const withoutAbsent = (entries) => Object.fromEntries(entries.filter(([, value]) => value !== undefined));
const maybe = (data) => fc.option(data, { nil: undefined });

const TYPES = [
  ["string", text],
  ["number", number],
  ["bool", fc.boolean()],
  ["list(string)", fc.array(text, { maxLength: 3 })],
  ["map(list(number))", record(fc.array(number, { maxLength: 2 }))],
  ["tuple([bool, string])", fc.tuple(fc.boolean(), text)],
  ["object({ a = optional(string) })", maybe(text).map((a) => withoutAbsent([["a", a]]))],
];

/** A spec, beside the data that it can decode to. */
const { body: specs } = fc.letrec((tie) => ({
  field: fc.oneof(
    { maxDepth: 3 },
    fc
      .constantFrom(...TYPES)
      .chain(([type, data]) =>
        fc.constantFrom(
          [attribute(type), maybe(data)],
          [attribute(type, { required: true }), data],
          [spec.blockAttributes(type), maybe(record(data, fc.constantFrom("a", "b-c", "for")))],
        ),
      ),
    fc.constantFrom(
      [spec.default(attribute("number"), literal(1)), fc.integer({ min: 0, max: 2 })],
      [spec.transform(attribute("string"), Number, String), maybe(fc.integer())],
    ),
    tie("body").chain(([nested, data]) =>
      fc.constantFrom(
        [block(nested), maybe(data)],
        [blockList(nested), fc.array(data, { maxLength: 2 })],
        [blockMap(["a", "b"], nested), record(record(data, text, 1))],
        [
          blockList(object({ id: label(0), flattened: nested })),
          fc.array(
            fc.tuple(text, data).map(([id, flattened]) => ({ id, flattened })),
            { maxLength: 2 },
          ),
        ],
      ),
    ),
  ),
  body: fc
    .array(tie("field"), { maxLength: 3 })
    .map((fields) => [
      object(Object.fromEntries(fields.map(([field], index) => [`f${index}`, field]))),
      fc
        .tuple(...fields.map(([, data]) => data))
        .map((values) => withoutAbsent(values.map((value, index) => [`f${index}`, value]))),
    ]),
}));

test("decode(encode(x)) is x, for any spec and any data of it", () => {
  const cases = specs.chain(([root, data]) => fc.tuple(fc.constant(root), data));
  const law = fc.property(cases, ([root, data]) => {
    const { text: written, diagnostics } = encodeBySpec(data, root);
    assert.equal(diagnostics, []);
    deepStrictEqual(decoded(written, root), data);
  });
  fc.assert(law, { seed: 7, numRuns: 300 });
});

test("writes labels and repeated blocks, and leaves out defaults, literals and other fields", () => {
  const root = object({
    version: literal(2),
    workers: spec.default(attribute("number"), 1),
    steps: blockList(object({ id: label(0), run: attribute("string"), if: spec.expression() }), { name: "step" }),
  });
  const data = {
    version: 2,
    workers: 1,
    other: 1,
    steps: [{ id: "a", run: "x", if: build.ref("var.on") }, { id: "b" }],
  };
  assert.is(encodeBySpec(data, root).text, 'step "a" {\n  run = "x"\n  if  = var.on\n}\n\nstep "b" {}\n');
});

test("raw parts are written back", () => {
  const root = object({
    when: spec.expression(),
    plugin: blockMap(["kind"], spec.rawBlock(["name"])),
    rest: spec.remaining(),
  });
  const source = 'when = a + 1\n\nplugin "k" "n" {\n  x = f(y)\n}\n\nmore {\n  z = 1\n}\n';
  assert.is(encodeBySpec(decoded(source, root), root).text, source);
});

test("data that does not fit is reported with its path", () => {
  const root = object({
    mode: attribute("string", { required: true }),
    steps: blockList(object({ id: label(0), ports: attribute("list(number)") })),
    few: blockList(object({}), { min: 1 }),
    deep: blockMap(["a", "b"], object({})),
    oneWay: spec.transform(attribute("string"), Number),
  });
  const { text: written, diagnostics } = encodeBySpec(
    { steps: [{ ports: ["x"] }, 1], few: [], deep: { k: {} }, oneWay: 1 },
    root,
  );
  assert.is(written, "");
  assert.equal(
    diagnostics.map(({ detail }) => detail),
    [
      "In mode: a value is required.",
      "In steps[0].id: a label is a string.",
      "In steps[0].ports: element 0: a number is required.",
      "In steps[1]: an object is required.",
      "In few: the array must have at least 1 element.",
      'In deep.k: a block needs the label "b".',
      "In oneWay: its transform has no reverse.",
    ],
  );
});

test.run();
