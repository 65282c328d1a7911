// Start-up, parsing, transforms and audits. bench/run.mjs says what a group exports.
import { cpSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { queryFiles, syntax } from "../../dist/index.js";
import { largeFile } from "../generate.mjs";

const listing = ({ hclq }, path) => hclq("-o", "paths", "resource", path);

function tenCopies({ input, tree }) {
  return input("copies", (path) => {
    for (let copy = 0; copy < 10; copy++)
      cpSync(tree(), join(path, `copy-${copy}`), { recursive: true, verbatimSymlinks: true });
  });
}

const grouping = (bench, ...flags) =>
  bench.hclq(...flags, "-o", "csv", "resource | group_by(@labels[0]) | {key, count}", tenCopies(bench));

const fileOf = ({ input }, megabytes) => largeFile(input, megabytes);

function audit({ hclq, input, project, tree }, count) {
  const files = readdirSync(project("examples/rules")).map((name) => project(`examples/rules/${name}`));
  const rules = queryFiles(files, "rule").results.map(({ node }) => `${syntax.textOf(node)}\n`);
  if (rules.length < count) throw new Error(`examples/rules has fewer than ${count} rules.`);
  const path = input(`rules-${count}.hcl`, (path) => writeFileSync(path, rules.slice(0, count).join("\n")));
  return hclq("audit", "--rules", path, "-o", "json", tree());
}

const program = (text) => [process.execPath, "--input-type=module", "-e", text];

export const commands = {
  listing: (bench) => listing(bench, bench.tree()),
  Go: ({ go, tree }) => go && [go, tree()],
  hcl2json: ({ project, tree }) => [process.execPath, project("bench/hcl2json.cjs"), tree()],
  "listing, ten copies": (bench) => listing(bench, tenCopies(bench)),
  "Go, ten copies": (bench) => bench.go && [bench.go, tenCopies(bench)],
  "group_by, ten copies": (bench) => grouping(bench),
  "group_by, ten copies, 1 thread": (bench) => grouping(bench, "-j", "1"),
  "one value": ({ hclq, project }) => hclq("-r", "region", project("examples/infra/prod.tfvars")),
  "node -p 1": () => [process.execPath, "-p", "1"],
  "one value, library": ({ dist }) =>
    program(
      `import { query } from "${pathToFileURL(dist)}/index.js"; console.log(query("a = 1", "a").results[0].data);`,
    ),
  "an empty module": () => program("console.log(1);"),
  "20 MB file": (bench) => listing(bench, fileOf(bench, 20)),
  "20 MB file, every resource read": (bench) => bench.hclq("-o", "jsonl", "resource", fileOf(bench, 20)),
  "2 MB file": (bench) => listing(bench, fileOf(bench, 2)),
  "test and projection": ({ hclq, tree }) =>
    hclq("-o", "jsonl", "resource{count || name =~ '^a' || tags} | {@file, @address, name}", tree()),
  JSON: ({ hclq, tree }) => hclq("-o", "jsonl", "resource", tree()),
  "JSON, -e": ({ hclq, tree }) => hclq("-e", "-o", "jsonl", "resource", tree()),
  "JSON, -e --instances --modules": ({ hclq, tree }) =>
    hclq("-e", "--instances", "--modules", "-o", "jsonl", "resource", tree()),
  "20 rules": (bench) => audit(bench, 20),
  "1 rule": (bench) => audit(bench, 1),
};

export const ratios = [
  ["listing", "Go"],
  ["hcl2json", "listing"],
  ["listing, ten copies", "Go, ten copies"],
  ["group_by, ten copies", "group_by, ten copies, 1 thread"],
  ["one value", "node -p 1"],
  ["one value, library", "an empty module"],
  ["20 MB file", "2 MB file"],
  ["20 MB file, every resource read", "20 MB file"],
  ["test and projection", "listing"],
  ["JSON, -e", "JSON"],
  ["JSON, -e --instances --modules", "listing"],
  ["20 rules", "1 rule"],
];

export const files = {
  "20 MB file": (bench) => fileOf(bench, 20),
  "20 MB file, every resource read": (bench) => fileOf(bench, 20),
};
