// The rules of one audit: those of the caller, of the configuration file, and the built-in ones.

import type { Host } from "../../src/base/host.js";
import { once } from "../../src/base/lazy.js";
import { DiagnosticError, error, warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { namesText } from "../../workspace/deployments/diagnostics.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { AuditConfig } from "./config.js";
import { builtinPack } from "./pack.js";
import { type RuleOptions, readRules } from "./rule-files/read.js";
import type { Rule, RuleSet, Severity } from "./rules.js";
import { namesRule, type RulePattern, refusePattern, rulesMatching } from "./selection.js";

/** What the flags or the options say. Each that is given wins over the configuration file. */
export interface RuleRequest extends Pick<RuleOptions, "args"> {
  readonly files: RuleFilesRequest | undefined;
  readonly builtin: boolean | undefined;
  readonly only: readonly string[];
  readonly skip: readonly string[];
}

interface RuleFilesRequest {
  readonly host: Host;
  readonly paths: readonly string[];
}

export interface ChosenRules extends RuleSet {
  /** Those that `--only` and `--skip` choose among. */
  readonly all: readonly Rule[];
  /** Those that they leave, whether on or off. */
  readonly picked: readonly Rule[];
}

const MAX_NAMED = 3;

function refuseEmpty(detail: string): never {
  // An audit with no rule would pass whatever it is given.
  throw new DiagnosticError(error({ code: "no-rule", summary: "No rule to run" }, detail));
}

/** A rule of the user's takes the place of a built-in one of the same name. */
function loadRules({ host, settings }: Workspace, request: RuleRequest, config: AuditConfig): Rule[] {
  const files = request.files ?? { host, paths: config.rules ?? [] };
  const pack = (request.builtin ?? config.builtin ?? !request.files) ? builtinPack() : undefined;
  if (!pack && files.paths.length === 0) refuseEmpty("The built-in rules are turned off, and no rule file is given.");
  const options = { args: request.args, steps: settings.steps, defines: pack?.defines };
  const own = files.paths.length > 0 ? readRules(files.host, files.paths, options)?.rules : [];
  if (!own) throw new DiagnosticError();
  const names = new Set(own.map(({ name }) => name));
  return [...(pack?.rules ?? []).filter(({ name }) => !names.has(name)), ...own];
}

/** Only a built-in rule can be left out here. One of the user's would have been an error at its place. */
function runnable(rules: readonly Rule[], workspace: Workspace): readonly Rule[] {
  const names = workspace.has("resolve")
    ? []
    : rules.filter(({ reach }) => reach.followsValues).map(({ name }) => name);
  if (names.length === 0) return rules;
  const summary = `The audit leaves out ${namesText(names, MAX_NAMED)}`;
  report(
    warning({ code: "rules-left-out", summary }, "These rules follow values between resources. Pass -e to run them."),
  );
  return rules.filter(({ reach }) => !reach.followsValues);
}

const patternsOf = (texts: readonly string[], ofConfig: readonly RulePattern[] = []): readonly RulePattern[] =>
  texts.length > 0 ? texts.map((text) => ({ text })) : ofConfig;

/** Throws a `DiagnosticError` after a mistake in a rule file or a pattern. */
export function chooseRules(workspace: Workspace, request: RuleRequest, config: AuditConfig): ChosenRules {
  const loaded = loadRules(workspace, request, config);
  function matching(pattern: RulePattern): Rule[] {
    const found = rulesMatching(pattern, loaded);
    // The configuration file may speak of rules that the caller has replaced with others.
    const isForOtherRules = pattern.at !== undefined && request.files !== undefined;
    return found.length > 0 || isForOtherRules ? found : refusePattern(pattern, loaded);
  }
  const severities = new Map<Rule, Severity>();
  for (const [pattern, severity] of config.severities ?? [])
    for (const rule of matching(pattern)) severities.set(rule, severity);

  const only = patternsOf(request.only, config.only);
  const wanted = new Set(only.length > 0 ? only.flatMap(matching) : loaded);
  const isNamedByFlag = (rule: Rule): boolean => request.only.some((text) => namesRule({ text }, rule));
  for (const pattern of patternsOf(request.skip, config.skip))
    for (const rule of matching(pattern)) if (!pattern.at || !isNamedByFlag(rule)) wanted.delete(rule);

  const all = loaded.map((rule) => ({ ...rule, severity: severities.get(rule) ?? rule.severity }));
  const picked = all.filter((_, index) => wanted.has(loaded[index] as Rule));
  const rules = runnable(
    picked.filter(({ enabled }) => enabled || only.length > 0),
    workspace,
  );
  const others = once(() => {
    const running = new Set(rules.map(({ name }) => name));
    const unasked = all.some(({ builtin }) => builtin) ? [] : builtinPack().rules;
    return [...all, ...unasked].filter(({ name }) => !running.has(name));
  });
  return { all, picked, rules, others };
}

/** Throws a `DiagnosticError` if no rule would run. */
export function requireRules({ rules }: RuleSet): void {
  if (rules.length === 0) refuseEmpty("Each rule is off or skipped. --only turns on those that are off.");
}
