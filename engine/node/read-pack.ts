// Reads the built-in rules from rules/. The build runs this once and bundles the result, so only tests and scripts
// load it. They know it as "#pack", under "imports" in package.json.

import { fileURLToPath } from "node:url";
import { readQuery } from "../../query/language/grammar.js";
import { storedStages } from "../../query/language/stored.js";
import { renderDiagnostics } from "../../src/diagnostics/render.js";
import { Source } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import type { PackData } from "../audit/pack-data.js";
import { readRules } from "../audit/rule-files/read.js";
import { diskHost } from "./disk.js";

/** Throws if a rule file has a mistake. */
export function readPack(): PackData {
  const host = diskHost(fileURLToPath(new URL("../..", import.meta.url)), {});
  const { result, diagnostics } = collecting(() =>
    readRules(host, ["rules"], { args: new Map(), steps: [{ kind: "resolve" }] }),
  );
  if (!result) throw new Error(`The built-in rules have a mistake.\n\n${renderDiagnostics(diagnostics)}`);
  return {
    rules: result.rules.map(({ finder: _finder, builtin: _builtin, ...fields }) => fields),
    defines: [...result.defines].flatMap(([name, text]) =>
      text ? { name, params: text.params, query: text.source.text } : [],
    ),
  };
}

/** Each query of the rules and defines, with its parsed form. */
export function storedQueries({ rules, defines }: PackData): [text: string, stored: string][] {
  const texts = new Set([...rules, ...defines].flatMap(({ query }) => query ?? []));
  return Array.from(texts, (text) => [text, storedStages(readQuery(new Source("<query>", text)).stages ?? [])]);
}

/** Only the command's bundle has the parsed forms. All else parses a query when it is needed. */
export const storedQuery = (_text: string): string | undefined => undefined;
