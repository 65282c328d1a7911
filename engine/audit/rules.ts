// Rule files. Every mistake in them is reported at its place, before any input is read.

import { compile, type Program } from "../../query/language/compile.js";
import type { Host } from "../../src/base/host.js";
import { below } from "../../src/base/paths.js";
import { headerSpan, take } from "../../src/decode/content.js";
import { error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { placeOf, type Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { collecting, report } from "../../src/eval/cell.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import { STRICT } from "../../src/eval/standard.js";
import { orReport, readFile, STDIN } from "../../src/read.js";
import type { Attribute, Block } from "../../src/syntax/body.js";
import { embeddedSource } from "../../src/syntax/embedded.js";
import { preview } from "../../src/values/json.js";
import type { TransformStep } from "../../workspace/settings.js";

/** The gravest first. */
export const SEVERITIES = ["error", "warning", "note"] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Rule {
  readonly name: string;
  readonly severity: Severity;
  readonly message: string;
  readonly help: string | undefined;
  readonly program: Program;
}

export interface RuleOptions {
  /** The values of `$name`. */
  readonly args: Program["args"];
  /** The transforms of the run. All rules see the same documents, so none can ask for another. */
  readonly steps: readonly TransformStep[];
}

const FILE = { attributes: new Map(), blocks: new Map([["rule", ["name"]]]), partial: false };
const RULE = {
  attributes: new Map(Object.entries({ severity: false, message: true, query: true, help: false })),
  blocks: new Map(),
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

/** The text of a field, without the line break that ends a heredoc. */
function fieldText(attribute: Attribute | undefined): string | undefined {
  if (!attribute) return undefined;
  const { name, expression } = attribute;
  const { value, diagnostics } = evaluateIn(expression, STRICT);
  const literally = expression.kind === "template" ? " In a rule, write $${ for a literal ${." : "";
  for (const found of diagnostics) report({ ...found, detail: found.detail + literally });
  if (typeof value === "string" && value.trim() !== "") return value.trimEnd();
  if (diagnostics.length === 0)
    report(
      error(
        { code: "invalid-rule-field", summary: `Invalid ${name}` },
        `It must be a string that is not empty, not ${preview(value)}.`,
        expression,
      ),
    );
  return undefined;
}

function severityOf(attribute: Attribute | undefined): Severity {
  const text = fieldText(attribute) ?? "error";
  const severity = SEVERITIES.find((each) => each === text);
  const detail = `It is "error", "warning" or "note", not "${text}".${didYouMean(text, SEVERITIES)}`;
  if (!severity) report(error("invalid-severity", detail, attribute?.expression));
  return severity ?? "error";
}

function programOf(attribute: Attribute | undefined, { args, steps }: RuleOptions): Program | undefined {
  const text = fieldText(attribute);
  if (!attribute || text === undefined) return undefined;
  const { program, diagnostics } = compile(embeddedSource(attribute.expression, text), args);
  for (const found of diagnostics) report(found);
  if (program?.transforms.some(({ kind }) => kind === "overlay" || !steps.some((step) => step.kind === kind))) {
    const detail = "All rules run in one pass over the same configuration, so only flags choose its transforms.";
    report(error("transform-in-a-rule", detail, attribute.expression));
  }
  return program;
}

function ruleOf(block: Block, options: RuleOptions): Rule | undefined {
  const { attributes } = take(block.body, RULE);
  const name = block.labels[0] as string;
  if (name.trim() === "") report(error("invalid-rule-name", "A rule's name cannot be empty.", headerSpan(block)));
  const severity = severityOf(attributes.get("severity"));
  const message = fieldText(attributes.get("message"));
  const program = programOf(attributes.get("query"), options);
  const help = fieldText(attributes.get("help"));
  return message === undefined || !program ? undefined : { name, severity, message, help, program };
}

function ruleBlocks(host: Host, paths: readonly string[]): Block[] {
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
    // An audit with no rule would pass whatever it is given.
    if (held.every((blocks) => blocks?.length === 0)) {
      const detail = 'A rule is a block: rule "NAME" { … }. In a directory, the .rules and .hcl files are read.';
      report(error({ code: "no-rule", summary: `No rule in ${path}` }, detail));
    }
  }
  return [...byFile.values()].flatMap((blocks) => blocks ?? []).filter(({ labels }) => labels.length === 1);
}

/** The rules of some files and directories, in order. Undefined if any of them has a mistake. */
export function readRules(host: Host, paths: readonly string[], options: RuleOptions): Rule[] | undefined {
  const places = new Map<string, Span>();
  const { result, diagnostics } = collecting(() =>
    ruleBlocks(host, paths).flatMap((block) => {
      const name = block.labels[0] as string;
      const first = places.get(name);
      if (!first) places.set(name, block);
      else
        report(error("duplicate-rule", `A rule named "${name}" is already at ${placeOf(first)}.`, headerSpan(block)));
      return ruleOf(block, options) ?? [];
    }),
  );
  for (const found of diagnostics) report(found);
  return hasErrors(diagnostics) ? undefined : result;
}
