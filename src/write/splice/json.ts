import { entryOf } from "../../base/lazy.js";
import { Source, textOf } from "../../diagnostics/source.js";
import type { Block, Body } from "../../syntax/body.js";
import type { Expression, ObjectItem } from "../../syntax/expression.js";
import { readJson } from "../../syntax/json-grammar.js";
import { type BodySchema, type StringMode, stringMode, TEMPLATE_BODY } from "../../syntax/schema.js";
import type { Container, Member, MovedBlock, Outline } from "./outline.js";

/** A schema that was a guess held only if blocks came of it. */
function fileSchema({ source: { schema }, items }: Body): BodySchema {
  return schema.guessed && !items.some(({ kind }) => kind === "block") ? TEMPLATE_BODY : schema;
}

/** Tells how each place of a JSON file is read. */
export class JsonMeaning {
  private readonly schemas = new Map<number, BodySchema>();
  private readonly modes = new Map<number, StringMode>();

  constructor(body: Body) {
    this.read(body, fileSchema(body));
  }

  schemaOf(body: Body): BodySchema {
    return this.schemas.get(body.start) ?? TEMPLATE_BODY;
  }

  /** How the strings in an attribute, or in a part of its value, are read. */
  modeOf(member: Member | undefined): StringMode {
    return member ? (this.modes.get(member.start) ?? this.modeOf(member.container.owner)) : "template";
  }

  private read(body: Body, schema: BodySchema): void {
    this.schemas.set(body.start, schema);
    for (const item of body.items) {
      if (item.kind === "attribute") this.modes.set(item.start, stringMode(schema, item.name));
      else this.read(item.body, schema.blocks.get(item.type)?.body ?? TEMPLATE_BODY);
    }
  }
}

/** The tree of JSON text that is known to parse. */
export const jsonTree = (text: string): Expression => readJson(new Source("", text, "json")).value as Expression;

/** A property as a fragment. */
export const propertyFragment = ({ key, value }: ObjectItem, lines: boolean): string =>
  `${textOf(key)}: ${jsonFragment(value, lines)}`;

/** A value as a fragment: on one line, or with `lines` a line for each property. */
export function jsonFragment(value: Expression, lines: boolean): string {
  if (value.kind !== "object" && value.kind !== "tuple") return textOf(value);
  const [open, close] = value.kind === "object" ? "{}" : "[]";
  const parts =
    value.kind === "object"
      ? value.items.map((item) => propertyFragment(item, lines))
      : value.items.map((item) => jsonFragment(item, lines));
  const flat = parts.length === 0 || (value.kind === "tuple" && value.items.every(({ kind }) => kind === "literal"));
  if (!lines || flat) return `${open}${parts.join(", ")}${close}`;
  return `${open}${`\n${parts.join(",\n")}`.replaceAll("\n", "\n  ")}\n${close}`;
}

/** The object for blocks of other JSON files, with one key for each type and label. */
export function blocksTree(blocks: readonly MovedBlock[]): Expression {
  const written = (some: readonly MovedBlock[], depth: number): string => {
    const byName = new Map<string | undefined, MovedBlock[]>();
    for (const one of some) entryOf(byName, [one.block.type, ...one.block.labels][depth], () => []).push(one);
    if (byName.has(undefined)) {
      const bodies = some.map(({ member }) => textOf(member.value as Expression));
      return bodies.length === 1 ? (bodies[0] as string) : `[${bodies.join(",")}]`;
    }
    return `{${Array.from(byName, ([name, named]) => `${JSON.stringify(name)}:${written(named, depth + 1)}`).join(",")}}`;
  };
  return jsonTree(written(blocks, 0));
}

/** The members that hold a block, from its own up to the property named by its type. */
export function membersAround(outline: Outline, block: Block): Member[] {
  const found: Member[] = [];
  for (let member = outline.memberAt(block); member; member = member.container.owner) {
    found.push(member);
    if (member.start === block.header[0]?.start) break;
  }
  return found;
}

/** The object that takes a body's new properties. A body may be written as an array of objects. */
export function objectOfBody(outline: Outline, container: Container | undefined): Container | undefined {
  const last = container?.kind === "list" ? container.members.at(-1)?.value : undefined;
  const object = last ? outline.containerOf(last) : container;
  return object?.kind === "object" ? object : undefined;
}
