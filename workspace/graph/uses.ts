// What one use of a name does: where it stands, and which outputs of a call it reads.

import { inFile, type Span, spanOf, textOf } from "../../src/diagnostics/source.js";
import { attributesOf, type Item } from "../../src/syntax/body.js";
import type { For, Step } from "../../src/syntax/expression.js";
import { leadingReference, referencesOf, walk } from "../../src/syntax/references.js";
import type { Use } from "./references.js";

/** The name that a step spells, and where it stands without its dot or its quotes. */
export function nameIn(step: Step | undefined): { readonly name: string; readonly at: Span } | undefined {
  if (step?.kind === "attribute") {
    const length = /[^\s./]+$/.exec(textOf(step))?.[0].length ?? 0;
    return { name: step.name, at: spanOf(step.source, step.end - length, step.end) };
  }
  if (step?.kind !== "index" || step.key.kind !== "literal" || typeof step.key.value !== "string") return undefined;
  return { name: step.key.value, at: spanOf(step.source, step.key.start + 1, step.key.end - 1) };
}

/** What a use of a module call goes on to read, each with the step that should name an output. */
export function outputsRead({ reference, owner }: Use, repeated: boolean): [Span, Step | undefined][] {
  const { start } = inFile(reference);
  const found: [Span, Step | undefined][] = [];
  let loop: For | undefined;
  const search = (item: Item): void => {
    if (start < item.start || start >= item.end) return;
    if (item.kind === "block") item.body.items.forEach(search);
    else {
      walk(item.expression, (node) => {
        if (node.kind === "for" && leadingReference(node.collection)?.root === reference.root) loop = node;
        if (node.kind !== "traversal" || node.target !== reference.root) return;
        // A reference has only the steps up to the first that is not constant.
        const [, first, second] = node.steps;
        if (first || !repeated || !loop) found.push([reference, repeated || first?.kind === "splat" ? second : first]);
        else {
          const { key, value, condition, valueName } = loop;
          const inside = [key, value, condition].flatMap((part) => (part ? referencesOf(part) : []));
          for (const one of inside) if (one.root.name === valueName) found.push([one, one.steps[0]]);
        }
      });
    }
  };
  search(owner);
  return found;
}

/** Whether a use stands in one of some attributes of its top-level block. */
export function standsIn({ owner, reference }: Use, ...names: string[]): boolean {
  const { start } = inFile(reference);
  const items = owner.kind === "block" ? attributesOf(owner.body) : [];
  return items.some((item) => names.includes(item.name) && item.start <= start && start < item.end);
}

/** Whether a use names an object in the state, and reads no value of it. */
export function isStateAddress(use: Use): boolean {
  return (
    use.owner.kind === "block" && ["moved", "removed", "import"].includes(use.owner.type) && standsIn(use, "from", "to")
  );
}
