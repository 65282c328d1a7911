// Outputs, providers and Packer's sources are not referred to as other declarations are. This finds the items that name them.

import { entryOf } from "../../src/base/lazy.js";
import { textOf } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { type Block, blocksOf, findAttribute, type Item } from "../../src/syntax/body.js";
import { asMap } from "../../src/syntax/static.js";
import type { Cause } from "../../src/values/cause.js";
import { Sequence, Unknown } from "../../src/values/value.js";
import { unexpandedCause } from "../../transforms/dynblock/generate.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { SOURCE_ADDRESS } from "../../workspace/dialects/packer/names.js";
import { readProviderName } from "../../workspace/graph/providers.js";
import { referenceIndex } from "../../workspace/graph/references.js";
import { isStateAddress, nameIn, outputsRead, standsIn } from "../../workspace/graph/uses.js";
import type { Module } from "../../workspace/module.js";
import { placesIn, type Referrer, type Referrers } from "./referrer-index.js";

// Each of these gives the key of one thing, and then the key of the items that may mean any thing of its kind.

export const outputKeys = (call: string, { labels }: Block): string[] => [
  `module.${call}.${labels[0]}`,
  `module.${call}`,
];

export const providerKeys = (localName: string, alias: string | undefined): string[] =>
  alias === undefined ? [`provider.${localName}`, "provider"] : [`provider.${localName}.${alias}`];

export const sourceKeys = (address: string): string[] => [address, "source"];

type Add = (key: string, owner: Item, doubt?: Cause) => void;

function addOutputs({ declared, dialect }: Module, add: Add): void {
  const calls = declared.flatMap((body) => blocksOf(body, "module"));
  const isRepeated = ({ body }: Block): boolean => !!(findAttribute(body, "count") ?? findAttribute(body, "for_each"));
  const repeated = new Set(calls.filter(isRepeated).map(({ labels }) => `module.${labels[0]}`));
  for (const [key, uses] of referenceIndex(declared, dialect)) {
    if (!key.startsWith("module.")) continue;
    for (const use of uses.filter((each) => !isStateAddress(each) && !standsIn(each, "depends_on"))) {
      for (const [at, step] of outputsRead(use, repeated.has(key))) {
        const output = nameIn(step)?.name;
        if (output !== undefined) add(`${key}.${output}`, use.owner);
        else add(key, use.owner, { subject: textOf(at), reason: "is used as a whole, so any output may be read", at });
      }
    }
  }
}

/** A resource without `provider` uses the default one of its type, and a call may pass any default one on. */
function addProviders(block: Block, owner: Block, dialect: Dialect, add: Add): void {
  const { type, labels, body, header } = block;
  const kind = dialect.declares.get(type)?.kind;
  const written = findAttribute(body, kind === "call" ? "providers" : "provider")?.expression;
  if (type === "check") for (const data of blocksOf(body, "data")) addProviders(data, owner, dialect, add);
  if (kind !== "call" && kind !== "resource" && type !== "import" && type !== "action") return;
  const names = written && kind === "call" ? asMap(written)?.map(({ value }) => value) : written && [written];
  for (const name of names?.flatMap((each) => readProviderName(each) ?? []) ?? [])
    add(providerKeys(name.localName, name.alias)[0] as string, owner);
  if (kind === "call")
    add("provider", owner, { subject: `module.${labels[0]}`, reason: "may inherit the provider", at: header.at(-1) });
  else if (!written && labels[0] !== undefined) add(`provider.${labels[0].split("_")[0]}`, owner);
}

function addSources(build: Block, add: Add): void {
  const sources = findAttribute(build.body, "sources");
  const value = sources && attributeValue(sources);
  const labels = blocksOf(build.body, "source").map((source) => source.labels[0]);
  for (const address of [...(value instanceof Sequence ? value.items : [value]), ...labels]) {
    const parts = typeof address === "string" ? SOURCE_ADDRESS.exec(address) : undefined;
    if (parts) add(`source.${parts[1]}.${parts[2]}`, build);
    else if (address instanceof Unknown) add("source", build, address.cause);
  }
  const dynamic = blocksOf(build.body, "dynamic").find((block) => block.labels[0] === "source");
  if (dynamic) add("source", build, { ...unexpandedCause(dynamic), reason: "may name any source", hint: undefined });
}

/** The items of a module that name something, by its key. */
export function nameIndex(module: Module): Referrers {
  const places = placesIn(module.declared);
  const index = new Map<string, Referrer[]>();
  const add: Add = (key, owner, doubt) => {
    entryOf(index, key, () => []).push({ ...places.get(owner), names: [], doubt } as Referrer);
  };
  addOutputs(module, add);
  for (const block of module.declared.flatMap((body) => blocksOf(body))) {
    if (block.type === "build") addSources(block, add);
    else addProviders(block, block, module.dialect, add);
  }
  return index;
}
