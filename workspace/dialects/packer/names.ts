// The names that only Packer has.

import type { Span } from "../../../src/diagnostics/source.js";
import { attributeValue, unknownFor } from "../../../src/eval/attribute.js";
import { wholeValue } from "../../../src/eval/scope.js";
import { type Block, blocksOf, findAttribute } from "../../../src/syntax/body.js";
import { Sequence, Unknown, type Value } from "../../../src/values/value.js";
import { namedValue, partlyKnown } from "../../scope/attributes.js";
import { blockAround, constants, type NameSource } from "../../scope/names.js";
import { Table } from "../../scope/namespaces.js";
import { blocksBinding } from "../../scope/plain-blocks.js";
import type { Resolver } from "../../scope/resolver.js";

/** `path.root` and `path.cwd`, as Packer has them when it is run where hclq is. */
export const packerPathNames: NameSource = (name, { surroundings: { context } }) =>
  name === "path" ? constants(name, { root: context.directory, cwd: context.root.host.directory }) : undefined;

/** `data.TYPE.NAME` holds a data source's outputs, and none of its arguments. */
export const dataNames: NameSource = (name, { declared }) => {
  const byType = declared.resources.get(name);
  if (!byType) return undefined;
  const ofType = (byName: ReadonlyMap<string, Block>, type: string): Table<Block> =>
    new Table(`data.${type}`, byName, (_, key, at) =>
      partlyKnown(`data.${type}.${key}`, "is known only to its plugin", at, () => undefined),
    );
  return new Table(name, byType, ofType);
};

/** The build that a reference is written in. Elsewhere, `build` is whichever one runs, so it is known if there is one. */
function runningBuild({ declared }: Resolver, reference: Span): Block | undefined {
  const builds = declared.blocks.get("build") ?? [];
  return builds.length === 1 ? builds[0] : blockAround(builds, reference);
}

function nameOfBuild({ body }: Block): Value {
  const attribute = findAttribute(body, "name");
  return attribute ? namedValue(attribute, "build.name") : "";
}

/** `build.name`. Its other members are what a builder generates. */
export const buildNames: NameSource = (name, module, reference) => {
  if (name !== "build") return undefined;
  const build = runningBuild(module, reference);
  return partlyKnown(name, "is known only while a build runs", reference, (key) =>
    build && key === "name" ? nameOfBuild(build) : undefined,
  );
};

/** `source.TYPE.NAME`, as a build names a source. */
export const SOURCE_ADDRESS = /^(?:source\.)?([^.]+)\.([^.]+)$/;

/** The `type` or `name` of the source at an address. */
function partOfAddress(address: Value | undefined, part: "type" | "name"): Value | undefined {
  if (address instanceof Unknown) return unknownFor(address.cause);
  const parts = typeof address === "string" ? SOURCE_ADDRESS.exec(address) : undefined;
  return parts?.[part === "type" ? 1 : 2];
}

/** The `type` or `name` of each source that a build runs, with undefined for one that cannot be told. */
function sourcesOfBuild({ body }: Block, part: "type" | "name"): (Value | undefined)[] {
  if (blocksOf(body, "dynamic").some(({ labels }) => labels[0] === "source")) return [undefined];
  const found = blocksOf(body, "source").map((source) => {
    const renamed = part === "name" ? findAttribute(source.body, "name") : undefined;
    return renamed ? namedValue(renamed, "source.name") : partOfAddress(source.labels[0], part);
  });
  const sources = findAttribute(body, "sources");
  if (!sources) return found;
  const addresses = attributeValue(sources);
  const listed = addresses instanceof Sequence ? addresses.items : [addresses];
  return [...found, ...listed.map((address) => partOfAddress(address, part))];
}

/** `source.name` and `source.type`, where all sources of the build agree. `source.TYPE.NAME` is the block. */
export const sourceNames: NameSource = (name, module, reference) => {
  if (name !== "source") return undefined;
  return partlyKnown(name, "depends on which source is built", reference, (key, at) => {
    if (key !== "name" && key !== "type") {
      const ofType = module.declared.blocks.get(name)?.filter(({ labels }) => labels[0] === key) ?? [];
      return ofType.length > 0 ? wholeValue(blocksBinding(`source.${key}`, ofType, at, 1), at) : undefined;
    }
    const build = blockAround(module.declared.blocks.get("build") ?? [], reference);
    const values = new Set(build ? sourcesOfBuild(build, key) : []);
    return values.size === 1 ? [...values][0] : undefined;
  });
};
