// When two directories are compared, `path.cwd` and `abspath()` give other text on each side, and that is no change.

import { entriesOf, innerTerms, itemsOf, keyOf, type Term, textIn } from "../terms/term.js";
import type { Equivalence } from "./attributes.js";

const MAX_DEPTH = 64;

const formOf = (term: Term): string => (term.kind === "operation" ? `${term.operator} ${term.name}` : "");

/** Whether two terms are the same once one absolute directory is put for the other. */
export function sameIfRelocated(from: string, to: string): Equivalence {
  const verdicts = new Map<string, boolean>();

  function haveSameParts(before: Term, after: Term, depth: number): boolean {
    const text = textIn(before);
    if (text !== undefined) return text.replaceAll(from, () => to) === textIn(after);
    const old = entriesOf(before);
    const fresh = entriesOf(after);
    if (old && fresh)
      return old.size === fresh.size && [...old].every(([key, item]) => same(item, fresh.get(key), depth));
    if (old || fresh || formOf(before) !== formOf(after)) return false;
    const these = itemsOf(before) ?? innerTerms(before);
    const those = itemsOf(after) ?? innerTerms(after);
    if (these.length !== those.length) return false;
    // With the same parts, whatever makes their keys differ is a real difference.
    const hasOtherPart = these.some((item, index) => keyOf(item) !== keyOf(those[index] as Term));
    return hasOtherPart && these.every((item, index) => same(item, those[index], depth));
  }

  function same(before: Term, after: Term | undefined, depth: number): boolean {
    if (!after || depth > MAX_DEPTH) return false;
    if (keyOf(before) === keyOf(after)) return true;
    const pair = `${keyOf(before)}\n${keyOf(after)}`;
    const verdict = verdicts.get(pair) ?? haveSameParts(before, after, depth + 1);
    verdicts.set(pair, verdict);
    return verdict;
  }

  // Collections and blocks are taken apart by the comparison itself.
  return (before, after) => (before.kind === "operation" || textIn(before) !== undefined) && same(before, after, 0);
}
