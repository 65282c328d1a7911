// The paths of attributes and nested blocks, as `@address` writes them.

import { groupedBy } from "../../../src/base/lazy.js";
import { isIdentifier } from "../../../src/syntax/identifier.js";
import { quote } from "../../../src/write/value-text.js";
import { entriesOf, itemsOf, type NestedBlock, type ObjectTerm, objectTerm, type Term } from "../terms/term.js";

export const withName = (path: string, name: string): string =>
  `${path}${path === "" ? "" : "."}${isIdentifier(name) ? name : quote(name)}`;

export const withKey = (path: string, key: string): string =>
  isIdentifier(key) ? withName(path, key) : `${path}[${quote(key)}]`;

/** JSON writes nested blocks as an object, or as a list of them. Undefined if the term is neither. */
export function asBlocks(term: Term | undefined): readonly NestedBlock[] | undefined {
  if (!term) return [];
  if (term.kind === "blocks") return term.blocks;
  const bodies = (itemsOf(term) ?? [term]).map(entriesOf);
  if (term.isSecret || !bodies.every((entries) => entries !== undefined)) return undefined;
  const withoutComment = (entries: ReadonlyMap<string, Term>): ObjectTerm =>
    objectTerm(new Map([...entries].filter(([name]) => name !== "//")));
  return bodies.map((entries) => ({ labels: [], body: withoutComment(entries) }));
}

/** The bodies of some blocks in their order, by path. A block has an index if either side repeats its header. */
export function bodiesByPath(
  path: string,
  own: readonly NestedBlock[],
  other: readonly NestedBlock[],
): Map<string, ObjectTerm> {
  const headerOf = ({ labels }: NestedBlock): string => labels.reduce(withName, path);
  const sides = [groupedBy(own, headerOf), groupedBy(other, headerOf)];
  const counts = new Map<string, number>();
  const bodies = new Map<string, ObjectTerm>();
  for (const block of own) {
    const header = headerOf(block);
    const index = counts.get(header) ?? 0;
    counts.set(header, index + 1);
    const isRepeated = sides.some((byHeader) => (byHeader.get(header)?.length ?? 0) > 1);
    bodies.set(isRepeated ? `${header}[${index}]` : header, block.body);
  }
  return bodies;
}
