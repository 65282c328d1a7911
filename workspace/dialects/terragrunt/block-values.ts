// Terragrunt's blocks as the values that `read_terragrunt_config` and an exposed include give for them.

import { once } from "../../../src/base/lazy.js";
import { attributeValue, unknownFor } from "../../../src/eval/attribute.js";
import { attributesOf, type Block, blocksOf } from "../../../src/syntax/body.js";
import { fromData } from "../../../src/values/data.js";
import { type Mapping, NULL, Null, objectOf, tupleOf, type Value } from "../../../src/values/value.js";
import { outputsOf } from "./dependencies.js";

const nulls = (names: string): Record<string, null> => Object.fromEntries(names.split(" ").map((name) => [name, null]));

/** By the type of a block, the fields that it has unless they are written. */
const unwrittenFields = once(() => {
  const hook = nulls("if run_on_error suppress_stdout working_dir");
  const mocks = "mock_outputs mock_outputs_allowed_terraform_commands mock_outputs_merge_strategy_with_state";
  const fields = {
    terraform: nulls("source copy_terraform_lock_file include_in_copy exclude_from_copy"),
    extra_arguments: nulls("arguments env_vars optional_var_files required_var_files"),
    before_hook: hook,
    after_hook: hook,
    error_hook: nulls("suppress_stdout working_dir"),
    remote_state: { disable_init: false, disable_dependency_optimization: false, ...nulls("encryption generate") },
    generate: { comment_prefix: "# ", disable: false, disable_signature: false, hcl_fmt: null, if_disabled: "skip" },
    dependency: nulls(`enabled inputs skip outputs mock_outputs_merge_with_state ${mocks}`),
    exclude: { exclude_dependencies: false, no_run: false },
    engine: { meta: null, type: "", version: "" },
    ignore: { message: "", signals: {} },
  };
  return new Map(Object.entries(fields).map(([type, data]) => [type, (fromData(data) as Mapping).entries]));
});

/** The fields of a block of some type: those that are written, and the others with the values that they then have. */
export function fieldsOf(type: string, written: Iterable<readonly [string, Value]>): Map<string, Value> {
  const fields = new Map(unwrittenFields().get(type));
  for (const [name, value] of written) if (!(value instanceof Null && fields.has(name))) fields.set(name, value);
  return fields;
}

/** By their labels. */
export const namedBlocksValue = (blocks: readonly Block[]): Value =>
  objectOf(new Map(blocks.map((block) => [block.labels[0] ?? "", blockValue(block)])));

export function blockValue(block: Block): Value {
  const { type, labels, body } = block;
  if (body.gap) return unknownFor(body.gap.cause);
  const written = attributesOf(body).map((field): [string, Value] => {
    return [field.name === "skip_outputs" ? "skip" : field.name, attributeValue(field)];
  });
  const fields = fieldsOf(type, written);
  if (labels[0] !== undefined && type !== "generate") fields.set("name", labels[0]);
  if (type === "dependency") fields.set("outputs", outputsOf(block, block) ?? NULL);
  if (type === "terraform") {
    for (const inner of ["extra_arguments", "before_hook", "after_hook", "error_hook"]) {
      fields.set(inner, namedBlocksValue(blocksOf(body, inner)));
    }
  }
  if (type === "errors") {
    for (const inner of new Set(blocksOf(body).map((rule) => rule.type))) {
      fields.set(inner, tupleOf(blocksOf(body, inner).map(blockValue)));
    }
  }
  return objectOf(fields);
}
