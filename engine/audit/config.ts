// The `audit` block of `.hclq.hcl`.

import { directoryOf } from "../../src/base/paths.js";
import { ownPath } from "../../src/base/windows.js";
import { headerSpan, take } from "../../src/decode/content.js";
import { DiagnosticError, error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { collecting, report } from "../../src/eval/cell.js";
import { STDIN } from "../../src/read.js";
import type { Attribute, Block } from "../../src/syntax/body.js";
import { asList, ungrouped } from "../../src/syntax/static.js";
import { type Config, readConfigs } from "../../workspace/deployments/config.js";
import type { Workspace } from "../../workspace/workspace.js";
import { boolField, choiceField, invalidField, textField, textsField } from "./rule-files/fields.js";
import { SEVERITIES, type Severity } from "./rules.js";
import type { RulePattern } from "./selection.js";

export const FAIL_ON = [...SEVERITIES, "never"] as const;

export type FailOn = (typeof FAIL_ON)[number];

/** Its paths start at the working directory. */
export interface AuditConfig {
  readonly rules?: readonly string[] | undefined;
  readonly builtin?: boolean | undefined;
  readonly only?: readonly RulePattern[] | undefined;
  readonly skip?: readonly RulePattern[] | undefined;
  readonly failOn?: FailOn | undefined;
  readonly baseline?: string | undefined;
  /** A later entry wins. */
  readonly severities?: readonly (readonly [RulePattern, Severity])[] | undefined;
}

const FIELDS = ["rules", "builtin", "only", "skip", "fail_on", "baseline", "severity"];

const AUDIT = { attributes: new Map(FIELDS.map((name) => [name, false])), blocks: new Map(), partial: false };

function patternsOf(attribute: Attribute | undefined): RulePattern[] | undefined {
  const elements = attribute && asList(attribute.expression);
  return textsField(attribute)?.map((text, index) => ({ text, at: elements?.[index] ?? attribute?.expression }));
}

function severitiesOf(attribute: Attribute | undefined): AuditConfig["severities"] {
  if (!attribute) return undefined;
  const object = ungrouped(attribute.expression);
  if (object.kind !== "object") return invalidField(attribute, 'Write it as an object: { RULE = "note" }.');
  return object.items.flatMap(({ key, value }) => {
    const text = textField({ name: attribute.name, expression: key });
    const severity = choiceField({ name: attribute.name, expression: value }, SEVERITIES);
    return text !== undefined && severity ? [[{ text, at: key }, severity] as const] : [];
  });
}

function settingsIn({ root, directory }: Config, block: Block): AuditConfig {
  const { attributes } = take(block.body, AUDIT);
  function located(written: string, field: string): string {
    const path = root.locate(directory, written);
    const detail = `${path} lies outside hclq's root. Pass --root DIR to allow more.`;
    if (!root.holds(path)) report(error("path-outside-the-root", detail, attributes.get(field)?.expression));
    return path;
  }
  const baseline = textField(attributes.get("baseline"));
  return {
    rules: textsField(attributes.get("rules"))?.map((path) => located(path, "rules")),
    builtin: boolField(attributes.get("builtin")),
    only: patternsOf(attributes.get("only")),
    skip: patternsOf(attributes.get("skip")),
    failOn: choiceField(attributes.get("fail_on"), FAIL_ON),
    baseline: baseline === undefined ? undefined : located(baseline, "baseline"),
    severities: severitiesOf(attributes.get("severity")),
  };
}

function settingsFor(workspace: Workspace, paths: readonly string[], choice: string | false | undefined): AuditConfig {
  const { host } = workspace;
  const own = paths.map((path) => (path === STDIN ? "." : ownPath(host.directory, path)));
  const starts = new Set(own.map((path) => (host.kind(path) === "directory" ? path : directoryOf(path))));
  const configs = readConfigs(workspace, starts.size > 0 ? [...starts] : ["."], choice) ?? [];
  const [first, second] = configs.flatMap((config) => (config.audit ? { config, block: config.audit } : []));
  if (first && second) {
    const detail = `The input also has one at ${placeOf(first.block)}. Audit the paths one by one, or pass --config FILE.`;
    report(error("several-audit-blocks", detail, headerSpan(second.block)));
  }
  return first ? settingsIn(first.config, first.block) : {};
}

/**
 * The settings in the configuration file that is nearest to the input. Throws a `DiagnosticError` after a mistake.
 * @param choice The file to read in its place, or `false` for none.
 */
export function readAuditConfig(
  workspace: Workspace,
  paths: readonly string[],
  choice: string | false | undefined,
): AuditConfig {
  const { result, diagnostics } = collecting(() => settingsFor(workspace, paths, choice));
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
  return result;
}
