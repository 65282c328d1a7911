// `--only` and `--skip`: which rules run.

import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { nameMatcher } from "../../workspace/deployments/pick.js";
import { aliasKey, type Rule } from "./rules.js";

/** A name, a glob, a tag or an alias. */
export interface RulePattern {
  readonly text: string;
  /** Its place in a configuration file. One from a flag has none. */
  readonly at?: Span | undefined;
}

const GLOB_SIGN = /[*?[{]/;

/** Whether a pattern is the name or an alias of a rule. */
export const namesRule = ({ text }: RulePattern, { name, aliases }: Rule): boolean =>
  name === text || aliases.some((alias) => aliasKey(alias) === aliasKey(text));

export function rulesMatching(pattern: RulePattern, rules: readonly Rule[]): Rule[] {
  const { text } = pattern;
  if (!GLOB_SIGN.test(text)) return rules.filter((rule) => namesRule(pattern, rule) || rule.tags.includes(text));
  const fitsName = nameMatcher(text);
  const fitsAlias = nameMatcher(aliasKey(text));
  return rules.filter(
    ({ name, tags, aliases }) => fitsName(name) || tags.some(fitsName) || aliases.map(aliasKey).some(fitsAlias),
  );
}

/** A typo would otherwise turn a gate off, or leave a rule on, without a word. */
export function refusePattern({ text, at }: RulePattern, rules: readonly Rule[]): never {
  const words = new Set(rules.flatMap(({ name, tags, aliases }) => [name, ...tags, ...aliases]));
  const advice = didYouMean(text, words) || " hclq audit --list-rules shows them.";
  const detail = `No rule of this audit has that name, tag or alias.${advice}`;
  throw new DiagnosticError(error({ code: "no-such-rule", summary: `"${text}" picks no rule` }, detail, at));
}
