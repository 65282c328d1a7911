// The arguments of Terragrunt's own blocks, as values of the types that it wants.

import { warning } from "../../../src/diagnostics/diagnostic.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { report } from "../../../src/eval/cell.js";
import { type Body, findAttribute, mayGain } from "../../../src/syntax/body.js";
import { convert, Mismatch } from "../../../src/values/convert.js";
import { ANY, BOOL, listType, STRING, type Type } from "../../../src/values/types.js";
import { Null, type Sequence, Unknown, type Value } from "../../../src/values/value.js";

/** Undefined if it is not set. One that an unread file may set is unknown, and so is one of another type. */
export function argumentOf(body: Body, name: string, type: Type = ANY): Value | undefined {
  const attribute = findAttribute(body, name);
  if (!attribute) return body.gap && mayGain(body, name) ? new Unknown(type, body.gap.cause) : undefined;
  const value = convert(attributeValue(attribute), type);
  if (!(value instanceof Mismatch)) return value instanceof Null ? undefined : value;
  const at = attribute.expression;
  report(warning("incorrect-argument-type", `For "${name}", ${value.message}.`, at));
  return new Unknown(type, { subject: name, reason: "has a value of the wrong type", at, failed: true });
}

export const textArgument = (body: Body, name: string): string | Unknown | undefined =>
  argumentOf(body, name, STRING) as string | Unknown | undefined;

/** False if it is not set. */
export const flagArgument = (body: Body, name: string): boolean | Unknown =>
  (argumentOf(body, name, BOOL) as boolean | Unknown | undefined) ?? false;

/** Empty if it is not set. */
export function listArgument(body: Body, name: string): (string | Unknown)[] | Unknown {
  const list = argumentOf(body, name, listType(STRING)) as Sequence | Unknown | undefined;
  if (list instanceof Unknown) return list;
  return (list?.items ?? []).filter((item) => typeof item === "string" || item instanceof Unknown);
}

/** The same, but unknown if any element is. */
export function knownListArgument(body: Body, name: string): string[] | Unknown {
  const list = listArgument(body, name);
  return list instanceof Unknown ? list : (list.find((item) => item instanceof Unknown) ?? (list as string[]));
}
