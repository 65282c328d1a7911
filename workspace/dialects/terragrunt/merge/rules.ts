// What each merge strategy does with each top-level name.

import { once } from "../../../../src/base/lazy.js";
import { error } from "../../../../src/diagnostics/diagnostic.js";
import { placeOf } from "../../../../src/diagnostics/source.js";
import { attributeValue } from "../../../../src/eval/attribute.js";
import { report } from "../../../../src/eval/cell.js";
import { headerText } from "../../../../src/syntax/body.js";
import { byField, forAttributes, isUnknownBlock, type Rule, replace } from "./items.js";
import { deepMerge, ifSet, joinDistinct, joinLists, joinListsReversed, mergeIfMaps, shallowMerge } from "./values.js";

export type Strategy = "shallow" | "deep";

const COPY_LISTS = ["include_in_copy", "exclude_from_copy"];

const TERRAFORM_FIELDS = [
  "source",
  "copy_terraform_lock_file",
  "extra_arguments",
  "before_hook",
  "after_hook",
  "error_hook",
  ...COPY_LISTS,
];

/** An attribute is inherited unless it is set, and a block is replaced whole. */
const replaceIfSet: Rule = (lower, upper) => forAttributes(ifSet)(lower, upper);

/** At the top level, the empty string is the same as not set too. */
const replaceSetting: Rule = (lower, upper) =>
  upper.kind === "attribute" && attributeValue(upper) === "" ? lower : replaceIfSet(lower, upper);

const refuseDuplicate: Rule = (lower, upper) => {
  if (upper.kind === "block" && !isUnknownBlock(lower) && !isUnknownBlock(upper)) {
    const advice = 'To replace it, give its include merge_strategy = "deep".';
    report(
      error("duplicate-generate", `${headerText(upper)} is also at ${placeOf(lower)}. ${advice}`, upper.header.at(-1)),
    );
  }
  return upper;
};

/** Merges two blocks, with rules of their own for some of their items. */
function withFields(fields: Readonly<Record<string, Rule>> = {}): Rule {
  const rules = new Map(Object.entries(fields));
  return byField({ ruleFor: (name) => rules.get(name) ?? replaceIfSet });
}

/** @param copyLists Without a rule, the unit's lists of files to copy are dropped for those of the include. */
const terraformRule = (copyLists: Rule | undefined): Rule =>
  byField({ ruleFor: (name) => (COPY_LISTS.includes(name) ? copyLists : replaceIfSet), names: TERRAFORM_FIELDS });

const shallowRules = once(
  () =>
    new Map<string, Rule>([
      ["inputs", forAttributes(shallowMerge)],
      ["remote_state", replace],
      ["generate", refuseDuplicate],
      ["terraform", terraformRule(undefined)],
      ["dependencies", withFields({ paths: forAttributes(joinDistinct) })],
    ]),
);

const deepRules = once(() => {
  const joined = forAttributes(joinLists);
  const merged = forAttributes(mergeIfMaps);
  const errorRule = withFields({ retryable_errors: joined, ignorable_errors: joined, signals: merged });
  return new Map<string, Rule>([
    ["inputs", forAttributes(deepMerge)],
    ["remote_state", replace],
    ["terraform", terraformRule(forAttributes(joinListsReversed))],
    ["dependencies", withFields({ paths: joined })],
    ["dependency", withFields({ mock_outputs: merged, mock_outputs_allowed_terraform_commands: joined })],
    ["feature", withFields({ default: merged })],
    ["errors", withFields({ retry: errorRule, ignore: errorRule })],
    ["exclude", withFields()],
    ["engine", withFields()],
  ]);
});

export function ruleFor(name: string, strategy: Strategy): Rule {
  const rules = strategy === "deep" ? deepRules() : shallowRules();
  return rules.get(name) ?? replaceSetting;
}
