// `feature.NAME`: a flag with a default, which the environment may override.

import { unknownFor } from "../../../src/eval/attribute.js";
import { type Block, findAttribute } from "../../../src/syntax/body.js";
import { NULL, objectOf, Unknown, type Value } from "../../../src/values/value.js";
import { namedValue } from "../../scope/attributes.js";
import type { ResolveSettings } from "../../settings.js";
import { argumentOf } from "./arguments.js";

/** What `TG_FEATURE=a=1,b=2` sets, if the environment was asked for. */
export function featureOverrides({ env }: ResolveSettings): Map<string, string> {
  const overrides = new Map<string, string>();
  for (const pair of env?.get("TG_FEATURE")?.split(",") ?? []) {
    const equals = pair.indexOf("=");
    if (equals > 0) overrides.set(pair.slice(0, equals).trim(), pair.slice(equals + 1).trim());
  }
  return overrides;
}

function defaultOf(name: string, block: Block): Value {
  const attribute = findAttribute(block.body, "default");
  return attribute ? namedValue(attribute, `feature.${name}.value`) : (argumentOf(block.body, "default") ?? NULL);
}

/** A bool stays a bool. Any other value becomes the text. */
function overridden(name: string, fallback: Value, text: string): Value {
  if (fallback instanceof Unknown) return unknownFor(fallback.cause);
  if (typeof fallback !== "boolean") return text;
  if (/^(?:1|t|T|true|True|TRUE)$/.test(text)) return true;
  if (/^(?:0|f|F|false|False|FALSE)$/.test(text)) return false;
  return unknownFor({ subject: `feature.${name}.value`, reason: "is a bool, and TG_FEATURE gives it none" });
}

export function featureValue(name: string, block: Block | undefined, override: string | undefined): Value {
  const fallback = block ? defaultOf(name, block) : NULL;
  const value = override === undefined ? fallback : overridden(name, fallback, override);
  return objectOf(
    new Map([
      ["name", name],
      ["value", value],
    ]),
  );
}
