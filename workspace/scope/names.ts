// The first names that references can have. Each dialect lists those that it has.

import { joinNormalized } from "../../src/base/paths.js";
import { inFile, type Span } from "../../src/diagnostics/source.js";
import type { Binding } from "../../src/eval/scope.js";
import { unresolved } from "../../src/eval/standard.js";
import type { Block } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { STRING } from "../../src/values/types.js";
import type { Value } from "../../src/values/value.js";
import { mapOf, NOT_NULL, Unknown } from "../../src/values/value.js";
import { namedValue } from "./attributes.js";
import { Table } from "./namespaces.js";
import { blocksBinding } from "./plain-blocks.js";
import type { Resolver } from "./resolver.js";

/** Gives the meaning of a name in a module, or undefined to leave it to the next source. */
export type NameSource = (name: string, module: Resolver, reference: Expression) => Binding | undefined;

/** A name whose members are the same wherever it is written. */
export const constants = (name: string, members: Readonly<Record<string, Value>>): Binding =>
  new Table(name, new Map(Object.entries(members)), (value) => value);

/** A name that the program knows, and hclq cannot. */
export function unknownName(known: string, reason: string): NameSource {
  return (name, _, reference) => (name === known ? unresolved(reference, reason) : undefined);
}

/** Of some blocks, the one that a reference is written in. */
export function blockAround(blocks: readonly Block[], reference: Span): Block | undefined {
  const { source, start } = inFile(reference);
  return blocks.find((block) => block.source === source && block.start <= start && start < block.end);
}

/** `var.NAME` */
export const variableNames: NameSource = (name, module) =>
  name === "var" ? new Table(name, module.declared.variables, (_, key) => module.variable(key)) : undefined;

/** `local.NAME` */
export const localNames: NameSource = (name, module) =>
  name === "local" ? new Table(name, module.declared.locals, (local, key) => module.local(key, local)) : undefined;

/** `env.NAME`, if the environment was asked for. */
export const environmentNames: NameSource = (name, { surroundings: { context } }) => {
  const { env } = context.settings;
  return name === "env" && env ? mapOf(STRING, env) : undefined;
};

/** `module.NAME` */
export const callNames: NameSource = (name, module) => {
  const { calls } = module.declared;
  if (name !== "module" || calls.size === 0) return undefined;
  return new Table(name, calls, (call, key, at) => module.called(key, call, at));
};

/** `path.module`, `path.root` and `path.cwd` */
export const pathNames: NameSource = (name, { surroundings: { context, place } }) => {
  if (name !== "path") return undefined;
  const cwd = context.copy
    ? new Unknown(STRING, { subject: "path.cwd", reason: "is a temporary copy of the module" }, NOT_NULL)
    : joinNormalized(context.root.host.directory, context.directory);
  return constants(name, { module: place, root: ".", cwd });
};

/** A top-level attribute, by its own name. */
export const attributeNames: NameSource = (name, { declared }) => {
  const attribute = declared.attributes.get(name);
  return attribute && namedValue(attribute, name);
};

/** Any top-level block, as `TYPE.LABEL…`. */
export const blockNames: NameSource = (name, { declared }, at) => {
  const blocks = declared.blocks.get(name);
  return blocks && blocksBinding(name, blocks, at);
};
