// Terraform's meta-arguments, which take addresses where other attributes take strings.
import { Code } from "../../src/write/build/code.js";
import { AttributeElement, BlockBuilder, type Content } from "../../src/write/build/elements.js";
import { ref } from "../../src/write/build/expressions.js";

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
