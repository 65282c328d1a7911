// The first names that references can have in Terragrunt's files.

import { attachment } from "../../../src/base/attachment.js";
import { entryOf } from "../../../src/base/lazy.js";
import { below, fileNameOf } from "../../../src/base/paths.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { unknownFor } from "../../../src/eval/attribute.js";
import type { Binding } from "../../../src/eval/scope.js";
import { unresolved } from "../../../src/eval/standard.js";
import type { Block } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import type { Cause } from "../../../src/values/cause.js";
import { ANY, mapEntries } from "../../../src/values/types.js";
import { NULL, objectOf, Unknown, type Value } from "../../../src/values/value.js";
import { namedValue } from "../../scope/attributes.js";
import { Table } from "../../scope/namespaces.js";
import type { Config } from "./config.js";
import type { ConfigFile } from "./config-file.js";
import { includedConfig } from "./config-value.js";
import { dependencyValue } from "./dependencies.js";
import { featureOverrides, featureValue } from "./features.js";
import type { Include } from "./includes.js";
import { STACK_FILE, VALUES_FILE } from "./schema.js";
import { valuesIn } from "./values.js";

export const NAMES_IN_INCLUDE = ["values"];
export const NAMES_IN_LOCALS = ["values", "local", "feature", "include"];

/** `unit` and `stack` are for a stack's file. */
export const ALL_NAMES = [...NAMES_IN_LOCALS, "dependency", "unit", "stack"];

/**
 * Named things, where a reference to any other fails. That must not evaluate those that there are, as the reference
 * may be written in one of them.
 */
function closedTable<T>(
  entries: ReadonlyMap<string, T>,
  reference: Expression,
  bind: (entry: T, key: string, at: Span) => Binding,
): Binding {
  const [step] = reference.kind === "traversal" ? reference.steps : [];
  if (step?.kind === "attribute" && !entries.has(step.name)) return objectOf(mapEntries(entries, () => NULL));
  return new Table(undefined, entries, bind);
}

/** By the merged items of one type. Each reference asks for them. */
const blocksByFile = attachment<object, Map<ConfigFile, Map<string, Block>>>();

/** The merged blocks of a type, by label. An include that is not merged still sees its own. */
function visibleBlocks(file: ConfigFile, type: string): Map<string, Block> {
  const byFile = entryOf(blocksByFile, file.config.merged(type), () => new Map());
  return entryOf(byFile, file, () => {
    const blocks = [...file.blocks(type), ...file.config.blocks(type)];
    return new Map(blocks.map((block) => [block.labels[0] ?? "", block]));
  });
}

/** Named things, where there may be more of them. */
function openTable<T>(
  entries: ReadonlyMap<string, T>,
  gap: Cause,
  bind: (entry: T, key: string, at: Span) => Value,
): Value {
  function member(key: string, at: Span): Value {
    const entry = entries.get(key);
    return entry === undefined ? unknownFor(gap) : bind(entry, key, at);
  }
  return new Unknown(ANY, gap, { notNull: true, member });
}

/** In a file that is read, Terragrunt lets some of the reader's blocks show, by the order in which it evaluates them. */
function gapOf(config: Config, type: string, reference: Expression): Cause | undefined {
  const { gap } = config.merged(type);
  return gap ?? (config.isRead ? unresolved(reference, "is not declared in this file").cause : undefined);
}

function dependencies(file: ConfigFile, reference: Expression): Binding {
  const blocks = visibleBlocks(file, "dependency");
  const gap = gapOf(file.config, "dependency", reference);
  const bind = (block: Block, _: string, at: Span): Value => dependencyValue(block, at);
  return gap ? openTable(blocks, gap, bind) : closedTable(blocks, reference, bind);
}

function features(file: ConfigFile, reference: Expression): Binding {
  const { config } = file;
  const blocks = visibleBlocks(file, "feature");
  const overrides = featureOverrides(config.reader.settings);
  const names = overrides.size > 0 ? new Map<string, Block | string>([...blocks, ...overrides]) : blocks;
  const gap = gapOf(config, "feature", reference);
  const bind = (_: Block | string, name: string): Value => featureValue(name, blocks.get(name), overrides.get(name));
  return gap ? openTable(names, gap, bind) : closedTable(names, reference, bind);
}

function exposedIncludes({ config, isIncluded }: ConfigFile, reference: Expression): Binding | undefined {
  if (isIncluded) return undefined;
  const { includes } = config;
  const bind = ({ file }: Include): Binding => ("subject" in file ? unknownFor(file) : includedConfig(file));
  const [first] = includes;
  if (includes.length === 1 && first?.name === "" && first.isExposed) return bind(first);
  const exposed = includes.filter(({ isExposed }) => isExposed);
  return closedTable(new Map(exposed.map((include) => [include.name, include])), reference, bind);
}

function values(file: ConfigFile, reference: Expression): Binding {
  const { config } = file;
  const path = below(file.directory, VALUES_FILE);
  if (config.reader.kind(path) === "file") return valuesIn(config, path);
  return unresolved(
    reference,
    `has no value, as there is no ${config.reader.spelled(path)}`,
    "run terragrunt stack generate",
  );
}

/** Undefined if the file has no such name. */
export function lookUp(file: ConfigFile, name: string, reference: Expression): Binding | undefined {
  const isStack = fileNameOf(file.path) === STACK_FILE;
  if (name === "local") return closedTable(file.locals, reference, (local, key) => namedValue(local, `local.${key}`));
  if (name === "values") return values(file, reference);
  if (isStack) return unresolved(reference, "is known only once the stack is generated");
  if (name === "include") return exposedIncludes(file, reference);
  if (name === "feature") return features(file, reference);
  return name === "dependency" ? dependencies(file, reference) : undefined;
}
