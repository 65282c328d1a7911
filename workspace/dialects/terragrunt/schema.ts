// The names of Terragrunt's files, and what stands at their top level.

import { once } from "../../../src/base/lazy.js";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import { jsonBlocks } from "../../../src/eval/derived-body.js";
import type { Attribute, Item } from "../../../src/syntax/body.js";
import { type BlockSchema, type BodySchema, blockSchema } from "../../../src/syntax/schema.js";
import { OTHER_FILE } from "../plain.js";
import { terragruntFunctions } from "./functions.js";

/** The file of a unit. Where a directory has both, the first counts. */
export const UNIT_FILES = ["terragrunt.hcl.json", "terragrunt.hcl"];
export const STACK_FILE = "terragrunt.stack.hcl";
export const VALUES_FILE = "terragrunt.values.hcl";
export const AUTOINCLUDE_FILE = "terragrunt.autoinclude.hcl";

/** As written, a file in JSON has no blocks. `asBlocks` finds them once it is evaluated. */
export const terragruntSchema = once((): BodySchema => ({ ...OTHER_FILE, functions: terragruntFunctions }));

/** The settings that are the empty string unless they are set. */
export const TEXT_SETTINGS = [
  "download_dir",
  "iam_assume_role_session_name",
  "iam_role",
  "iam_web_identity_token",
  "terraform_binary",
  "terraform_version_constraint",
  "terragrunt_version_constraint",
];

/** The blocks that an include may give a unit, and that it has only if they are written. */
export const OPTIONAL_BLOCKS = ["terraform", "remote_state", "exclude", "errors", "engine"];

/** All that an include may give a unit. */
export const inheritedNames = once(() => [
  "inputs",
  "generate",
  "dependency",
  "dependencies",
  "feature",
  "catalog",
  "prevent_destroy",
  "iam_assume_role_duration",
  ...OPTIONAL_BLOCKS,
  ...TEXT_SETTINGS,
]);

/** `generate` and `remote_state` are not here, as they may be attributes in either syntax. */
const jsonBlockSchemas = once(() => {
  const named = blockSchema(1);
  const hooks = { before_hook: named, after_hook: named, error_hook: named };
  return new Map<string, BlockSchema>([
    ["locals", blockSchema(0)],
    ["include", named],
    ["terraform", blockSchema(0, { blocks: { extra_arguments: named, ...hooks } })],
    ["dependency", named],
    ["dependencies", blockSchema(0)],
    ["feature", named],
    ["exclude", blockSchema(0)],
    ["errors", blockSchema(0, { blocks: { retry: named, ignore: named } })],
    ["engine", blockSchema(0)],
    ["catalog", blockSchema(0)],
  ]);
});

/** In JSON, an `include` with no label has its arguments where the labels would be. */
function isBareInclude({ name, json }: Attribute): boolean {
  if (name !== "include" || !json) return false;
  const object = json.value.kind === "tuple" ? json.value.items[0] : json.value;
  return object?.kind === "object" && object.items.some(({ value }) => value.kind === "literal");
}

/** The blocks that a JSON property stands for, or else the item itself. */
export function asBlocks(item: Item): Item[] {
  const schema = item.kind === "attribute" && item.json && jsonBlockSchemas().get(item.name);
  if (!schema) return [item];
  const problems: Diagnostic[] = [];
  const blocks = jsonBlocks(item, isBareInclude(item) ? 0 : schema.labels, problems, schema.body);
  for (const problem of problems) report(problem);
  return blocks;
}
