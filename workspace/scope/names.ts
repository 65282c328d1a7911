// The first names that references can have. Each dialect lists those that it has.
import type { Span } from "../../src/diagnostics/source.js";
import type { Binding } from "../../src/eval/scope.js";
import type { Block } from "../../src/syntax/body.js";
import { STRING } from "../../src/values/types.js";
import type { Value } from "../../src/values/value.js";
import { mapOf } from "../../src/values/value.js";
import { blocksBinding, namedValue, repeatedBinding, resourceValue, Table } from "./namespaces.js";
import type { Resolver } from "./resolver.js";

/** Gives the meaning of a name in a module, or undefined to leave it to the next source. */
export type NameSource = (name: string, module: Resolver, at: Span) => Binding | undefined;

const constants = (name: string, entries: ReadonlyMap<string, Value>): Binding =>
  new Table(name, entries, (value) => value);

/** `var.NAME` */
export const variableNames: NameSource = (name, module) =>
  name === "var" ? new Table(name, module.declared.variables, (_, key) => module.variable(key)) : undefined;

/** `local.NAME` */
export const localNames: NameSource = (name, module) =>
  name === "local" ? new Table(name, module.declared.locals, (local, key) => module.local(key, local)) : undefined;

/** `env.NAME`, if the environment was asked for. */
export const environmentNames: NameSource = (name, { surroundings: { settings } }) =>
  name === "env" && settings.env ? mapOf(STRING, settings.env) : undefined;

/** `module.NAME` */
export const callNames: NameSource = (name, module) => {
  const { calls } = module.declared;
  if (name !== "module" || calls.size === 0) return undefined;
  return new Table(name, calls, (call, key, at) => module.called(key, call, at));
};

/** The resources of one type, which references name with `prefix`. */
const resourcesOfType = (prefix: string, byName: ReadonlyMap<string, Block>): Binding =>
  new Table(prefix, byName, (block, name, at) =>
    repeatedBinding(block, at, (instance, place) => resourceValue(`${prefix}.${name}`, instance, place)),
  );

/** `TYPE.NAME`, `resource.TYPE.NAME`, `data.TYPE.NAME` and `ephemeral.TYPE.NAME` */
export const resourceNames: NameSource = (name, { declared }) => {
  const byType = declared.resources.get(name);
  if (byType) {
    const prefix = name === "resource" ? "" : `${name}.`;
    return new Table(name, byType, (byName, type) => resourcesOfType(prefix + type, byName));
  }
  const byName = declared.resources.get("resource")?.get(name);
  return byName && resourcesOfType(name, byName);
};

/** `path.module`, `path.root` and `path.cwd` */
export const pathNames: NameSource = (name, { surroundings }) =>
  name === "path" ? constants(name, surroundings.paths) : undefined;

/** `terraform.workspace` and `tofu.workspace` */
export const workspaceNames: NameSource = (name, { surroundings: { settings } }) => {
  if (name !== "terraform" && name !== "tofu") return undefined;
  return constants(name, new Map([["workspace", settings.workspace ?? "default"]]));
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
