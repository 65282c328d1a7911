// The output of `terraform providers schema -json`, as a tree of names.

import { didYouMean } from "../../src/diagnostics/suggest.js";

type TypeJson = string | readonly [kind: string, inner: TypeJson | Readonly<Record<string, TypeJson>>];

interface BlockJson {
  readonly attributes?: Readonly<Record<string, { readonly type?: TypeJson; readonly nested_type?: BlockJson }>>;
  readonly block_types?: Readonly<Record<string, { readonly block: BlockJson }>>;
}

type TypesJson = Readonly<Record<string, { readonly block: BlockJson }>>;

export interface SchemaJson {
  readonly provider_schemas: Readonly<
    Record<string, { readonly resource_schemas?: TypesJson; readonly data_source_schemas?: TypesJson }>
  >;
}

/** A type, a block or an argument of a provider. */
export interface Entry {
  /** `aws_instance.metadata_options`, or `data.aws_ami.filter` */
  readonly address: string;
  /** Undefined if no schema says what is inside, as for a map or an old name. */
  readonly block: BlockJson | undefined;
  readonly parent?: Entry;
}

export type Mode = "resource" | "data";

const META_ARGUMENTS = ["count", "for_each", "provider", "depends_on", "lifecycle", "provisioner", "connection"];

/** An argument that is a list of objects may be written as blocks. */
function blockOfType(type: TypeJson | undefined): BlockJson | undefined {
  if (type === undefined || typeof type === "string") return undefined;
  const [kind, inner] = type;
  if (kind === "list" || kind === "set") return blockOfType(inner as TypeJson);
  if (kind !== "object") return undefined;
  const attributes = Object.entries(inner as Record<string, TypeJson>).map(([name, each]) => [name, { type: each }]);
  return { attributes: Object.fromEntries(attributes) };
}

function contentsOf({ attributes = {}, block_types = {} }: BlockJson): Map<string, BlockJson | undefined> {
  const contents = new Map<string, BlockJson | undefined>();
  for (const [name, { type, nested_type }] of Object.entries(attributes))
    contents.set(name, nested_type ?? blockOfType(type));
  for (const [name, { block }] of Object.entries(block_types)) contents.set(name, block);
  return contents;
}

/** `aws` for `aws_instance` and for `data.aws_ami.filter`. */
const providerOf = (address: string): string => address.replace(/^data\./, "").split("_")[0] as string;

/** Looks names up, and notes those that do not exist. */
export class Schemas {
  readonly problems = new Set<string>();
  /** The addresses that were looked up and found. */
  readonly found = new Set<string>();
  private readonly providers = new Set<string>();
  private readonly types = new Map<string, BlockJson>();
  private readonly unusedOldNames: Set<string>;

  constructor(
    files: readonly SchemaJson[],
    private readonly oldNames: readonly string[],
  ) {
    for (const [source, schema] of files.flatMap((file) => Object.entries(file.provider_schemas))) {
      this.providers.add(source.split("/").at(-1) as string);
      for (const [type, { block }] of Object.entries(schema.resource_schemas ?? {})) this.types.set(type, block);
      for (const [type, { block }] of Object.entries(schema.data_source_schemas ?? {}))
        this.types.set(`data.${type}`, block);
    }
    this.unusedOldNames = new Set(oldNames.filter((address) => this.providers.has(providerOf(address))));
  }

  private isOldName(address: string): boolean {
    this.unusedOldNames.delete(address);
    return this.oldNames.includes(address);
  }

  /** The type in any of the modes. A type of a provider whose schema was not given has no entry, and is no problem. */
  type(modes: readonly Mode[], name: string, where: string): Entry[] {
    if (!this.providers.has(providerOf(name))) return [];
    const addresses = modes.map((mode) => (mode === "data" ? `data.${name}` : name));
    const entries = addresses
      .filter((address) => this.types.has(address) || this.isOldName(address))
      .map((address) => ({ address, block: this.types.get(address) }));
    for (const { address } of entries) this.found.add(address);
    if (entries.length === 0) this.problems.add(`${where}: there is no type ${addresses[0]}.`);
    return entries;
  }

  /** The argument or block of that name in each parent that has it. It is a problem if none has. */
  children(parents: readonly Entry[], name: string, where: string): Entry[] {
    const entries: Entry[] = [];
    const names: string[] = [];
    for (const parent of parents) {
      const address = `${parent.address}.${name}`;
      const contents = parent.block && contentsOf(parent.block);
      const isMeta = !parent.parent && META_ARGUMENTS.includes(name);
      if (contents?.has(name)) this.found.add(address);
      if (!contents || contents.has(name) || isMeta || this.isOldName(address))
        entries.push({ address, block: contents?.get(name), parent });
      else names.push(...contents.keys());
    }
    if (parents.length > 0 && entries.length === 0) {
      const subject = parents.map(({ address }) => address).join(" or ");
      this.problems.add(`${where}: there is no "${name}" in ${subject}.${didYouMean(name, names)}`);
    }
    return entries;
  }

  /** Call it last. It keeps the list of old names short. */
  checkOldNames(): void {
    for (const address of this.unusedOldNames)
      this.problems.add(`${address} is listed as an old name, but the provider has it or nothing names it.`);
  }
}
