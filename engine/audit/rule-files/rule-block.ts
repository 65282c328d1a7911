// The `rule` block of a rule file.

import type { Program } from "../../../query/language/compile.js";
import { type Expected, headerSpan, take } from "../../../src/decode/content.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import { type Attribute, type Block, findAttribute } from "../../../src/syntax/body.js";
import { embeddedSource } from "../../../src/syntax/embedded.js";
import type { TransformStep } from "../../../workspace/settings.js";
import { CHECKS } from "../checks/index.js";
import type { Defines } from "../defines.js";
import { REACH_OF_CHECK, reachOf } from "../reach.js";
import { type Rule, SEVERITIES, VIEWS } from "../rules.js";
import { boolField, choiceField, invalidField, textField, textsField } from "./fields.js";
import { fixOf } from "./fix-block.js";

const OPTIONAL = ["severity", "help", "tags", "aliases", "url", "enabled", "view"];

const schemaWith = (finder: "query" | "check"): Expected => ({
  attributes: new Map([["message", true], [finder, true], ...OPTIONAL.map((name) => [name, false] as const)]),
  blocks: new Map([["fix", []]]),
  partial: false,
});

const WITH_QUERY = schemaWith("query");
const WITH_CHECK = schemaWith("check");

/** Reports link to it, so it must not be a `javascript:` address or the like. */
function urlOf(attribute: Attribute | undefined): string | undefined {
  const url = textField(attribute);
  if (!attribute || url === undefined || /^https?:\/\/[^\s<>"]+$/i.test(url)) return url;
  return invalidField(attribute, "It starts with https:// or http://, and holds no space, quote or angle bracket.");
}

function checkTransforms({ transforms }: Program, steps: readonly TransformStep[], query: Attribute): void {
  if (transforms.every(({ kind }) => kind !== "overlay" && steps.some((step) => step.kind === kind))) return;
  const detail = "All rules run in one pass over the same configuration, so only flags choose its transforms.";
  report(error("transform-in-a-rule", detail, query.expression));
}

type Finder = Pick<Rule, "query" | "check" | "reach" | "finder">;

function queryFinder(
  written: Attribute | undefined,
  defines: Defines,
  steps: readonly TransformStep[],
): Finder | undefined {
  const query = textField(written);
  if (!written || query === undefined) return undefined;
  const program = defines.compile(embeddedSource(written.expression, query));
  if (!program) return undefined;
  checkTransforms(program, steps, written);
  const reach = reachOf(program);
  if (reach.followsValues && !steps.some(({ kind }) => kind === "resolve")) {
    const detail =
      'The query follows values, so references must be resolved. That rules out view = "written", and --as-written without -e.';
    report(error("join-needs-resolution", detail, written.expression));
  }
  return { query, check: undefined, reach, finder: () => program };
}

function checkFinder(written: Attribute): Finder | undefined {
  const name = textField(written);
  if (name === undefined) return undefined;
  const check = CHECKS.get(name);
  if (!check) return invalidField(written, `No check is named "${name}". A rule of your own takes a query.`);
  return { query: undefined, check: name, reach: REACH_OF_CHECK, finder: () => check };
}

/** @param steps The transforms of the run. */
export function ruleOf(block: Block, defines: Defines, steps: readonly TransformStep[]): Rule | undefined {
  const check = findAttribute(block.body, "check");
  const { attributes, blocks } = take(block.body, check ? WITH_CHECK : WITH_QUERY);
  const name = block.labels[0] as string;
  if (name.trim() === "") report(error("invalid-rule-name", "A rule's name cannot be empty.", headerSpan(block)));
  const view = choiceField(attributes.get("view"), VIEWS) ?? (check ? "written" : "effective");
  const fields = {
    name,
    severity: choiceField(attributes.get("severity"), SEVERITIES) ?? "error",
    help: textField(attributes.get("help")),
    tags: textsField(attributes.get("tags")) ?? [],
    aliases: textsField(attributes.get("aliases")) ?? [],
    url: urlOf(attributes.get("url")),
    enabled: boolField(attributes.get("enabled")) ?? true,
    view,
    fix: fixOf(blocks, { mayBeEmpty: check !== undefined }),
  };
  const message = textField(attributes.get("message"));
  const finder = check
    ? checkFinder(check)
    : queryFinder(attributes.get("query"), defines, view === "written" ? [] : steps);
  return message === undefined || !finder ? undefined : { ...fields, message, ...finder, builtin: false };
}
