// What a module call asks for.

import { joinNormalized } from "../../src/base/paths.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { type Block, findAttribute, type Item } from "../../src/syntax/body.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { STRING } from "../../src/values/types.js";
import { Null, Unknown } from "../../src/values/value.js";
import type { Dialect } from "../dialects/dialect.js";

/** Whether a top-level item calls a module. */
export function isCall(item: Item, { declares }: Dialect): item is Block {
  if (item.kind !== "block") return false;
  const declaring = declares.get(item.type);
  return declaring?.kind === "call" && declaring.labels === item.labels.length;
}

/** The `source` or `version` of a call. Undefined if it is not written, or null. */
export function callSetting(call: Block, name: "source" | "version"): string | Unknown | undefined {
  const attribute = findAttribute(call.body, name);
  if (!attribute) return undefined;
  const value = convert(attributeValue(attribute), STRING);
  if (value instanceof Mismatch) {
    const subject = `the ${name} of module.${call.labels[0]}`;
    return new Unknown(STRING, { subject, reason: "is not a string", at: attribute.expression });
  }
  return value instanceof Null ? undefined : (value as string | Unknown);
}

/** The directory that a call in `directory` names, if its source starts with `./` or `../`. */
export function localSource(call: Block, directory: string): string | undefined {
  const source = callSetting(call, "source");
  if (typeof source !== "string" || !/^\.\.?(?:[/\\]|$)/.test(source)) return undefined;
  return joinNormalized(directory, source.replaceAll("\\", "/"));
}
