// Rule files. Every mistake in them is reported at its place, before any input is read.

import type { Program } from "../../../query/language/compile.js";
import type { Host } from "../../../src/base/host.js";
import { below } from "../../../src/base/paths.js";
import { headerSpan, take } from "../../../src/decode/content.js";
import { error, hasErrors } from "../../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../../src/diagnostics/source.js";
import { collecting, report } from "../../../src/eval/cell.js";
import { orReport, readFile, STDIN } from "../../../src/read.js";
import type { Block } from "../../../src/syntax/body.js";
import type { TransformStep } from "../../../workspace/settings.js";
import { Defines, type DefineText } from "../defines.js";
import type { Rule } from "../rules.js";
import { defineOf } from "./define-block.js";
import { ruleOf } from "./rule-block.js";

export interface RuleOptions {
  /** The values of `$name`. */
  readonly args: Program["args"];
  /** The transforms of the run. All rules see the same documents, so none can ask for another. */
  readonly steps: readonly TransformStep[];
  /** The built-in defines, if the built-in rules are in the run. */
  readonly defines?: Defines | undefined;
}

export interface RuleFiles {
  readonly rules: Rule[];
  readonly defines: ReadonlyMap<string, DefineText | undefined>;
}

const FILE = {
  attributes: new Map(),
  blocks: new Map([
    ["rule", ["name"]],
    ["define", ["name"]],
  ]),
  partial: false,
};

const RULE_FILE_NAME = /\.(?:rules|hcl)(?:\.json)?$/i;

function ruleFilesIn(host: Host, directory: string): string[] {
  return (orReport(directory, () => host.list(directory)) ?? []).flatMap(({ name, kind, link }) => {
    if (name.startsWith(".")) return [];
    if (kind === "directory") return link ? [] : ruleFilesIn(host, below(directory, name));
    return kind === "file" && RULE_FILE_NAME.test(name) ? [below(directory, name)] : [];
  });
}

/** An audit with no rule would pass whatever it is given. */
function reportNoRule(where: string): void {
  const detail = 'A rule is a block: rule "NAME" { … }. In a directory, the .rules and .hcl files are read.';
  report(error({ code: "no-rule", summary: `No rule in ${where}` }, detail));
}

/** The blocks of some files and directories. A file that several paths lead to counts once. */
function blocksIn(host: Host, paths: readonly string[]): Block[] {
  const byFile = new Map<string, readonly Block[] | undefined>();
  for (const path of paths) {
    const files = path !== STDIN && host.kind(path) === "directory" ? ruleFilesIn(host, path) : [path];
    const held = files.map((file) => {
      const real = host.realPath(file);
      if (!byFile.has(real)) {
        const body = readFile(host, file);
        byFile.set(real, body && take(body, FILE).blocks);
      }
      return byFile.get(real);
    });
    if (held.every((blocks) => blocks?.length === 0)) reportNoRule(path);
  }
  return [...byFile.values()].flatMap((blocks) => blocks ?? []).filter(({ labels }) => labels.length === 1);
}

/** The blocks of one type. A name that is repeated is reported. */
function namedBlocks(blocks: readonly Block[], type: "rule" | "define"): Block[] {
  const own = blocks.filter((block) => block.type === type);
  const firsts = new Map<string, Block>();
  for (const block of own) {
    const name = block.labels[0] as string;
    const first = firsts.get(name);
    if (!first) firsts.set(name, block);
    else
      report(
        error(
          type === "rule" ? "duplicate-rule" : "duplicate-define",
          `A ${type} named "${name}" is already at ${placeOf(first)}.`,
          headerSpan(block),
        ),
      );
  }
  return own;
}

function rulesIn(host: Host, paths: readonly string[], { args, steps, defines: outer }: RuleOptions): RuleFiles {
  const blocks = blocksIn(host, paths);
  const texts = new Map(namedBlocks(blocks, "define").map((block) => [block.labels[0] as string, defineOf(block)]));
  const defines = new Defines(texts, { args, outer });
  defines.check();
  const rules = namedBlocks(blocks, "rule").flatMap((block) => ruleOf(block, defines, steps) ?? []);
  return { rules, defines: texts };
}

/** The rules of some files and directories, in order. Undefined if any of them has a mistake. */
export function readRules(host: Host, paths: readonly string[], options: RuleOptions): RuleFiles | undefined {
  const { result, diagnostics } = collecting(() => rulesIn(host, paths, options));
  for (const found of diagnostics) report(found);
  if (hasErrors(diagnostics)) return undefined;
  if (result.rules.length > 0) return result;
  reportNoRule(paths.join(", "));
  return undefined;
}
