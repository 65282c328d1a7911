import { entryOf, once } from "../../base/lazy.js";
import { DiagnosticError, error } from "../../diagnostics/diagnostic.js";
import { type Span, spanOf } from "../../diagnostics/source.js";
import type { Block, Body } from "../../syntax/body.js";
import type { Call, Expression, ObjectConstructor } from "../../syntax/expression.js";
import { counterpartsIn } from "./counterparts.js";
import { styled } from "./fragment.js";
import { type Addition, addMembers, insertBefore, unfold } from "./insert.js";
import { type Container, type Member, type MovedBlock, Outline } from "./outline.js";
import { type Rearrangement, rearranged } from "./rearrange.js";
import { removeMembers } from "./remove.js";
import type { NewValue } from "./replace.js";
import { type Splice, settle, spanAround } from "./splices.js";
import { eolAt, indentAt, indentUnit } from "./surroundings.js";

/** A new attribute, or a new item of an object. */
export interface NewEntry {
  readonly name: string;
  /** An expression, as a fragment. */
  readonly value: string;
  /** The comment that ends its last line. */
  readonly comment?: string | undefined;
}

/**
 * Collects changes to one parsed file, and gives its new text. All else keeps its bytes. A change inside something that
 * is replaced or removed has no effect. New text is given as native HCL, whatever the syntax of the file.
 */
export abstract class Splicer {
  readonly outline: Outline;
  protected readonly unit: () => string;
  private readonly splices: Splice[] = [];
  private readonly removed = new Map<Container, Set<Member>>();
  private readonly added = new Map<Container, Addition[]>();
  /** By the element that they come before. */
  private readonly inserted = new Map<Member, Addition[]>();
  private readonly renamed = new Map<Member, string>();
  private readonly rearrangements = new Map<Container, Rearrangement>();
  /** The names that each container gets. */
  private readonly claimed = new Map<Container, string[]>();

  constructor(readonly body: Body) {
    this.outline = new Outline(body);
    this.unit = once(() => indentUnit(this.outline));
  }

  abstract replace(member: Member, value: NewValue): void;
  abstract removeBlock(block: Block): void;
  /** Changes the last label, or the type if there is none. */
  abstract renameBlock(block: Block, name: string): void;
  /** `items` is a parsed fragment. */
  abstract addItems(body: Body, items: Body): void;
  abstract addEntry(into: Body | Expression, entry: NewEntry): void;
  /** `items` is a parsed fragment: an object. */
  abstract addEntries(object: Container, items: ObjectConstructor): void;
  /** At the end, or before the element `next`. */
  abstract addElement(list: Container, element: Addition, next?: Member): void;
  /** Adds blocks at the end of the file, as they are written in their own. */
  abstract adoptBlocks(blocks: readonly MovedBlock[]): void;
  protected abstract keyFor(member: Member, name: string): string;
  protected abstract apply(splices: readonly Splice[]): string;
  /** A splicer for a later text of the same file. */
  protected abstract reopened(text: string): Splicer;

  /** The splicer for the text that holds a node. Only the template in a JSON string has one of its own. */
  within(_node: Span): Splicer {
    return this;
  }

  /** Replaces any stretch of the file. */
  splice({ start, end }: Pick<Span, "start" | "end">, text: string): void {
    this.splices.push({ start, end, text });
  }

  remove(member: Member): void {
    entryOf(this.removed, member.container, () => new Set()).add(member);
  }

  /** @param argument A fragment. */
  addArgument(call: Call, argument: string): void {
    this.add(this.outline.argumentsOf(call) as Container, { text: argument });
  }

  /** Makes a native expression the first argument of a call, without touching its text. */
  wrap(old: Expression, name: string, secondArgument: string): void {
    const { source, start, end } = old;
    const style = { indent: indentAt({ source, start: end }), unit: this.unit(), eol: eolAt(source, end) };
    this.splice({ start, end: start }, `${name}(`);
    this.splice({ start: end, end }, `, ${styled(secondArgument, style)})`);
  }

  rearrange(container: Container, change: Rearrangement): void {
    this.rearrangements.set(container, change);
  }

  /** Gives each member of a container a line of its own. */
  unfold(container: Container): void {
    for (const splice of unfold(container, [], this.unit())) this.splices.push(splice);
  }

  /** Changes the name of an attribute, or a key. */
  rename(member: Member, name: string): void {
    if (member.name === name) return;
    this.splice(member.key as Span, this.keyFor(member, name));
    this.renamed.set(member, name);
    this.claim(member.container, name);
  }

  /** Throws a `DiagnosticError` if a name would be there twice. */
  text(): string {
    for (const [container, names] of this.claimed) this.checkNames(container, names);
    const splices = [
      this.splices,
      rearranged(this.rearrangements),
      Array.from(this.inserted, ([next, additions]) => insertBefore(next, additions, this.unit())),
      Array.from(this.added, ([container, additions]) => addMembers(container, additions, this.unit())).flat(),
    ].flat();
    if (this.addsAndRemoves()) return this.removingLast(settle(splices));
    const all = splices.concat(
      Array.from(this.removed, ([container, members]) => removeMembers(container, members)).flat(),
    );
    return all.length > 0 ? this.apply(settle(all)) : this.body.source.text;
  }

  protected removedFrom(container: Container): number {
    return this.removed.get(container)?.size ?? 0;
  }

  protected add(container: Container, addition: Addition, next?: Member): void {
    if (next) entryOf(this.inserted, next, () => []).push(addition);
    else entryOf(this.added, container, () => []).push(addition);
  }

  /** Notes a name that no other attribute or key of the container may have. */
  protected claim(container: Container, name: string | undefined): void {
    if (name !== undefined) entryOf(this.claimed, container, () => []).push(name);
  }

  /** Where a container both gains and loses members, the commas and line breaks of each depend on the other. */
  private addsAndRemoves(): boolean {
    const growing = [...this.added.keys(), ...Array.from(this.inserted.keys(), ({ container }) => container)];
    return growing.some((container) => this.removed.has(container));
  }

  /** Applies all else first, and finds the members to remove in the text that this gives. */
  private removingLast(splices: readonly Splice[]): string {
    const next = this.reopened(this.apply(splices));
    const counterpart = counterpartsIn(next.outline, (member) => this.inserted.get(member)?.length ?? 0);
    for (const [container, members] of this.removed) {
      const isReplaced = container.owner !== undefined && spanAround(splices, container.start - 1) !== undefined;
      if (isReplaced) continue;
      for (const member of members) {
        const found = counterpart(member);
        if (found) next.remove(found);
      }
    }
    return next.text();
  }

  private checkNames(container: Container, names: readonly string[]): void {
    const staying = container.members.filter((member) => !this.renamed.has(member));
    const taken = new Map<string | undefined, Span>(staying.map((member) => [member.name, member.key as Span]));
    for (const name of names) {
      const first = taken.get(name);
      if (first) {
        const detail = `The edit would put ${JSON.stringify(name)} here a second time.`;
        throw new DiagnosticError(error("duplicate-name", detail, first));
      }
      taken.set(name, container.owner?.key ?? spanOf(container.source, container.start));
    }
  }
}
