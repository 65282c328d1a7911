// What a language says about its bodies. JSON needs that to tell blocks from objects, and templates from plain text.

import type { HclFunction } from "../functions/define.js";

/** How the strings of a JSON property are read: as templates, as plain text, or as bare expressions. */
export type StringMode = "template" | "literal" | "expression";

export interface BodySchema {
  readonly blocks: ReadonlyMap<string, BlockSchema>;
  /** The attributes whose strings are not read as `strings` says. */
  readonly attributes: ReadonlyMap<string, StringMode>;
  readonly strings: StringMode;
  /** Whether a plugin may define more nested blocks here. */
  readonly open: boolean;
  /** In an object of plain text, the key whose value holds references all the same. */
  readonly referenceKey?: string | undefined;
  /** Set if the order of the blocks has no meaning. */
  readonly unordered?: boolean | undefined;
  /** Blocks that a JSON property of their name is not taken for, but that have this form where they are written. */
  readonly likelyBlocks?: ReadonlyMap<string, BlockSchema> | undefined;
  /** For a file: set if the schema is a guess from a name that says nothing. It holds only if the text fits it. */
  readonly guessed?: boolean | undefined;
  /** For a file: set if HCL 1, where an argument may be repeated, is still in use for such files. */
  readonly repeatedArguments?: boolean | undefined;
  /** For a file: the functions that its language has in place of the standard ones of those names, or beside them. */
  readonly functions?: (() => ReadonlyMap<string, HclFunction>) | undefined;
  /** For a file: the attributes of nested blocks that are read by their form. */
  readonly isAddress?: ((blockType: string | undefined, name: string) => boolean) | undefined;
}

export interface BlockSchema {
  readonly labels: number;
  readonly body: BodySchema;
}

export interface SchemaOptions {
  readonly blocks?: Readonly<Record<string, BlockSchema>>;
  readonly literal?: readonly string[];
  readonly expression?: readonly string[];
  readonly strings?: StringMode;
  readonly open?: boolean;
  readonly referenceKey?: string;
}

export function bodySchema(options: SchemaOptions): BodySchema {
  const { blocks = {}, literal = [], expression = [], strings = "template", open = false, referenceKey } = options;
  const attributes = new Map<string, StringMode>();
  for (const name of literal) attributes.set(name, "literal");
  for (const name of expression) attributes.set(name, "expression");
  return { blocks: new Map(Object.entries(blocks)), attributes, strings, open, referenceKey };
}

export const blockSchema = (labels: number, options: SchemaOptions = {}): BlockSchema => ({
  labels,
  body: bodySchema(options),
});

/** A body that a plugin defines. It may hold `dynamic` blocks, whose content is such a body again. */
export const OPEN_BODY: BodySchema = bodySchema({ open: true });
export const DYNAMIC_BLOCK: BlockSchema = blockSchema(1, {
  blocks: { content: { labels: 0, body: OPEN_BODY } },
  expression: ["iterator"],
});
(OPEN_BODY.blocks as Map<string, BlockSchema>).set("dynamic", DYNAMIC_BLOCK);

/** JSON in general: no blocks until a schema asks for them. */
export const TEMPLATE_BODY: BodySchema = bodySchema({});

/** Plain data, such as a file of variable values. */
export const LITERAL_BODY: BodySchema = bodySchema({ strings: "literal" });

export const stringMode = (schema: BodySchema, name: string): StringMode =>
  schema.attributes.get(name) ?? schema.strings;

/** The schema of the body of a block with this type and number of labels. */
export function schemaInside(outer: BodySchema, type: string, labels: number): BodySchema {
  const known = outer.blocks.get(type);
  if (known?.labels === labels) return known.body;
  if (outer.strings === "literal") return LITERAL_BODY;
  if (type === "dynamic" && labels === 1) return DYNAMIC_BLOCK.body;
  if (outer.open) return OPEN_BODY;
  const likely = outer.likelyBlocks?.get(type);
  return likely?.labels === labels ? likely.body : TEMPLATE_BODY;
}

/** Whether an attribute, in a block of this type, is read by its form and never by its value. */
export function holdsAddresses(file: BodySchema, blockType: string | undefined, name: string): boolean {
  const block = blockType === "dynamic" ? DYNAMIC_BLOCK : file.blocks.get(blockType ?? "");
  return block?.body.attributes.get(name) === "expression" || (file.isAddress?.(blockType, name) ?? false);
}
