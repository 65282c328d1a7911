// npm run bench -- [DIR] [--go PROGRAM] [--runs N] [--only TEXT]
//
// Times whole processes in turn, round after round, and prints ratios of their medians.
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import Table from "cli-table3";
import { queryFiles, syntax } from "../dist/index.js";
import { generateFile, generateTree } from "./generate.mjs";
import { median, megabytes, seconds } from "./measure.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { go: { type: "string" }, runs: { type: "string", default: "7" }, only: { type: "string", default: "" } },
});

const scratch = mkdtempSync(join(tmpdir(), "hclq-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const project = (path) => resolve(import.meta.dirname, "..", path);
const hclq = (...args) => [process.execPath, project("dist/hclq.cjs"), ...args];
const listing = (path) => hclq("-o", "paths", "resource", path);
const go = (path) => options.go && [given(options.go), path];

const tree = positionals[0] ? given(positionals[0]) : generateTree(join(scratch, "tree"));
const copies = join(scratch, "copies");
for (let copy = 0; copy < 10; copy++)
  cpSync(tree, join(copies, `copy-${copy}`), { recursive: true, verbatimSymlinks: true });

const ruleFiles = readdirSync(project("examples/rules")).map((name) => project(`examples/rules/${name}`));
const rules = queryFiles(ruleFiles, "rule").results.map(({ node }) => `${syntax.textOf(node)}\n`);
function audit(count) {
  if (rules.length < count) throw new Error(`examples/rules has fewer than ${count} rules.`);
  const path = join(scratch, `rules-${count}.hcl`);
  writeFileSync(path, rules.slice(0, count).join("\n"));
  return hclq("audit", "--rules", path, "-o", "json", tree);
}

const COMMANDS = {
  listing: listing(tree),
  Go: go(tree),
  hcl2json: [process.execPath, project("bench/hcl2json.cjs"), tree],
  "listing, ten copies": listing(copies),
  "Go, ten copies": go(copies),
  "one value": hclq("-r", "region", project("examples/infra/prod.tfvars")),
  "node -p 1": [process.execPath, "-p", "1"],
  "20 MB file": listing(generateFile(join(scratch, "large.tf"), 20e6)),
  "2 MB file": listing(generateFile(join(scratch, "small.tf"), 2e6)),
  "test and projection": hclq("-o", "jsonl", "resource{count || name =~ '^a' || tags} | {@file, @address, name}", tree),
  JSON: hclq("-o", "jsonl", "resource", tree),
  "JSON, -e": hclq("-e", "-o", "jsonl", "resource", tree),
  "JSON, -e --instances --modules": hclq("-e", "--instances", "--modules", "-o", "jsonl", "resource", tree),
  "20 rules": audit(20),
  "1 rule": audit(1),
};

const RATIOS = [
  ["listing", "Go"],
  ["hcl2json", "listing"],
  ["listing, ten copies", "Go, ten copies"],
  ["one value", "node -p 1"],
  ["20 MB file", "2 MB file"],
  ["test and projection", "listing"],
  ["JSON, -e", "JSON"],
  ["JSON, -e --instances --modules", "listing"],
  ["20 rules", "1 rule"],
].filter((names) => names.every((name) => COMMANDS[name]) && names.join(" ").includes(options.only));

const figures = new Map(RATIOS.flat().map((name) => [name, { times: [] }]));
// The run for memory comes first, and so warms the file cache.
for (const [name, figure] of figures) figure.memory = await megabytes(COMMANDS[name]);
for (let round = 0; round < Number(options.runs); round++)
  for (const [name, { times }] of figures) {
    // A short command runs until it has had a second, as one run of it says little.
    for (let spent = 0; spent < 1; spent += times.at(-1)) times.push(seconds(COMMANDS[name]));
  }

function print(head, rows) {
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  table.push(...rows);
  console.log(table.toString());
}

const shown = (number, digits) => (Number.isFinite(number) ? number.toFixed(digits) : "");
const ratio = (a, b, read) => shown(read(figures.get(a)) / read(figures.get(b)), 2);

console.log(
  `Node.js ${process.version}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians over ${options.runs} rounds`,
);
print(
  ["work", "seconds", "fastest", "slowest", "peak MB"],
  [...figures].map(([name, { times, memory }]) => [
    name,
    ...[median(times), Math.min(...times), Math.max(...times)].map((time) => shown(time, 3)),
    shown(memory, 0),
  ]),
);
print(
  ["ratio", "time", "memory"],
  RATIOS.map(([a, b]) => [
    `${a} / ${b}`,
    ratio(a, b, ({ times }) => median(times)),
    ratio(a, b, ({ memory }) => memory),
  ]),
);
