// Writes docs/rules.md from the files in rules/. Run it after any change there: npx tsx scripts/generate-rules.ts

import { realpathSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { RuleFields } from "../engine/audit/rules.js";
import { readPack } from "../engine/node/read-pack.js";
import { markdownText } from "../query/output/markdown.js";
import { groupedBy } from "../src/base/lazy.js";

/** By the first tag of a rule. */
const TITLES = new Map([
  ["aws", "AWS"],
  ["azure", "Azure"],
  ["google", "Google Cloud"],
  ["terraform", "Terraform"],
]);

function introduction(rules: readonly RuleFields[]): string {
  const on = rules.filter(({ enabled }) => enabled).length;
  const fixable = rules.filter(({ fix }) => fix).length;
  return `<!-- Generated from rules/ by \`npx tsx scripts/generate-rules.ts\`. -->

# The built-in rules

[\`hclq audit\`](audits.md) has ${rules.length} rules, of which ${on} are on by default and ${fixable} have a [fix](audits.md#fixes).
Those that are off have the tag \`strict\`, and run under \`--only\`.

A name, a tag or an alias [picks a rule](audits.md#choosing-rules). The aliases are the ids of the same check in Trivy,
tfsec, Checkov and TFLint. \`hclq audit --list-rules -o json\` gives each rule's query too.`;
}

function fixText({ fix }: RuleFields): string {
  if (!fix) return "";
  return fix.unsafe ? "unsafe" : "safe";
}

function row(rule: RuleFields): string {
  const { name, url, severity, enabled, message, help, tags, aliases } = rule;
  const cells = [
    url ? `[\`${name}\`](${url})` : `\`${name}\``,
    enabled ? severity : `${severity}, off`,
    markdownText(help ? `${message} ${help}` : message),
    fixText(rule),
    tags.slice(1).join(", "),
    aliases.map((alias) => `\`${alias}\``).join(" "),
  ];
  return `| ${cells.join(" | ")} |`;
}

function section([tag, rules]: [string, RuleFields[]]): string {
  const title = TITLES.get(tag);
  if (!title) throw new Error(`The first tag of ${rules[0]?.name} must be one of ${[...TITLES.keys()].join(", ")}.`);
  return [
    `## ${title}`,
    "",
    `All have the tag \`${tag}\`.`,
    "",
    "| rule | severity | what is wrong, and what to write | fix | other tags | aliases |",
    "| --- | --- | --- | --- | --- | --- |",
    ...rules.map(row),
  ].join("\n");
}

export function ruleReference(): string {
  const { rules } = readPack();
  const sections = Array.from(
    groupedBy(rules, ({ tags }) => tags[0] ?? ""),
    section,
  );
  return `${[introduction(rules), ...sections].join("\n\n")}\n`;
}

if (realpathSync(process.argv[1] ?? ".") === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../docs/rules.md", import.meta.url), ruleReference());
}
