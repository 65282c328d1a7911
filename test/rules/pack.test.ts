// The built-in rules, against the marked files in the folders beside this one.
import { deepStrictEqual } from "node:assert";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { builtinPack } from "../../engine/audit/pack.js";
import { readPack, storedQueries } from "../../engine/node/read-pack.js";
import { audit } from "../../index.js";
import { readQuery } from "../../query/language/grammar.js";
import { restoredStages } from "../../query/language/stored.js";
import { ruleReference } from "../../scripts/generate-rules.js";
import { Source } from "../../src/diagnostics/source.js";
import { folder } from "../bin/run.js";

const test = suite("the built-in rules");

const { rules } = builtinPack();
const place = folder();
cpSync(import.meta.dirname, place.path, { recursive: true });

/** JSON has no comments, so a rule about JSON has no marks. It is tested with the other checks. */
const markable = rules.filter(({ name }) => name !== "terraform-json-array");

const namesOf = (list) => list.map(({ name }) => name);

test("each gives exactly the marked results", async () => {
  const { status, stdout, stderr } = await place.hclq("audit", "--test", ".");
  assert.is(status, 0, stdout + stderr);
  assert.match(stdout, new RegExp(`^${markable.length} rules, `));
});

const files = readdirSync(place.path, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && !entry.name.endsWith(".ts"))
  .map(({ parentPath, name }) => ({ directory: parentPath, text: readFileSync(join(parentPath, name), "utf8") }));

/** Each rule that has some kind of mark, with the directories in which it does. */
function directoriesWith(marker) {
  const byRule = new Map();
  for (const { directory, text } of files) {
    for (const [, list] of text.matchAll(new RegExp(`${marker} +((?:[\\w-]+, *)*[\\w-]+)`, "g")))
      for (const name of list.split(/, */)) byRule.set(name, new Set([...(byRule.get(name) ?? []), directory]));
  }
  return byRule;
}

test("each has a marked finding and a marked pass", () => {
  for (const marker of ["hclq:expect", "hclq:expect-none"]) {
    const marked = directoriesWith(marker);
    assert.equal(namesOf(markable.filter(({ name }) => !marked.has(name))), [], marker);
  }
});

test("each has help, and is off exactly if it is strict", () => {
  assert.equal(namesOf(rules.filter(({ help }) => !help)), []);
  assert.equal(namesOf(rules.filter(({ enabled, tags }) => enabled === tags.includes("strict"))), []);
});

test("each fix removes a marked finding", () => {
  const marked = directoriesWith("hclq:expect");
  const fixes = (only, directory) =>
    audit(directory, { only, root: directory, fix: true, unsafeFixes: true }).changes.length > 0;
  const isUseless = ({ name }) => ![...marked.get(name)].some((directory) => fixes(name, directory));
  assert.equal(namesOf(rules.filter((rule) => rule.fix && isUseless(rule))), []);
});

/** A node without the fields that JSON leaves out. */
function comparable(node) {
  if (node instanceof Source) return "source";
  if (node?.constructor !== Object && !Array.isArray(node)) return node;
  // The children of a path repeat its steps, so here it is enough to count them.
  const fields = Object.entries(node.form === "path" ? { ...node, children: node.children.length } : node);
  return new Map(fields.filter(([, field]) => field !== undefined).map(([key, field]) => [key, comparable(field)]));
}

test("a stored query is the same as a parsed one", () => {
  for (const [text, stored] of storedQueries(readPack())) {
    const source = new Source("<query>", text);
    deepStrictEqual(comparable(restoredStages(stored, source)), comparable(readQuery(source).stages), text);
  }
});

test("docs/rules.md is current", () => {
  const page = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");
  assert.ok(page === ruleReference(), "run: npx tsx scripts/generate-rules.ts");
});

test.run();
