// The changes between the subjects of two sides.

import { groupedBy } from "../../../src/base/lazy.js";
import { type Address, addressText, compareAddresses } from "../model/address.js";
import type { Moves } from "../model/moves.js";
import type { Subject } from "../model/subject.js";
import type { Change } from "../result.js";
import { attributeChanges, type Equivalence } from "./attributes.js";

const changeOf = (action: Change["action"], { id, file, line }: Subject): Change => ({
  action,
  id,
  file,
  line,
  attributes: [],
});

const byId = (changes: Change[]): Change[] => changes.sort((a, b) => compareAddresses(a.id, b.id));

/** For a deployment that only one side has. */
export const wholeChanges = (action: "create" | "delete", subjects: readonly Subject[]): Change[] =>
  byId(subjects.map((subject) => changeOf(action, subject)));

/** Equal for two resources of one type with the same arguments. Empty for other subjects. */
function likeness({ type, address, body }: Subject): string {
  return type === "resource" ? `${address?.at(-1)?.name.split(".")[0]} ${body.key}` : "";
}

/** The creates, each with a deleted resource that it looks like, if there is one. */
function withTwins(created: readonly Subject[], deleted: readonly Subject[]): Change[] {
  const candidates = groupedBy(deleted.toReversed(), likeness);
  candidates.delete("");
  return created.map((subject) => ({
    ...changeOf("create", subject),
    twin: candidates.get(likeness(subject))?.pop()?.id,
  }));
}

/** Subjects may share an id, as two `import` blocks for one address do. They then pair in their order. */
export function changesBetween(
  before: readonly Subject[],
  after: readonly Subject[],
  moves: Moves,
  isEquivalent: Equivalence | undefined,
): Change[] {
  const unpaired = groupedBy(after, ({ id }) => id);
  const unreadModules = new Set(
    after.filter(({ type, body }) => type === "module" && body.entries.has("source")).map(({ id }) => id),
  );
  const liesInUnreadModule = (address: Address): boolean =>
    address.some((_, length) => unreadModules.has(addressText(address.slice(0, length))));
  const changes: Change[] = [];
  const deleted: Subject[] = [];
  for (const old of before) {
    const target =
      old.address && (old.type === "provider" ? moves.insideModule(old.address) : moves.instance(old.address));
    const id = target ? addressText(target) : old.id;
    const from = id === old.id ? undefined : old.id;
    const fresh = unpaired.get(id)?.shift();
    if (fresh) {
      const attributes = attributeChanges(old, fresh, isEquivalent);
      if (attributes.length > 0) changes.push({ ...changeOf("update", fresh), from, attributes });
      else if (from) changes.push({ ...changeOf("move", fresh), from });
    } else if (from && target && liesInUnreadModule(target)) changes.push({ ...changeOf("move", old), id, from });
    else deleted.push(old);
  }
  const created = withTwins([...unpaired.values()].flat(), deleted);
  return byId([...changes, ...created, ...deleted.map((subject) => changeOf("delete", subject))]);
}
