// The builders that know Terraform: references to its blocks, and the meta-arguments that take addresses.

import { isIdentifier } from "../../src/syntax/identifier.js";
import { Code, isReference } from "../../src/write/build/code.js";
import { AttributeElement, BlockBuilder, type Content } from "../../src/write/build/elements.js";
import { quote } from "../../src/write/value-text.js";
import { TERRAFORM } from "../../workspace/dialects/terraform/terraform.js";

/** The name by which Terraform refers to a block, and its labels. */
function addressOf({ type, labels }: BlockBuilder): readonly string[] {
  const root = TERRAFORM.declares.get(type)?.root ?? type;
  return root === "" ? labels : [root, ...labels];
}

/** A reference: `ref("var.name")`, `ref("local.ports", key, 0)`, `ref(block, "id")`. Each step is one name or index. */
export function ref(start: string | BlockBuilder, ...steps: (string | number | Code)[]): Code {
  return new Code((writer, indent) => {
    const [root = "", ...rest] = start instanceof BlockBuilder ? [...addressOf(start), ...steps] : [start, ...steps];
    if (typeof root !== "string" || !isReference(root)) {
      return writer.fail("invalid-reference", `${quote(String(root))} is no reference such as var.name.`);
    }
    const stepText = (step: string | number | Code): string => {
      if (typeof step !== "string") return `[${writer.inside("", () => writer.inline(step, indent))}]`;
      return isIdentifier(step) ? `.${step}` : `[${quote(step)}]`;
    };
    return root + rest.map(stepText).join("");
  });
}

/** A block, the text of a reference, or code. Undefined is left out. */
type Target = BlockBuilder | string | Code | undefined;

function addresses(targets: readonly Target[] = []): Code[] | undefined {
  const given = targets.filter((target) => target !== undefined);
  return given.length > 0 ? given.map((target) => (target instanceof Code ? target : ref(target))) : undefined;
}

/** `depends_on = […]`, which is left out if there is no target. */
export const dependsOn = (...targets: Target[]): AttributeElement =>
  new AttributeElement("depends_on", addresses(targets));

export interface LifecycleOptions {
  readonly createBeforeDestroy?: boolean | undefined;
  readonly preventDestroy?: boolean | undefined;
  readonly ignoreChanges?: "all" | readonly (string | Code)[] | undefined;
  readonly replaceTriggeredBy?: readonly Target[] | undefined;
}

/** A `lifecycle` block. `content` is for its conditions. */
export function lifecycle(options: LifecycleOptions, ...content: Content[]): BlockBuilder {
  const { createBeforeDestroy, preventDestroy, ignoreChanges, replaceTriggeredBy } = options;
  const settings = {
    create_before_destroy: createBeforeDestroy,
    prevent_destroy: preventDestroy,
    ignore_changes: ignoreChanges === "all" ? ref("all") : addresses(ignoreChanges),
    replace_triggered_by: addresses(replaceTriggeredBy),
  };
  return new BlockBuilder("lifecycle", []).add(settings, content);
}
