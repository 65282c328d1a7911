import { MAX_NESTING } from "../../src/diagnostics/limits.js";

/** The JSON properties that are blocks, each with its number of labels unless the layout is to tell it. */
export type BlockNames = ReadonlyMap<string, number | undefined>;

/** Reads words such as `network` and `service:2`. `refuse` is told what is wrong with any other. */
export function readBlockNames(words: readonly string[], refuse: (detail: string) => never): BlockNames {
  const names = new Map<string, number | undefined>();
  for (const word of words) {
    const [, name, labels] = /^\s*([^\s:]+)(?::(\d+))?\s*$/.exec(word) ?? [];
    if (name === undefined || Number(labels) > MAX_NESTING)
      refuse(`It takes names, each with an optional :LABEL_COUNT, not "${word}".`);
    names.set(name, labels === undefined ? undefined : Number(labels));
  }
  return names;
}
