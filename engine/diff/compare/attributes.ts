// The differences between two bodies, down to the deepest value that differs.

import { sameType } from "../../../src/values/types.js";
import { Null, tupleOf, valueType } from "../../../src/values/value.js";
import { compareAddresses } from "../model/address.js";
import type { Subject } from "../model/subject.js";
import type { AttributeChange } from "../result.js";
import { withoutStringConversion } from "../terms/convert.js";
import { constant, entriesOf, isSetTerm, itemsOf, keyOf, type NestedBlock, type Term } from "../terms/term.js";
import { jsonDataOf } from "./json-text.js";
import { asBlocks, bodiesByPath, withKey, withName } from "./paths.js";
import { SECRET, shownPair } from "./shown.js";

/** Whether two terms are the same, though their keys differ. */
export type Equivalence = (before: Term, after: Term) => boolean;

type Entries = ReadonlyMap<string, Term>;

const withoutNull = (term: Term | undefined): Term | undefined =>
  term?.kind === "constant" && term.value instanceof Null ? undefined : term;

const namesOf = (before: Entries, after: Entries): Set<string> => new Set([...before.keys(), ...after.keys()]);

class Comparison {
  readonly changes: AttributeChange[] = [];

  /** @param isConverted Whether a provider converts the values, so that their own types and their null keys do not count. */
  constructor(
    private readonly isConverted: boolean,
    private readonly isEquivalent: Equivalence | undefined,
  ) {}

  add(path: string, before: Term | undefined, after: Term | undefined, only?: AttributeChange["only"]): void {
    const [first, second] = shownPair(before, after);
    this.changes.push({ path, before: first, after: second, only });
  }

  body(path: string, before: Entries, after: Entries): void {
    for (const name of namesOf(before, after))
      this.value(withName(path, name), withoutNull(before.get(name)), withoutNull(after.get(name)));
  }

  private blocks(path: string, before: readonly NestedBlock[], after: readonly NestedBlock[]): void {
    const old = bodiesByPath(path, before, after);
    const fresh = bodiesByPath(path, after, before);
    for (const blockPath of namesOf(old, fresh)) {
      const first = old.get(blockPath);
      const second = fresh.get(blockPath);
      if (first && second) this.body(blockPath, first.entries, second.entries);
      else this.add(blockPath, first, second);
    }
    // Provisioners run in their order, whatever their labels.
    const order = (own: Entries, other: Entries): Term =>
      constant(tupleOf([...own.keys()].filter((key) => other.has(key))));
    if (keyOf(order(old, fresh)) !== keyOf(order(fresh, old))) this.add(path, order(old, fresh), order(fresh, old));
  }

  /** Gives false unless both are maps. */
  private maps(path: string, before: Term, after: Term): boolean {
    const old = entriesOf(before);
    const fresh = old && entriesOf(after);
    if (!old || !fresh) return false;
    const entry = (entries: Entries, key: string): Term | undefined =>
      this.isConverted ? withoutNull(entries.get(key)) : entries.get(key);
    for (const key of namesOf(old, fresh)) this.value(withKey(path, key), entry(old, key), entry(fresh, key));
    return true;
  }

  /** Gives false unless both are lists or sets. */
  private lists(path: string, before: Term, after: Term): boolean {
    const old = itemsOf(before);
    const fresh = old && itemsOf(after);
    if (!old || !fresh) return false;
    const count = this.changes.length;
    for (let index = 0; index < Math.max(old.length, fresh.length); index++)
      this.value(`${path}[${index}]`, old[index], fresh[index]);
    const haveSameElements = count === this.changes.length;
    if (haveSameElements && !this.isConverted && isSetTerm(before) !== isSetTerm(after))
      this.add(path, before, after, "type");
    return true;
  }

  /** Gives false unless both are JSON. */
  private json(path: string, before: Term, after: Term): boolean {
    const old = jsonDataOf(before);
    const fresh = old && jsonDataOf(after);
    if (!old || !fresh) return false;
    const inner = new Comparison(false, this.isEquivalent);
    inner.value(path, old, fresh);
    for (const change of inner.changes) this.changes.push(change);
    if (inner.changes.length === 0) this.add(path, before, after, "layout");
    return true;
  }

  /** Even the keys of a secret are not shown. */
  private secrets(path: string, before: Term, after: Term): void {
    const inner = new Comparison(this.isConverted, this.isEquivalent);
    const isTakenApart = inner.maps(path, before, after) || inner.lists(path, before, after);
    if (!isTakenApart || inner.changes.length > 0) this.changes.push({ path, before: SECRET, after: SECRET });
  }

  value(path: string, first: Term | undefined, second: Term | undefined): void {
    const before = first && this.isConverted ? withoutStringConversion(first) : first;
    const after = second && this.isConverted ? withoutStringConversion(second) : second;
    if (before && after ? keyOf(before) === keyOf(after) || this.isEquivalent?.(before, after) : before === after)
      return;
    if (before?.kind === "blocks" || after?.kind === "blocks") {
      const old = asBlocks(before);
      const fresh = asBlocks(after);
      if (old && fresh) this.blocks(path, old, fresh);
      else this.add(path, before, after);
    } else if (!before || !after) this.add(path, before, after);
    else if (before.isSecret || after.isSecret) this.secrets(path, before, after);
    else if (!this.maps(path, before, after) && !this.lists(path, before, after) && !this.json(path, before, after))
      this.add(path, before, after);
  }
}

/** Whether two terms with the same key hold their data in other types, as a tuple and a list may. */
function differInType(before: Term, after: Term): boolean {
  if (before.kind === "constant" && after.kind === "constant")
    return !sameType(valueType(before.value), valueType(after.value));
  if (before.kind === "list" && after.kind === "list")
    return (
      before.valueKind !== after.valueKind ||
      before.items.some((item, index) => differInType(item, after.items[index] as Term))
    );
  if (before.kind !== "object" || after.kind !== "object") return false;
  return (
    before.valueKind !== after.valueKind ||
    [...before.entries].some(([key, item]) => differInType(item, after.entries.get(key) as Term))
  );
}

/** The subjects whose arguments Terraform keeps with their types, unless a provider converts them. */
const KEEPS_TYPES = new Set(["resource", "data", "output", "module"]);

export function attributeChanges(
  before: Subject,
  after: Subject,
  isEquivalent: Equivalence | undefined,
): AttributeChange[] {
  const comparison = new Comparison(after.isConverted === true, isEquivalent);
  const old = before.body.entries;
  const fresh = after.body.entries;
  if (after.type === "module") {
    // For a module, null is not the same as no argument: it keeps the variable from taking its default.
    for (const name of namesOf(old, fresh)) comparison.value(withName("", name), old.get(name), fresh.get(name));
  } else if (before.body.key !== after.body.key) comparison.body("", old, fresh);

  if (!after.isConverted && KEEPS_TYPES.has(after.type)) {
    for (const [name, second] of fresh) {
      const first = withoutNull(old.get(name));
      if (first && keyOf(first) === keyOf(second) && differInType(first, second))
        comparison.add(withName("", name), first, second, "type");
    }
  }
  return comparison.changes.sort((a, b) => compareAddresses(a.path, b.path));
}
