// A file as edits see it, in either syntax: containers between brackets, and the members that they hold.
import { entryOf } from "../../base/lazy.js";
import { checkMemory } from "../../diagnostics/memory.js";
import { type Source, type Span, spanOf } from "../../diagnostics/source.js";
import { type Block, type Body, type Item, nameOf, nameSpan } from "../../syntax/body.js";
import type { Call, Expression } from "../../syntax/expression.js";
import { readJson } from "../../syntax/json-grammar.js";
import { commentEnd } from "../../syntax/scanning.js";
import { ungrouped } from "../../syntax/static.js";
import { numberText } from "../../values/number.js";
import { isNumeric } from "../../values/value.js";
import { spanAround } from "./splices.js";

/** Its span is the text between the brackets. */
export interface Container extends Span {
  readonly kind: "file" | "block" | "object" | "list" | "arguments";
  readonly members: Member[];
  readonly owner: Member | undefined;
}

/** An attribute, a block, an object's item, a list's element or a call's argument. JSON has only items and elements. */
export interface Member extends Span {
  readonly container: Container;
  readonly position: number;
  readonly name: string | undefined;
  readonly key: Span | undefined;
  /** A native block has none. */
  readonly value: Expression | undefined;
  /** Only a native block has one. */
  readonly body: Body | undefined;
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

function addMember(
  container: Container,
  { source, start, end }: Span,
  { name, key, value, body }: Partial<Pick<Member, "name" | "key" | "value" | "body">>,
): void {
  checkMemory();
  container.members.push({ source, start, end, container, position: container.members.length, name, key, value, body });
}

function addItem(container: Container, item: Item): void {
  if (item.kind === "block") addMember(container, item, { name: nameOf(item), key: item.header[0], body: item.body });
  else addMember(container, item, { name: item.name, key: nameSpan(item), value: item.expression });
}

function bodyContainer({ source, start, end, items }: Body, owner?: Member): Container {
  const container: Container = { kind: owner ? "block" : "file", source, start, end, owner, members: [] };
  for (const item of items) addItem(container, item);
  return container;
}

/** The offset after a call's opening parenthesis. */
function argumentsStart({ source: { text }, start }: Call): number {
  let at = start;
  while (text[at] !== "(") at = Math.max(at + 1, commentEnd(text, at));
  return at + 1;
}

const CONTAINER_KINDS = { tuple: "list", object: "object", call: "arguments" } as const;

function valueContainer(value: Expression, owner?: Member): Container | undefined {
  const form = ungrouped(value);
  if (form.kind !== "tuple" && form.kind !== "object" && form.kind !== "call") return undefined;
  const { source } = form;
  const start = form.kind === "call" ? argumentsStart(form) : form.start + 1;
  const container: Container = {
    kind: CONTAINER_KINDS[form.kind],
    source,
    start,
    end: form.end - 1,
    owner,
    members: [],
  };
  if (form.kind === "object") {
    for (const { key, value: item } of form.items)
      addMember(container, spanOf(source, key.start, item.end), { name: keyName(key), key, value: item });
  } else {
    for (const item of form.kind === "call" ? form.args : form.items) addMember(container, item, { value: item });
  }
  return container;
}

/**
 * Finds members and containers by the nodes of any parse of one text. It enters bodies, objects, lists and calls, each
 * when it is first asked for, so that a small edit of a large file needs little memory.
 */
export class Outline {
  readonly source: Source;
  readonly top: Container | undefined;
  private readonly containers = new Map<Member, Container | undefined>();

  constructor(body: Body) {
    this.source = body.source;
    const isJson = this.source.syntax === "json";
    this.top = isJson
      ? valueContainer((this.source.jsonTree ?? readJson(this.source).value) as Expression)
      : bodyContainer(body);
  }

  /** The member that starts with an item, a key or an element. */
  memberAt({ source, start }: Span): Member | undefined {
    return this.membersAround(source, start).find((member) => member.start === start);
  }

  memberWithValue({ source, start }: Span): Member | undefined {
    return this.membersAround(source, start).find((member) => member.value?.start === start);
  }

  /** The container of a body, or of an object or list that is written out. */
  containerOf(node: Body | Expression): Container | undefined {
    const form = node.kind === "body" ? node : ungrouped(node);
    if (form.kind === "body") return this.containerAt(form.source, form.start);
    const hasBrackets = form.kind === "object" || form.kind === "tuple";
    return hasBrackets ? this.containerAt(form.source, form.start + 1) : undefined;
  }

  argumentsOf(call: Call): Container | undefined {
    return this.containerAt(call.source, argumentsStart(call));
  }

  /** The container that a member is written as. */
  inside(member: Member): Container | undefined {
    const { body, value } = member;
    return entryOf(this.containers, member, () =>
      body ? bodyContainer(body, member) : valueContainer(value as Expression, member),
    );
  }

  /** In source order. */
  *allContainers(container = this.top): Generator<Container> {
    if (!container) return;
    yield container;
    for (const member of container.members) {
      const inner = this.inside(member);
      if (inner) yield* this.allContainers(inner);
    }
  }

  /** The text inside a JSON string has offsets of its own, and so an outline of its own. */
  private covers(source: Source): boolean {
    return (source.embedding === undefined) === (this.source.embedding === undefined);
  }

  /** The outermost first. */
  private membersAround(source: Source, offset: number): Member[] {
    const found: Member[] = [];
    let container = this.covers(source) ? this.top : undefined;
    while (container) {
      const member = spanAround(container.members, offset);
      if (!member) break;
      found.push(member);
      container = offset > member.start ? this.inside(member) : undefined;
    }
    return found;
  }

  /** @param start The offset after its opening bracket. */
  private containerAt(source: Source, start: number): Container | undefined {
    if (this.covers(source) && this.top?.start === start) return this.top;
    const owner = this.membersAround(source, start - 1).at(-1);
    const container = owner && this.inside(owner);
    return container?.start === start ? container : undefined;
  }
}
