// Plain data as a file.
import { error } from "../diagnostics/diagnostic.js";
import { LimitError, MAX_NESTING } from "../diagnostics/limits.js";
import { limitDiagnostic } from "../eval/evaluate.js";
import { Null } from "../values/value.js";
import { Code, elementsOf, entriesOf, type Input, type RenderOptions } from "./build/code.js";
import { AttributeElement, BlockBuilder, BodyBuilder, type Element } from "./build/elements.js";
import type { TextResult } from "./format.js";

export interface EncodeOptions extends RenderOptions {
  /** The keys that are block types, each with its number of labels. With none, the text is a tfvars file. */
  readonly blocks?: Readonly<Record<string, number>> | undefined;
}

type Labels = ReadonlyMap<string, number>;

/** The blocks in a value that has a level of keys for each label, and a list where blocks repeat. */
function blocksIn(data: Input, type: string, labels: string[], counts: Labels, depth: number): Element[] {
  if (depth > MAX_NESTING) throw new LimitError("nesting");
  if (data === null || data === undefined || data instanceof Null) return [];
  const repeated = elementsOf(data);
  if (repeated) return repeated.flatMap((item) => blocksIn(item, type, labels, counts, depth + 1));
  const entries = entriesOf(data);
  if (!entries) {
    const detail = `"${type}" is a block type, so an object or a list of objects should stand here.`;
    return [new AttributeElement(type, new Code((writer) => writer.fail("invalid-block", detail)))];
  }
  if (labels.length >= (counts.get(type) ?? 0))
    return [new BlockBuilder(type, labels).add(bodyOf(entries, counts, depth))];
  return entries.flatMap(([label, item]) => blocksIn(item, type, [...labels, label], counts, depth + 1));
}

const bodyOf = (entries: readonly [string, Input][], counts: Labels, depth: number): Element[] =>
  entries.flatMap(([name, data]) =>
    counts.has(name) ? blocksIn(data, name, [], counts, depth + 1) : new AttributeElement(name, data),
  );

/** Writes an object as a file: an attribute for each key, or blocks for the keys that `blocks` names. */
export function encode(data: object, options: EncodeOptions = {}): TextResult {
  const entries = entriesOf(data);
  if (!entries) return { text: "", diagnostics: [error("invalid-value", "Only an object can be written as a file.")] };
  try {
    return new BodyBuilder().add(bodyOf(entries, new Map(Object.entries(options.blocks ?? {})), 0)).render(options);
  } catch (thrown) {
    return { text: "", diagnostics: [limitDiagnostic(thrown)] };
  }
}
