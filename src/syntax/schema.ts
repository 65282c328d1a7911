// What Terraform's language itself says about bodies. Providers' schemas are not known.

/** How the strings of a JSON property are read: as templates, as plain text, or as bare expressions. */
export type StringMode = "template" | "literal" | "expression";

export interface BodySchema {
  readonly blocks: ReadonlyMap<string, BlockSchema>;
  /** The attributes whose strings are not read as `strings` says. */
  readonly attributes: ReadonlyMap<string, StringMode>;
  readonly strings: StringMode;
  /** Whether a provider may define nested blocks here. */
  readonly open: boolean;
}

export interface BlockSchema {
  readonly labels: number;
  readonly body: BodySchema;
}

interface Outline {
  readonly blocks?: Readonly<Record<string, BlockSchema>>;
  readonly literal?: readonly string[];
  readonly expression?: readonly string[];
  readonly strings?: StringMode;
  readonly open?: boolean;
}

function body({ blocks = {}, literal = [], expression = [], strings = "template", open = false }: Outline): BodySchema {
  const attributes = new Map<string, StringMode>();
  for (const name of literal) attributes.set(name, "literal");
  for (const name of expression) attributes.set(name, "expression");
  return { blocks: new Map(Object.entries(blocks)), attributes, strings, open };
}

const block = (labels: number, outline: Outline = {}): BlockSchema => ({ labels, body: body(outline) });

/** A body that a provider defines. It may hold `dynamic` blocks, whose content is such a body again. */
export const PROVIDER_BODY: BodySchema = body({ open: true });
export const DYNAMIC_BLOCK: BlockSchema = block(1, {
  blocks: { content: { labels: 0, body: PROVIDER_BODY } },
  expression: ["iterator"],
});
(PROVIDER_BODY.blocks as Map<string, BlockSchema>).set("dynamic", DYNAMIC_BLOCK);

const dynamic = DYNAMIC_BLOCK;
const condition = block(0);
const connection = block(0);
const lifecycle = block(0, {
  blocks: {
    precondition: condition,
    postcondition: condition,
    action_trigger: block(0, { expression: ["events", "actions"] }),
  },
  expression: ["ignore_changes", "replace_triggered_by"],
});
/** A `_` block holds arguments whose names Terraform would otherwise take for its own. */
const _: BlockSchema = { labels: 0, body: PROVIDER_BODY };
const provisioner = block(1, { blocks: { connection, dynamic, _ }, expression: ["when", "on_failure"] });
const META_ARGUMENTS = ["provider", "depends_on"];
const data = block(2, { blocks: { lifecycle, dynamic, _ }, expression: META_ARGUMENTS, open: true });
const settings = (labels: number, blocks: Outline["blocks"] = {}): BlockSchema =>
  block(labels, { blocks, strings: "literal" });

const encrypted = block(0, { blocks: { fallback: block(0) } });
/** OpenTofu's state encryption. */
const encryption = block(0, {
  blocks: {
    key_provider: block(2, { open: true }),
    method: block(2, { open: true }),
    state: encrypted,
    plan: encrypted,
    remote_state_data_sources: block(0, { blocks: { default: block(0), remote_state_data_source: block(1) } }),
  },
});

export const TERRAFORM_FILE: BodySchema = body({
  blocks: {
    terraform: block(0, {
      blocks: {
        backend: settings(1, { workspaces: settings(0) }),
        cloud: settings(0, { workspaces: settings(0) }),
        required_providers: settings(0),
        provider_meta: settings(1),
        encryption,
      },
      expression: ["experiments", "language"],
      strings: "literal",
    }),
    provider: block(1, { blocks: { dynamic, _ }, literal: ["alias", "version"], open: true }),
    variable: block(1, {
      blocks: { validation: condition },
      literal: ["default", "description"],
      expression: ["type"],
    }),
    locals: block(0),
    output: block(1, { blocks: { precondition: condition }, literal: ["description"], expression: ["depends_on"] }),
    module: block(1, { blocks: { _ }, literal: ["source", "version"], expression: ["providers", "depends_on"] }),
    resource: block(2, {
      blocks: { lifecycle, connection, provisioner, dynamic, _ },
      expression: META_ARGUMENTS,
      open: true,
    }),
    data,
    ephemeral: data,
    action: block(2, { blocks: { config: _ }, expression: ["provider"] }),
    moved: block(0, { expression: ["from", "to"] }),
    removed: block(0, { blocks: { lifecycle, connection, provisioner }, expression: ["from"] }),
    import: block(0, { expression: ["to", "provider"] }),
    check: block(1, { blocks: { data, assert: condition } }),
  },
});

/** Any other JSON: no blocks until a schema asks for them. */
export const TEMPLATE_BODY: BodySchema = body({});

/** A `.tfvars.json` file. */
export const LITERAL_BODY: BodySchema = body({ strings: "literal" });

export const stringMode = (schema: BodySchema, name: string): StringMode =>
  schema.attributes.get(name) ?? schema.strings;

const NESTED_BLOCKS = new Map(Object.entries({ lifecycle, provisioner, dynamic }));
const ALWAYS_ADDRESSES = new Set(["depends_on", "ignore_changes", "replace_triggered_by"]);

/** Whether Terraform reads an attribute, in a block of this type, by its form and never by its value. */
export function holdsAddresses(blockType: string | undefined, name: string): boolean {
  const schema = TERRAFORM_FILE.blocks.get(blockType ?? "") ?? NESTED_BLOCKS.get(blockType ?? "");
  return ALWAYS_ADDRESSES.has(name) || schema?.body.attributes.get(name) === "expression";
}
