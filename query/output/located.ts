import { isKnown, type Mapping, NULL, objectOf, type Value } from "../../src/values/value.js";
import { addressOf } from "../tree/address.js";
import { placeOfNode } from "../tree/facts.js";
import type { Node } from "../tree/node.js";
import { documentOf } from "../tree/node.js";
import { includingDirectory } from "../tree/origin.js";
import { resultValue } from "../tree/result-value.js";
import type { Style } from "./format.js";

/** The module path, root and deployment of a result, under their names in `--locate`. */
export function originEntries(node: Node): [name: string, text: string | undefined][] {
  const document = documentOf(node);
  return [
    ["module", document?.modulePath],
    ["root", document?.root ?? includingDirectory(node)],
    ["deployment", document?.deployment],
  ];
}

/** A result as data, wrapped with its place under `--locate`. */
export function shownValue(node: Node, { locate }: Style): Value {
  if (!locate) return resultValue(node);
  const origin = originEntries(node).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return locatedValue(node, origin);
}

/** A result with its place. `origin` stands between the two. */
export function locatedValue(node: Node, origin: readonly (readonly [name: string, value: Value])[]): Mapping {
  const value = resultValue(node);
  const place = placeOfNode(node);
  const entries = new Map<string, Value>([
    ["address", place ? addressOf(node) : NULL],
    ["file", place?.file ?? NULL],
    ["line", place?.line ?? NULL],
    ["column", place?.column ?? NULL],
    ...origin,
    ["value", value],
  ]);
  return objectOf(isKnown(value) ? entries : entries.set("unknown", true));
}
