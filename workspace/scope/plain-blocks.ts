import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import type { Binding } from "../../src/eval/scope.js";
import { wholeValue } from "../../src/eval/scope.js";
import type { Block } from "../../src/syntax/body.js";
import { blocksOf, findAttribute } from "../../src/syntax/body.js";
import type { Value } from "../../src/values/value.js";
import { tupleOf } from "../../src/values/value.js";
import { namedValue, partlyKnown } from "./attributes.js";
import { Table } from "./namespaces.js";

/** Blocks of one type outside Terraform, by their labels from `depth` on. Repeated ones are a list. */
export function blocksBinding(name: string, blocks: readonly Block[], at: Span, depth = 0): Binding {
  const byLabel = new Map<string, Block[]>();
  for (const block of blocks) {
    const label = block.labels[depth];
    if (label !== undefined) entryOf(byLabel, label, () => []).push(block);
  }
  if (byLabel.size > 0) {
    return new Table(name, byLabel, (same, label, place) => blocksBinding(`${name}.${label}`, same, place, depth + 1));
  }
  const values = blocks.map((block) =>
    partlyKnown(name, "is not written in the file", at, (key, place) => {
      const attribute = findAttribute(block.body, key);
      if (attribute) return namedValue(attribute, `${name}.${key}`);
      const nested = blocksOf(block.body, key);
      return nested.length > 0 ? wholeValue(blocksBinding(`${name}.${key}`, nested, place), place) : undefined;
    }),
  );
  return values.length === 1 ? (values[0] as Value) : tupleOf(values);
}
