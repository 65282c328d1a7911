// The `rule` block of a rule file.

import type { Program } from "../../../query/language/compile.js";
import { headerSpan, take } from "../../../src/decode/content.js";
import { error } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { Attribute, Block } from "../../../src/syntax/body.js";
import { embeddedSource } from "../../../src/syntax/embedded.js";
import type { TransformStep } from "../../../workspace/settings.js";
import type { Defines } from "../defines.js";
import { type Rule, SEVERITIES, VIEWS } from "../rules.js";
import { boolField, choiceField, invalidField, textField, textsField } from "./fields.js";
import { fixOf } from "./fix-block.js";

const OPTIONAL = ["severity", "help", "tags", "aliases", "url", "enabled", "view"];

const RULE = {
  attributes: new Map([["message", true], ["query", true], ...OPTIONAL.map((name) => [name, false] as const)]),
  blocks: new Map([["fix", []]]),
  partial: false,
};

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

/** @param steps The transforms of the run. */
export function ruleOf(block: Block, defines: Defines, steps: readonly TransformStep[]): Rule | undefined {
  const { attributes, blocks } = take(block.body, RULE);
  const name = block.labels[0] as string;
  if (name.trim() === "") report(error("invalid-rule-name", "A rule's name cannot be empty.", headerSpan(block)));
  const fields = {
    name,
    severity: choiceField(attributes.get("severity"), SEVERITIES) ?? "error",
    help: textField(attributes.get("help")),
    tags: textsField(attributes.get("tags")) ?? [],
    aliases: textsField(attributes.get("aliases")) ?? [],
    url: urlOf(attributes.get("url")),
    enabled: boolField(attributes.get("enabled")) ?? true,
    view: choiceField(attributes.get("view"), VIEWS) ?? "effective",
    fix: fixOf(blocks),
  };
  const message = textField(attributes.get("message"));
  const written = attributes.get("query");
  const query = textField(written);
  if (!written || query === undefined) return undefined;
  const program = defines.compile(embeddedSource(written.expression, query));
  if (program) checkTransforms(program, fields.view === "written" ? [] : steps, written);
  return message === undefined || !program ? undefined : { ...fields, message, query, program };
}
