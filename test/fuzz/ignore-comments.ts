// The reader of ignore comments, through a whole audit.

import assert from "node:assert/strict";
import { audit, memoryHost } from "../../index.js";
import { sound } from "./laws.js";
import { mutated } from "./mutate.js";
import type { Random } from "./random.js";
import { JSON_FILES, TERRAFORM } from "./samples.js";
import type { Target } from "./targets.js";

const RULES = `
rule "any" {
  message = "m"
  query   = "*{*}"
  aliases = ["AWS-0001", "CKV_AWS_1", "terraform_any"]
}
rule "deep" {
  message = "m"
  query   = "*/*"
}`;

const DIRECTIVES = [
  "hclq:ignore any,deep a reason",
  'hclq:ignore "any" until=2999-01-31 deployment=*:{dev,prod}',
  "hclq:ignore deep until=2001-02-30",
  "hclq:ignore-file deep",
  "trivy:ignore:AVD-AWS-0001[name=a,tags.b=::/0]:exp:2999-01-01:ws:[a-z]*",
  "tfsec:ignore:aws-* #tfsec:ignore:AWS-0001",
  'checkov:skip=CKV_AWS_1,CKV_AWS_2:"a reason"',
  "tflint-ignore: terraform_any, all # a reason",
  "tflint-ignore-file: terraform_any",
];

const directive = (random: Random): string => (random.oneIn(2) ? random.pick(DIRECTIVES) : mutated(random, DIRECTIVES));

function withComments(random: Random, text: string): string {
  const comment = (): string => {
    const [open, close] = random.pick([
      ["#", ""],
      ["// ", ""],
      ["/* ", " */"],
      ["/*\n * ", "\n */"],
    ]);
    return open + directive(random).replace(/\*\/|\r?\n/g, " ") + close;
  };
  return text.replace(/\n/g, () => (random.oneIn(6) ? `${random.pick([" ", "\n"])}${comment()}\n` : "\n"));
}

const withProperties = (random: Random, text: string): string =>
  text.replace(/\{(?=\s*")/g, () => (random.oneIn(3) ? `{"//": ${JSON.stringify(directive(random))},` : "{"));

/** The same text with the same offsets, in which no comment is an ignore comment. */
const disarmed = (text: string): string => text.replace(/ignore|skip=/g, (word) => "x".repeat(word.length));

export const ignoreComments: Target = {
  make(random) {
    if (random.oneIn(4)) return { file: "main.tf.json", text: withProperties(random, random.pick(JSON_FILES)) };
    return { file: "main.tf", text: withComments(random, random.pick(TERRAFORM)) };
  },
  check({ file, text }) {
    const run = (content: string) =>
      audit(".", { host: memoryHost({ [file]: content }), rules: RULES, unusedIgnores: true, output: "sarif" });
    const report = run(text);
    if (!sound(report.diagnostics, { [file]: text })) return;
    JSON.parse(report.text as string);
    const places = ({ findings, undecided, ignored }: typeof report): string[] =>
      [...findings, ...undecided, ...ignored]
        .filter(({ rule }) => rule !== "unused-ignore")
        .map(({ rule, line, column }) => `${rule} ${line}:${column}`)
        .sort();
    const plain = run(disarmed(text));
    assert.deepEqual(plain.ignored, [], "a result is ignored without a comment");
    assert.deepEqual(places(report), places(plain), "a comment loses a result, or adds one");
  },
};
