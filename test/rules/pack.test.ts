// The built-in rules, against the marked files in the folders beside this one.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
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

test("each has a marked finding and a marked pass", () => {
  const text = readdirSync(place.path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith(".ts"))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8"))
    .join("\n");
  for (const marker of ["hclq:expect", "hclq:expect-none"]) {
    const lists = text.matchAll(new RegExp(`${marker} +((?:[\\w-]+, *)*[\\w-]+)`, "g"));
    const marked = new Set([...lists].flatMap(([, list]) => list.split(/, */)));
    assert.equal(namesOf(markable.filter(({ name }) => !marked.has(name))), [], marker);
  }
});

test("each has help, and is off exactly if it is strict", () => {
  assert.equal(namesOf(rules.filter(({ help }) => !help)), []);
  assert.equal(namesOf(rules.filter(({ enabled, tags }) => enabled === tags.includes("strict"))), []);
});

test("each fix removes a finding of the marked files", () => {
  const fixable = rules.filter(({ fix }) => fix);
  const options = { only: namesOf(fixable), config: false, root: place.path };
  const before = audit(place.path, options).findings;
  const { findings: after, errors } = audit(place.path, { ...options, fix: true, unsafeFixes: true });
  const count = (findings, name) => findings.filter(({ rule }) => rule === name).length;
  assert.equal(errors, []);
  assert.equal(namesOf(fixable.filter(({ name }) => count(after, name) >= count(before, name))), []);
});

test("a stored query is the same as a parsed one", () => {
  const defined = (stages) =>
    inspect(stages, { depth: null, sorted: true, compact: false }).replace(/\n *\w+: undefined,?|,$/gm, "");
  for (const [text, stored] of storedQueries(readPack())) {
    const source = new Source("<query>", text);
    source[inspect.custom] = () => "source";
    assert.ok(defined(restoredStages(stored, source)) === defined(readQuery(source).stages), text);
  }
});

test("docs/rules.md is current", () => {
  const page = readFileSync(new URL("../../docs/rules.md", import.meta.url), "utf8");
  assert.ok(page === ruleReference(), "run: npx tsx scripts/generate-rules.ts");
});

test.run();
