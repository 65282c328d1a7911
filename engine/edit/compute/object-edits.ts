// The keys to add, remove, rename and change, so that a written object gives a computed result.

import type { ValueNode } from "../../../query/tree/value-node.js";
import { groupedBy } from "../../../src/base/lazy.js";
import { isKnown, type Mapping, type Value } from "../../../src/values/value.js";
import type { NewEntry } from "../../../src/write/splice/splicer.js";
import { valueText } from "../../../src/write/value-text.js";
import { extend } from "../calls/extend.js";
import { withEntries } from "../calls/extensions.js";
import { hiddenBy } from "../calls/rivals.js";
import { allMembersOf } from "../place.js";
import { identityOf, independentPart, isIndependent, type PartEdits, type Step, type ValueChange } from "./change.js";
import { hasComputedKey, holdsReference } from "./independence.js";

/** Whether deleting a key's text takes the key away, as no argument of a merge gives it unwritten. */
const isRemovable = (part: ValueNode): boolean => [part, ...hiddenBy(part)].every(({ attribute }) => attribute);

const renaming =
  (part: ValueNode, name: string): Step =>
  (draft) => {
    for (const member of allMembersOf(part, draft)) draft.rename(member, name);
  };

export const removing =
  (part: ValueNode): Step =>
  (draft) => {
    for (const member of allMembersOf(part, draft)) draft.remove(member);
  };

/** Undefined if no such edits give the result, or if they would write the value of a reference in its place. */
export function objectEdits(change: ValueChange, old: Mapping, result: Mapping): PartEdits | undefined {
  const { node } = change;
  const parts = new Map(node.parts.nodes.map((part) => [part.key as string, part]));
  const gone = new Set([...parts.values()].filter(({ key }) => !result.entries.has(key as string)));
  if (parts.size !== old.entries.size || ![...gone].every(isRemovable)) return undefined;
  const losesComputedKey = [...gone].some(hasComputedKey);
  const goneByValue = groupedBy(gone, ({ key }) => identityOf(old.entries.get(key as string) as Value));

  const steps: Step[] = [];
  const changes: ValueChange[] = [];
  const added: [string, Value][] = [];
  for (const [key, value] of result.entries) {
    const part = parts.get(key);
    const before = old.entries.get(key) as Value;
    const independent = (): Value | undefined => independentPart(change, key);
    if (part?.attribute) changes.push({ ...change, node: part, old: before, result: value, independent });
    else if (part) {
      if (identityOf(before) === identityOf(value)) continue;
      if (!isIndependent(independent())) return undefined;
      added.push([key, value]);
    } else {
      if (losesComputedKey) return undefined;
      const renamed = goneByValue.get(identityOf(value))?.shift();
      if (renamed) {
        gone.delete(renamed);
        steps.push(renaming(renamed, key));
      } else added.push([key, value]);
    }
  }

  const losesReference = [...gone].some(holdsReference);
  const canAdd = ([key, value]: [string, Value]): boolean =>
    isKnown(value) && (!losesReference || isIndependent(independentPart(change, key)));
  if (!added.every(canAdd)) return undefined;
  for (const part of gone) steps.push(removing(part));
  const entries = added.map(([name, value]): NewEntry => ({ name, value: valueText(value) }));
  if (entries.length > 0) steps.push((draft) => extend(node, draft, withEntries(entries)));
  return { steps, changes };
}
