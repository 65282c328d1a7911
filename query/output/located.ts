import { isKnown, NULL, objectOf, type Value } from "../../src/values/value.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import { resultValue } from "../tree/result-value.js";
import type { Style } from "./format.js";

/** A result as data, wrapped with its place under `--locate`. */
export function shownValue(node: Node, { locate }: Style): Value {
  const value = resultValue(node);
  if (!locate) return value;
  const place = placeOfNode(node);
  const entries = new Map<string, Value>([
    ["address", place ? addressOf(node) : NULL],
    ["file", place?.file ?? NULL],
    ["line", place?.line ?? NULL],
    ["column", place?.column ?? NULL],
    ["value", value],
  ]);
  return objectOf(isKnown(value) ? entries : entries.set("unknown", true));
}
