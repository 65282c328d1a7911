// Terraform's addresses of instances.

import type { Block } from "../../src/syntax/body.js";
import { quote } from "../../src/write/value-text.js";
import { repetitionIn } from "../../transforms/instances.js";

/** A name with `[0]` or `["a"]` for an instance, and with `[*]` for a block that stands for an unknown number of them. */
export function instanceAddress(name: string, block: Block): string {
  const { key, undecided } = block;
  if (key !== undefined) return `${name}[${typeof key === "string" ? quote(key) : key}]`;
  // OpenTofu's `enabled` gives a block no index.
  return undecided && repetitionIn(block)?.name !== "enabled" ? `${name}[*]` : name;
}
