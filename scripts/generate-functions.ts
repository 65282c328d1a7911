// Writes functions.md from the function table: npx tsx scripts/generate-functions.ts

import { realpathSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { QUERY_FUNCTIONS } from "../query/functions/table.js";
import type { FunctionTable, HclFunction, Param } from "../src/functions/define.js";
import { fileSignatures } from "../src/functions/files.js";
import { FAMILIES } from "../src/functions/table.js";
import { ANY, typeText } from "../src/values/types.js";

const INTRODUCTION = `<!-- Generated from the function table by \`npx tsx scripts/generate-functions.ts\`. -->

# Functions

To try a function, use [\`hclq eval\`](evaluation.md#hclq-eval):

\`\`\`console
$ hclq eval -r 'format("%s-%03d", "web", 7)'
web-007
\`\`\`

hclq has the functions of Terraform and OpenTofu. It also has \`strlen\`, \`regexreplace\`, \`hasindex\` and \`haselement\`,
which other HCL programs use. Each can also be called as \`core::name\`. [Evaluation](evaluation.md) explains values, and
lists the differences from Terraform.

In the tables, an argument is converted to the type that is shown. One with no type accepts several, and \`name...\` stands
for any further arguments. The type of the result is shown unless it depends on the arguments.

The functions under [Files](#files) read the disk, so a query needs \`-e\` or \`--resolve\` for them. Without it they are unknown.
Those of the last table exist [only in queries](query.md#functions-of-queries).`;

const paramText = ({ name, type }: Param, suffix = ""): string =>
  `${name}${suffix}${type === ANY ? "" : `: ${typeText(type)}`}`;

function row(name: string, { params, rest, returns, summary }: HclFunction): string {
  const list = [...params.map((param) => paramText(param)), ...(rest ? [paramText(rest, "...")] : [])].join(", ");
  const result = typeof returns === "function" || returns === ANY ? "" : `\`${typeText(returns)}\``;
  return `| \`${name}(${list})\` | ${result} | ${summary.replaceAll("|", "\\|")} |`;
}

function section([title, table]: [string, FunctionTable]): string {
  const rows = Object.keys(table)
    .sort()
    .map((name) => row(name, table[name] as HclFunction));
  return [`## ${title}`, "", "| function | result | description |", "| --- | --- | --- |", ...rows].join("\n");
}

export function functionReference(): string {
  // The rows are only listed, never run, so they need no disk.
  const families = { ...FAMILIES, Files: fileSignatures(), "In queries only": Object.fromEntries(QUERY_FUNCTIONS) };
  return `${[INTRODUCTION, ...Object.entries(families).map(section)].join("\n\n")}\n`;
}

if (realpathSync(process.argv[1] ?? ".") === fileURLToPath(import.meta.url)) {
  writeFileSync(new URL("../docs/functions.md", import.meta.url), functionReference());
}
