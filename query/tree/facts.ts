// The values of the steps that begin with `@`.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { inFile, type Position, textOf } from "../../src/diagnostics/source.js";
import { commentText, leadCommentText, ownLineComment } from "../../src/syntax/comments.js";
import { referencesIn, referenceText } from "../../src/syntax/references.js";
import { ANY, STRING } from "../../src/values/types.js";
import { isKnown, NULL, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import type { Fact, JoinFact } from "../language/ast.js";
import { addressOf } from "./address.js";
import { anchorOf, documentOf, isBodyNode, itemOf, type Node } from "./node.js";
import { idOf } from "./origin.js";

export interface FilePosition extends Position {
  readonly file: string;
}

/** Where a node starts. The result of `count()` and its like is nowhere. */
export function placeOfNode(node: Node): FilePosition | undefined {
  if (!node.span) return undefined;
  const { source, start } = inFile(node.span);
  const { line, column, offset } = source.positionAt(start);
  return { file: source.name, line, column, offset };
}

export function nameOfNode(node: Node): string | undefined {
  if (node.kind === "block") return node.block.labels.at(-1) ?? node.block.type;
  return node.kind !== "document" && typeof node.key === "string" ? node.key : undefined;
}

export const kindOf = ({ kind }: Node): "document" | "block" | "attribute" | "element" | "value" =>
  kind === "fact" ? "value" : kind;

function nameFact(node: Node): Value | undefined {
  const standsForAnyKey = node.kind === "attribute" && node.key === undefined;
  return standsForAnyKey ? new Unknown(STRING, (node.value as Unknown).cause) : nameOfNode(node);
}

const referencesByNode = attachment<Node, Value>();

function references(node: Node | undefined): Value {
  if (!node) return tupleOf([]);
  const written = node.kind === "document" ? node.body : itemOf(node);
  if (!written) return references(node.parent);
  return entryOf(referencesByNode, node, () => tupleOf([...new Set(referencesIn(written).map(referenceText))]));
}

function sourceOf(node: Node): string {
  if (isBodyNode(node)) return textOf(node.span);
  return node.attribute ? textOf(node.attribute.expression) : valueText(node.value);
}

function instanceKey(node: Node | undefined): Value {
  if (!node) return NULL;
  if (node.kind !== "block" || node.parent.kind !== "document") return instanceKey(node.parent);
  const { key, undecided, generator } = node.block;
  if (key !== undefined) return key;
  const standsForUnknownInstances = undecided && !generator;
  return standsForUnknownInstances ? new Unknown(ANY, undecided) : NULL;
}

/** Undefined where a node has no such fact, as an attribute has no `@labels`. */
export const FACT_VALUES: Record<Exclude<Fact, JoinFact>, (node: Node) => Value | undefined> = {
  type: (node) => (node.kind === "block" ? node.block.type : undefined),
  labels: (node) => (node.kind === "block" ? tupleOf(node.block.labels) : undefined),
  name: (node) => nameFact(node.kind === "value" ? anchorOf(node) : node),
  kind: kindOf,
  value: (node) => node.value,
  source: sourceOf,
  comment: (node) => {
    const item = itemOf(node);
    return (item && leadCommentText(item)) ?? NULL;
  },
  line_comment: (node) => {
    const item = itemOf(node);
    const comment = item && ownLineComment(item);
    return comment ? commentText(comment) : NULL;
  },
  file: (node) => node.span?.source.name,
  line: (node) => placeOfNode(node)?.line,
  column: (node) => placeOfNode(node)?.column,
  address: (node) => node.span && addressOf(node),
  known: (node) => isKnown(node.value),
  refs: references,
  key: instanceKey,
  module: (node) => documentOf(node)?.modulePath ?? NULL,
  root: (node) => documentOf(node)?.root ?? NULL,
  deployment: (node) => documentOf(node)?.deployment ?? NULL,
  id: (node) => idOf(node) ?? NULL,
};
