import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { quote } from "../../../src/write/value-text.js";
import { folder } from "../../bin/run.js";
import { ask } from "./cases.js";

const pick = (...choices) => fc.constantFrom(...choices);
const settings = { seed: Number(process.env.SEED ?? 2), numRuns: Number(process.env.RUNS ?? 12) };

const NAMES = ["a", "b", "a-b", "true", "null", "for", "set", "count", "dynamic", "é", "名", "𝒳", "__proto__"];
const ODD = [
  "a",
  "b",
  "0",
  "80",
  "",
  "*",
  "a.b",
  "a b",
  "a/b",
  "@x",
  '"',
  "'",
  "\\",
  "${x}",
  "%{",
  "\n",
  "😀",
  "(a,b)",
];
const [name, odd] = [pick(...NAMES), pick(...ODD)];

const { expression, body } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 2 },
    pick("1", '"x"', "null", "var.u", "merge({ a = [1] }, { b = {} })", 'toset(["y", "x"])'),
    fc.array(tie("expression"), { maxLength: 2 }).map((items) => `[${items.join(", ")}]`),
    fc
      .array(fc.tuple(odd, tie("expression")), { maxLength: 3 })
      .map((items) => `{ ${items.map(([key, item]) => `${quote(key)} = ${item}`).join(", ")} }`),
  ),
  block: fc
    .tuple(
      fc.oneof(pick("a", "b"), name),
      fc.array(odd, { maxLength: 2 }),
      fc.oneof({ maxDepth: 2 }, pick(""), tie("body")),
    )
    .map(([type, labels, inner]) => `${type} ${labels.map(quote).join(" ")} {\n${inner}}\n`),
  body: fc
    .tuple(
      fc.uniqueArray(fc.tuple(name, tie("expression")), { maxLength: 2, selector: ([key]) => key }),
      fc.array(tie("block"), { maxLength: 4 }),
    )
    .map(([attributes, blocks]) => attributes.map(([key, item]) => `${key} = ${item}\n`).join("") + blocks.join("")),
}));

const { json } = fc.letrec((tie) => ({
  json: fc
    .array(fc.tuple(odd, tie("part")), { minLength: 1, maxLength: 4 })
    .map((items) => `{${items.map(([key, item]) => `${JSON.stringify(key)}: ${item}`).join(", ")}}`),
  part: fc.oneof(
    { maxDepth: 2 },
    pick("1", '"x"', "null"),
    tie("json"),
    fc.array(tie("part"), { maxLength: 2 }).map((items) => `[${items.join(", ")}]`),
  ),
}));

const repetition = fc.oneof(
  pick("", "count = 1", "count = 2", "count = 0"),
  fc.array(odd, { maxLength: 3 }).map((keys) => `for_each = toset([${keys.map(quote)}])`),
);
const generated = fc
  .array(fc.tuple(repetition, pick("", "d {}"), pick("[]", "[1]", "[1, 2]", "var.u"), expression), {
    minLength: 1,
    maxLength: 2,
  })
  .map((parts) =>
    parts.map(([meta, fixed, each, x], index) => {
      const around = index > 0 ? 'dynamic "d" {\n for_each = var.u\n content {}\n}\n' : "";
      const dynamic = `dynamic "d" {\n for_each = ${each}\n content { x = ${x} }\n}`;
      return `resource "t" "r${index}" {\n${meta}\n${around}${fixed}\n${dynamic}\n${around}}\n`;
    }),
  )
  .map((blocks) => blocks.join(""));

const IDENTITY = "[@address, @kind, @line, @column, @source]";

for (const [title, file, texts, args] of [
  ["native syntax", "a.hcl", body, []],
  ["JSON", "a.hcl.json", json, []],
  ["instances and generated blocks", "a.tf", generated, ["-e", "--instances"]],
]) {
  test(`every address selects its node and no other: ${title}`, () => {
    const place = folder();
    const holds = async (text) => {
      place.write(file, text);
      const { results, stderr } = await ask(place, `** | ${IDENTITY}`, ...args);
      assert.ok(results.length > 0, stderr);
      for (const node of results)
        assert.equal((await ask(place, `${node[0]} | ${IDENTITY}`, ...args)).results, [node], node[0]);
    };
    return fc.assert(fc.asyncProperty(texts, holds), settings);
  });
}

const scalar = pick("1", "2", '"1"', '"x"', "true", "null", "var.u", '"x-${var.u}"', '["x", 1]', "{ k = 1 }");
/** In JSON a null may be no block at all, so a test for its presence is undecided there alone. */
const notNull = scalar.filter((text) => text !== "null");
const nested = fc.oneof(
  fc.tuple(notNull, notNull).map(([p, k]) => `d {\n p = ${p}\n inner {\n k = ${k}\n}\n}`),
  pick('d {\n dynamic "inner" {\n for_each = [1]\n content { k = 1 }\n}\n}', "lifecycle { prevent_destroy = true }"),
  pick('dynamic "e" {\n for_each = [1, 2]\n content { p = e.value }\n}', 'provisioner "file" { p = 1 }'),
);
const modules = fc
  .array(fc.tuple(scalar, fc.uniqueArray(nested, { maxLength: 3 })), { minLength: 1, maxLength: 4 })
  .map((parts) =>
    parts.map(([a, inner], at) => `resource "t" "r${at}" {\n a = ${a}\n${inner.join("\n")}\n}\n`).join(""),
  );

/** A provider's nested blocks are a list in JSON, so these go through them or name them with `[*]`. */
const QUERIES = [
  ...["resource | {@name, @labels, a}", "resource.t.r0.a", "resource/a[0]", "resource/a/k", "resource/a[*]"],
  ...["resource/d/p", "resource/d[0]/p", "resource/d[-1]/p", "resource/d{p = 1}/inner/k", "resource/d{p != 1}[0]/p"],
  ...["resource{d} | @name", "resource{!d/inner/k} | @name", "resource{d{p > 1 && inner/k}} | @name", "**/p"],
  ...["resource{a = 'x'} | @name", "resource{a = d/p} | @name", "resource | count(d[*])", "resource | all(d/p)"],
  ...["resource/e{p = 2}/p", "resource/lifecycle/prevent_destroy", "resource/provisioner:file/p", "resource/a/@refs"],
  ...["$.resource.t.*[*].a", "resource | group_by(a) | count"],
];

test("native syntax and its conversion to JSON give the same answers", () => {
  const [native, converted] = [folder(), folder()];
  const holds = async (text) => {
    native.write("main.tf", text);
    converted.write("main.tf.json", (await native.hclq("convert", "--to", "json", "main.tf")).stdout);
    for (const query of QUERIES) {
      const answers = [];
      for (const place of [native, converted]) {
        const { results, undecided } = await ask(place, query);
        answers.push({ results: results.map((result) => JSON.stringify(result)).sort(), undecided });
      }
      assert.equal(answers[1], answers[0], query);
    }
  };
  return fc.assert(fc.asyncProperty(modules, holds), settings);
});

test.run();
