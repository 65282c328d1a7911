// Gives every call of the VPC module a new version, and prints the lines that would change.
// The command does the same for a whole tree: hclq set -i 'module{source =~ "/vpc/"}/version' 6.0.1 .
import { readFileSync } from "node:fs";
import { edit } from "hclq";

const before = readFileSync(new URL("../infra/main.tf", import.meta.url), "utf8");

const { text, matched, diagnostics } = edit(
  before,
  { set: "module{source =~ $source}/version", value: "6.0.1" },
  { file: "main.tf", args: { source: "/vpc/" } },
);

for (const { summary, detail } of diagnostics) console.error(`${summary}: ${detail}`);
if (matched === 0) process.exit(1);

const oldLines = before.split("\n");
for (const [index, line] of text.split("\n").entries()) {
  if (line !== oldLines[index]) console.log(`main.tf:${index + 1}: ${line.trim()}`);
}
