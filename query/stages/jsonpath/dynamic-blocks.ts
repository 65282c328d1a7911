// Finds the `dynamic` blocks in the value of a body. The blocks that they would generate are missing from it.
import type { Cause } from "../../../src/values/cause.js";
import { Mapping, Sequence, type Value } from "../../../src/values/value.js";
import { UndecidedBody } from "../../tree/body-value.js";

export interface DynamicBlock {
  readonly cause: Cause;
  /** Whether expanding it was tried and failed, as opposed to the file being read as written. */
  readonly undecided: boolean;
}

/** JSON syntax allows an object or an array of objects at each level of a block. */
function objectsIn(value: Value | undefined): Mapping[] {
  const values = value instanceof Sequence ? value.items : [value];
  return values.filter((item) => item instanceof Mapping);
}

const NONE: ReadonlyMap<string, DynamicBlock> = new Map();

/** For each type of block that `dynamic` blocks would add to a body, the first of them. */
export function dynamicBlocksOf(body: Value): ReadonlyMap<string, DynamicBlock> {
  if (!(body instanceof Mapping && body.entries.has("dynamic"))) return NONE;
  const found = new Map<string, DynamicBlock>();
  for (const byType of objectsIn(body.entries.get("dynamic"))) {
    for (const [type, blocks] of byType.entries) {
      const block = objectsIn(blocks).find(({ entries }) => entries.has("for_each"));
      if (!block || found.has(type)) continue;
      const subject = `dynamic ${JSON.stringify(type)}`;
      const asWritten = { subject, reason: "is not expanded", hint: "pass -e to expand it" };
      const undecided = block instanceof UndecidedBody;
      found.set(type, { cause: undecided ? block.cause : asWritten, undecided });
    }
  }
  return found;
}
