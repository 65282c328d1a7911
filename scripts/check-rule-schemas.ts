// Checks each type and argument that the built-in rules and their tests name against the providers' schemas:
//   npx tsx scripts/check-rule-schemas.ts SCHEMA.json...
// rules/README.md says how to get the schemas.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parse } from "../engine/api/parse.js";
import { Defines } from "../engine/audit/defines.js";
import { readPack } from "../engine/node/read-pack.js";
import { Source } from "../src/diagnostics/source.js";
import { checkFile } from "./rule-schemas/files.js";
import { OLD_NAMES } from "./rule-schemas/old-names.js";
import { QueryChecker } from "./rule-schemas/queries.js";
import { type SchemaJson, Schemas } from "./rule-schemas/schemas.js";

const TESTS = join(import.meta.dirname, "../test/rules");

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

function readSchema(path: string): SchemaJson {
  try {
    const schema = JSON.parse(readFileSync(path, "utf8"));
    return schema?.provider_schemas ? schema : fail(`${path} is not the output of "terraform providers schema -json".`);
  } catch (thrown) {
    return fail(`${path} cannot be read: ${(thrown as Error).message}`);
  }
}

function checkRules(schemas: Schemas): void {
  const pack = readPack();
  const texts = pack.defines.map(
    ({ name, params, query }) => [name, { params, source: new Source(name, query) }] as const,
  );
  const defines = new Defines(new Map(texts), new Map());
  for (const { name, query, fix } of pack.rules) {
    if (query === undefined) continue;
    const program = defines.compile(new Source(name, query)) ?? fail(`The query of ${name} has a mistake.`);
    new QueryChecker(schemas, `rule ${name}`).check(program, fix);
  }
}

function checkTests(schemas: Schemas): void {
  for (const name of readdirSync(TESTS, { recursive: true, encoding: "utf8" }).sort()) {
    if (!name.endsWith(".tf")) continue;
    const file = relative(".", join(TESTS, name));
    checkFile(schemas, parse(readFileSync(file, "utf8"), { file }).body ?? fail(`${file} cannot be parsed.`));
  }
}

const paths = process.argv.slice(2);
if (paths.length === 0) fail("Usage: npx tsx scripts/check-rule-schemas.ts SCHEMA.json...");

const schemas = new Schemas(paths.map(readSchema), OLD_NAMES);
checkRules(schemas);
checkTests(schemas);
schemas.checkOldNames();
for (const problem of schemas.problems) console.log(problem);
console.log(`${schemas.found.size} types and arguments found, ${schemas.problems.size} problems.`);
process.exitCode = schemas.problems.size > 0 ? 1 : 0;
