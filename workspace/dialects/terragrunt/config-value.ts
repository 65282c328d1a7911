// A whole configuration as a value: what `read_terragrunt_config` gives, and `include.NAME`.

import { fileNameOf } from "../../../src/base/paths.js";
import { unknownFor } from "../../../src/eval/attribute.js";
import { type Binding, wholeValue } from "../../../src/eval/scope.js";
import type { Block, Item } from "../../../src/syntax/body.js";
import { ANY } from "../../../src/values/types.js";
import { Mapping, NULL, Null, objectOf, tupleOf, Unknown, type Value } from "../../../src/values/value.js";
import { namedValue } from "../../scope/attributes.js";
import { Table } from "../../scope/namespaces.js";
import { listArgument, textArgument } from "./arguments.js";
import { blockValue, fieldsOf, namedBlocksValue } from "./block-values.js";
import type { Config } from "./config.js";
import type { ConfigFile } from "./config-file.js";
import type { Namesakes } from "./merge/items.js";
import { OPTIONAL_BLOCKS, STACK_FILE, TEXT_SETTINGS } from "./schema.js";

type ItemsNamed = (name: string) => Namesakes;

const blocksIn = ({ items }: Namesakes): Block[] => items.filter((item) => item.kind === "block");

function localsOf({ locals }: ConfigFile): Binding {
  return locals.size === 0 ? NULL : new Table(undefined, locals, (local, name) => namedValue(local, `local.${name}`));
}

function itemValue(item: Item): Value {
  if (item.kind === "block") return blockValue(item);
  const value = namedValue(item, item.name);
  return item.name === "remote_state" && value instanceof Mapping
    ? objectOf(fieldsOf(item.name, value.entries))
    : value;
}

/** The value of what a configuration has at most once. */
function singleValue({ items: [item], gap }: Namesakes, fallback: Value = NULL): Value {
  if (!item) return gap ? unknownFor(gap) : fallback;
  const value = itemValue(item);
  return value instanceof Null ? fallback : value;
}

function blocksValue(namesakes: Namesakes): Value {
  const { gap } = namesakes;
  const known = namedBlocksValue(blocksIn(namesakes)) as Mapping;
  if (!gap) return known;
  return new Unknown(ANY, gap, { notNull: true, member: (name) => known.entries.get(name) ?? unknownFor(gap) });
}

/** The paths of the `dependencies` block, and then those of the `dependency` blocks. */
function dependenciesValue(itemsNamed: ItemsNamed): Value {
  const listed = itemsNamed("dependencies");
  const named = itemsNamed("dependency");
  const gap = listed.gap ?? named.gap;
  if (gap) return unknownFor(gap);
  if (listed.items.length + named.items.length === 0) return NULL;
  const written = blocksIn(listed).map(({ body }) => listArgument(body, "paths"))[0] ?? [];
  const others = blocksIn(named).flatMap(({ body }) => textArgument(body, "config_path") ?? []);
  const paths = written instanceof Unknown ? written : tupleOf([...new Set([...written, ...others])]);
  return objectOf(new Map([["paths", paths]]));
}

/** Each key is evaluated when a reference names it, as one may be needed to work out another. */
function configBinding(file: ConfigFile, itemsNamed: ItemsNamed): Binding {
  const keys = new Map<string, () => Binding>([
    ["locals", () => localsOf(file)],
    ["dependencies", () => dependenciesValue(itemsNamed)],
  ]);
  for (const name of ["inputs", "iam_assume_role_duration"]) keys.set(name, () => singleValue(itemsNamed(name)));
  for (const name of ["dependency", "generate", "feature"]) keys.set(name, () => blocksValue(itemsNamed(name)));
  for (const name of TEXT_SETTINGS) keys.set(name, () => singleValue(itemsNamed(name), ""));
  for (const name of [...OPTIONAL_BLOCKS, "prevent_destroy"]) {
    const namesakes = itemsNamed(name);
    if (namesakes.items.length > 0 || namesakes.gap) keys.set(name, () => singleValue(namesakes));
  }
  return new Table(undefined, keys, (compute) => compute());
}

/** An included file by itself, as it is evaluated for the unit that includes it. */
export const includedConfig = (file: ConfigFile): Binding => configBinding(file, (name) => file.namesakes(name));

function stackValue(file: ConfigFile): Value {
  const keys = new Map([["local", wholeValue(localsOf(file), file.written)]]);
  for (const type of ["stack", "unit"]) {
    if (file.blocks(type).length > 0) keys.set(type, namedBlocksValue(file.blocks(type)));
  }
  return objectOf(keys);
}

/** A configuration with its own includes merged. */
export function configValue(config: Config): Value {
  const { own } = config;
  if (fileNameOf(own.path) === STACK_FILE) return stackValue(own);
  const binding = configBinding(own, (name) => config.merged(name));
  return wholeValue(binding, own.written);
}
