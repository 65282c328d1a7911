// A top-level block may be written in several files: its own, and override files. A fix edits the one whose value counts.

import type { BlockNode } from "../../../query/tree/body-nodes.js";
import { isDynamic } from "../../../transforms/dynblock/generate.js";
import type { Fix } from "../rules.js";
import { pathOf } from "./address.js";

/** A block as one file writes it. */
export interface Layer<File> {
  readonly file: File;
  readonly node: BlockNode;
}

/** For each edit of a fix, the arguments or nested blocks that its address may start at. */
function firstNames({ set, delete: deleted }: Fix): (readonly string[])[] {
  return [...set.map(([address]) => address), ...deleted].map((address) => {
    const [step] = pathOf(address).steps;
    return step && "selector" in step ? step.selector.names : [];
  });
}

function writesAny({ body }: BlockNode, names: readonly string[]): boolean {
  return body.items.some((item) => {
    if (item.kind === "attribute") return names.includes(item.name);
    return names.includes(isDynamic(item) ? (item.labels[0] as string) : item.type);
  });
}

/**
 * The last layer that writes something which a fix edits, or else the first. Undefined if the fix also edits what only an
 * earlier layer writes: a new nested block would then replace the earlier one whole.
 * @param layers In the order in which they are merged.
 */
export function layerToEdit<File>(layers: readonly Layer<File>[], fix: Fix): Layer<File> | undefined {
  const writers = firstNames(fix).flatMap((names) => layers.findLast(({ node }) => writesAny(node, names)) ?? []);
  return new Set(writers).size > 1 ? undefined : (writers[0] ?? layers[0]);
}
