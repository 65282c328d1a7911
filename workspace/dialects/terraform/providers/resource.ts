// What the table of computed attributes sees of a resource.
import type { Block } from "../../../../src/syntax/body.js";
import { convert, Mismatch } from "../../../../src/values/convert.js";
import { STRING } from "../../../../src/values/types.js";
import { NOT_NULL, NULL, Null, Unknown, type Value } from "../../../../src/values/value.js";
import { providerInEffect } from "../../../graph/providers.js";
import { findArgument, namedValue } from "../../../scope/attributes.js";
import type { Resolver } from "../../../scope/resolver.js";

/** One instance of a resource or data source, asked for one attribute. */
export interface Resource {
  /** As references name it: `data.aws_region.here`. */
  readonly subject: string;
  readonly block: Block;
  readonly module: Resolver;
  /** The value of the attribute if hclq cannot work it out. */
  readonly unknown: Unknown;
}

/** How a provider works out each attribute of one type of resource. */
export type ComputedAttributes = Readonly<Record<string, (resource: Resource) => Value>>;

/** An argument of a block that references name `subject`. It is null if it is not written. */
export function argumentOf({ subject, block }: Pick<Resource, "subject" | "block">, name: string): Value {
  const attribute = findArgument(block, name);
  return attribute ? namedValue(attribute, `${subject}.${name}`) : NULL;
}

/** Providers take null and the empty string alike for an argument that is not set. */
function asSetting(value: Value, { unknown }: Resource): string | Unknown | undefined {
  const text = convert(value, STRING);
  if (text instanceof Mismatch) return unknown;
  return text instanceof Null || text === "" ? undefined : (text as string | Unknown);
}

/** A string argument of the resource. Undefined if it is not set. */
export const ownSetting = (resource: Resource, name: string): string | Unknown | undefined =>
  asSetting(argumentOf(resource, name), resource);

/** A string argument of its `provider` block. Undefined if it is not set there, and so left to the environment. */
export function providerSetting(resource: Resource, name: string): string | Unknown | undefined {
  const provider = providerInEffect(resource.block, resource.module);
  if (!provider) return undefined;
  if ("cause" in provider) return new Unknown(STRING, provider.cause);
  const { block } = provider;
  return asSetting(argumentOf({ subject: `provider.${block.labels[0]}`, block }, name), resource);
}

/** Joins text. With an unknown part, what comes before that is still known. */
export function joinedText(...pieces: (string | Unknown)[]): string | Unknown {
  const index = pieces.findIndex((piece) => piece instanceof Unknown);
  if (index < 0) return pieces.join("");
  return (pieces[index] as Unknown).derive(STRING, { notNull: true, prefix: pieces.slice(0, index).join(""), pieces });
}

/** The value of an attribute that is never null, when it depends on an unknown setting. */
export const unknownText = (setting: Unknown): Unknown => setting.derive(STRING, NOT_NULL);
