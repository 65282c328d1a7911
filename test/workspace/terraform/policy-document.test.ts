import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../../index.js";
import { show } from "../../src/eval/outcome.js";
import { hcl, table } from "../../table.js";
import { among } from "./expressions.js";

/** Each line has the body of a document, and the two texts that version 6.46.0 of the AWS provider makes of it. */
const recorded = readFileSync(new URL("../../fixtures/policy-documents.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

const D = "data.aws_iam_policy_document.d";
const document = (body, name = "d") => `data "aws_iam_policy_document" "${name}" {\n${body}\n}\n`;

table(
  "aws_iam_policy_document, as the provider writes it",
  Object.fromEntries(
    recorded.map(({ title, body, minified, json }) => [
      title,
      {
        files: `${document(body)}locals {\nx = [${D}.minified_json, ${D}.json]\n}\n`,
        run: "-e locals/x .",
        json: [[minified, json]],
      },
    ]),
  ),
);

const refused = (body, err) => among(document(body)).unknown(`${D}.json`, ["is refused by its provider", err]);

table("aws_iam_policy_document", {
  "its id is a checksum": among(document("statement {}")).known(`${D}.id`, "4084240444"),
  "in JSON": {
    files: {
      "a.tf.json": {
        data: {
          aws_iam_policy_document: {
            d: {
              statement: [{ actions: ["a"], principals: { type: "AWS", identifiers: ["b"] } }],
              dynamic: { statement: { for_each: ["S"], content: { sid: "${statement.value}" } } },
            },
          },
        },
        locals: { x: `\${jsondecode(${D}.json).Statement}` },
      },
    },
    run: "-e locals/x .",
    json: [
      [
        { Effect: "Allow", Action: "a", Principal: { AWS: "b" } },
        { Sid: "S", Effect: "Allow" },
      ],
    ],
  },
  "with instances": among(document('count = 2; statement { sid = "S${count.index}" }')).known(
    `[for each in ${D} : jsondecode(each.json).Statement[0].Sid]`,
    ["S0", "S1"],
  ),
  "a provider's sorting of a list changes nothing": among(
    `resource "t" "a" { l = ["a", "c", "b"] }; ${document("statement { actions = t.a.l }")}`,
  ).known(`jsondecode(${D}.json).Statement[0].Action`, ["c", "b", "a"]),
  "an unknown part is the cause": among(`variable "v" {}; ${document("statement { resources = [var.v] }")}`).unknown(
    `${D}.json`,
    "var.v has no value",
  ),
  "--why goes through it": {
    files: `locals { a = "s3:Get"; x = ${D}.json }; ${document("statement { actions = [local.a] }")}`.trim(),
    run: "-e --why -r locals/x .",
    err: [`${D}.json = `, 'local.a = "s3:Get"'],
  },
  "a document that is its own source": {
    ...among(document(`source_policy_documents = [${D}.json]`)).unknown(`${D}.json`, "depends on itself"),
    status: 2,
  },
  "a repeated sid": refused('statement { sid = "A" }; statement { sid = "A" }', "the same sid"),
  "an effect in lower case": refused('statement { effect = "allow" }', '"effect"'),
  "a null in a list": refused("statement { actions = [null] }", "holds a null"),
  "a variable in the old version": refused('version = "2008-10-17"; statement { resources = ["&{a}"] }', "2008"),
  "a source that is not JSON": refused('source_policy_documents = ["{"]', "not JSON"),
  "a source with one bare statement": refused("source_policy_documents = [jsonencode({Statement = {}})]", "a list"),
});

/** The statements of a document that is not wholly known. */
function statementsOf(body, others = "") {
  const text = hcl(`variable "v" {}; ${others}${document(body)}; locals { x = ${D}.json }`);
  const [{ value }] = query(text, "locals/x", { file: "main.tf", effective: true }).results;
  return show(value.facts.encoded.value().entries.get("Statement"));
}

test("an unknown document keeps its known parts", () => {
  const wide = 'statement { actions = ["*"]; resources = [var.v, "b"] }';
  const shown = '{Action="*",Effect="Allow",Resource=["b",?]}';
  assert.is(statementsOf(wide), `[${shown}]`);
  assert.is(statementsOf(`${wide}; dynamic "statement" { for_each = var.v; content {} }`), `[${shown},?]`);
  assert.is(statementsOf(`source_policy_documents = [var.v]; ${wide}`), `[?,${shown}]`);
  const source = "source_policy_documents = [data.aws_iam_policy_document.other.json]";
  assert.is(statementsOf(source, document(wide, "other")), `[${shown}]`);
});

test("a statement that an unknown override may replace is unknown", () => {
  const body = 'statement { sid = "A" }; statement {}; override_policy_documents = [var.v]';
  assert.is(statementsOf(body), '[?,{Effect="Allow"},?]');
});

test.run();
