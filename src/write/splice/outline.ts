// A file as edits see it, in either syntax: containers between brackets, and the members that they hold.
import { checkMemory } from "../../diagnostics/memory.js";
import { type Source, type Span, spanOf } from "../../diagnostics/source.js";
import { type Block, type Body, nameOf, nameSpan } from "../../syntax/body.js";
import type { Expression } from "../../syntax/expression.js";
import { readJson } from "../../syntax/json-grammar.js";
import { ungrouped } from "../../syntax/static.js";
import { numberText } from "../../values/number.js";
import { isNumeric } from "../../values/value.js";

/** Its span is the text between the brackets. */
export interface Container extends Span {
  readonly kind: "file" | "block" | "object" | "list";
  readonly members: Member[];
  readonly owner: Member | undefined;
}

/** An attribute, a block, an object's item or a list's element. In JSON there are only the last two. */
export interface Member extends Span {
  readonly container: Container;
  readonly position: number;
  readonly name: string | undefined;
  readonly key: Span | undefined;
  /** A native block has none. */
  readonly value: Expression | undefined;
}

/** A top-level block of another file in the same syntax. */
export interface MovedBlock {
  readonly block: Block;
  readonly member: Member;
}

/** The name that an object's key spells, unless it is computed. */
export function keyName(key: Expression): string | undefined {
  const form = ungrouped(key);
  if (form.kind !== "literal") return undefined;
  if (isNumeric(form.value)) return numberText(form.value);
  return typeof form.value === "string" ? form.value : undefined;
}

/** Finds members and containers by the nodes of any parse of one text. What lies inside a computed value has none. */
export class Outline {
  readonly source: Source;
  private readonly byStart = new Map<number, Member>();
  private readonly byValue = new Map<number, Member>();
  /** By the offset after the opening bracket. */
  private readonly containers = new Map<number, Container>();

  constructor(body: Body) {
    this.source = body.source;
    if (this.source.syntax === "json") this.readValue(readJson(this.source).value as Expression);
    else this.readBody(body);
  }

  /** The member that starts with an item, a key or an element. */
  memberAt({ source, start }: Span): Member | undefined {
    return source.embedding ? undefined : this.byStart.get(start);
  }

  memberWithValue({ source, start }: Expression): Member | undefined {
    return source.embedding ? undefined : this.byValue.get(start);
  }

  containerOf(node: Body | Expression): Container | undefined {
    const inner = node.kind === "body" ? node : ungrouped(node);
    if (inner.source.embedding) return undefined;
    if (inner.kind === "body") return this.containers.get(inner.start);
    return inner.kind === "object" || inner.kind === "tuple" ? this.containers.get(inner.start + 1) : undefined;
  }

  allContainers(): Iterable<Container> {
    return this.containers.values();
  }

  private open(kind: Container["kind"], { source, start, end }: Span, owner: Member | undefined): Container {
    const container = { kind, source, start, end, owner, members: [] };
    this.containers.set(start, container);
    return container;
  }

  private add(
    container: Container,
    { source, start, end }: Span,
    { name, key, value }: Partial<Pick<Member, "name" | "key" | "value">>,
  ): Member {
    const member = { source, start, end, container, position: container.members.length, name, key, value };
    container.members.push(member);
    checkMemory();
    this.byStart.set(start, member);
    if (value) {
      this.byValue.set(value.start, member);
      this.readValue(value, member);
    }
    return member;
  }

  private readBody(body: Body, owner?: Member): void {
    const container = this.open(owner ? "block" : "file", body, owner);
    for (const item of body.items) {
      if (item.kind === "block")
        this.readBody(item.body, this.add(container, item, { name: nameOf(item), key: item.header[0] }));
      else this.add(container, item, { name: item.name, key: nameSpan(item), value: item.expression });
    }
  }

  private readValue(value: Expression, owner?: Member): void {
    const inner = ungrouped(value);
    if (inner.kind !== "tuple" && inner.kind !== "object") return;
    const inside = spanOf(this.source, inner.start + 1, inner.end - 1);
    const container = this.open(inner.kind === "tuple" ? "list" : "object", inside, owner);
    if (inner.kind === "tuple") for (const item of inner.items) this.add(container, item, { value: item });
    else {
      for (const { key, value: item } of inner.items) {
        this.add(container, spanOf(this.source, key.start, item.end), { name: keyName(key), key, value: item });
      }
    }
  }
}
