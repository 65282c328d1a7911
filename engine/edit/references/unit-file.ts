// The places of a name in one of Terragrunt's files.

import { ValueNode } from "../../../query/tree/value-node.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Attribute, type Body, nameSpan } from "../../../src/syntax/body.js";
import { referencesIn } from "../../../src/syntax/references.js";
import { nameIn } from "../../../workspace/graph/uses.js";
import { hiddenBy } from "../calls/rivals.js";
import type { Mention } from "./mention.js";

/** The places of a key in the object that an attribute gives. */
export function keysIn(file: Body, attribute: Attribute, name: string): Mention[] {
  const { nodes, unknown } = collecting(() => new ValueNode("attribute", undefined, 0, { attribute }).parts).result;
  const whole = { role: "value", file, at: nameSpan(attribute) } as const;
  const parts = nodes.filter(({ key }) => key === name).flatMap((part) => [part, ...hiddenBy(part)]);
  const mentions = parts.map((part): Mention => {
    if (part.attribute) return { role: "value", file, at: nameSpan(part.attribute) };
    return { ...whole, obstacle: "The key comes from a value that is not written out here." };
  });
  if (mentions.length > 0 || unknown.length === 0) return mentions;
  return [{ ...whole, obstacle: "This takes keys from a value that is not known.", isGuess: true }];
}

/** The references in a file that go on with a name after some others, as `dependency.vpc.outputs.id` does. */
export function readsIn(file: Body, start: readonly string[], name: string): Mention[] {
  return referencesIn(file).flatMap((reference): Mention[] => {
    const names = [reference.root.name, ...reference.steps.map((step) => nameIn(step)?.name)];
    if (!start.every((each, index) => names[index] === each)) return [];
    const last = nameIn(reference.steps[start.length - 1]);
    if (last) return last.name === name ? [{ role: "use", file, at: last.at }] : [];
    return [
      {
        role: "use",
        file,
        at: reference,
        obstacle: "All of the outputs are used here, and this one may be read from them.",
        isGuess: true,
      },
    ];
  });
}

/** The references that read a key of some file's inputs, as `include.root.inputs.size` does. */
export function readsOfInputs(file: Body, name: string): Mention[] {
  return referencesIn(file).flatMap(({ steps }): Mention[] => {
    const names = steps.map(nameIn);
    const key = names.find((step, index) => step?.name === name && names[index - 1]?.name === "inputs");
    return key
      ? [{ role: "use", file, at: key.at, obstacle: "This reads the inputs of another file.", isGuess: true }]
      : [];
  });
}
