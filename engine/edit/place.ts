// From a node that a query matched to its text.

import { addressOf } from "../../query/tree/address.js";
import { documentOf, isBodyNode, type Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Container, Member } from "../../src/write/splice/outline.js";
import { computedValue } from "../../transforms/overlay/find-value.js";
import type { Draft, Drafts } from "./drafts.js";

export const refusal = (heading: Heading, detail: string, node: Node): DiagnosticError =>
  new DiagnosticError(error(heading, detail, node.span));

/** The draft of a node's file. Throws for a fact or a value that the query made, as no file holds those. */
export function draftOf(node: Node, drafts: Drafts): Draft {
  let made: Node | undefined = node;
  while (made && made.kind !== "fact" && made.kind !== "value") made = made.parent;
  const document = documentOf(node);
  if (!made && document) return drafts.of(document.body);
  const what =
    made?.kind === "fact" ? `@${made.key} is a fact about a node` : "The query gives a value that it computed";
  const hint = made?.kind === "fact" && (made.key === "name" || made.key === "labels") ? " rename changes names." : "";
  throw refusal("nothing-to-edit", `${what}, and an edit needs a block, an attribute or an element.${hint}`, node);
}

/** Where a value is written. Throws if it is a part of one that is computed. */
export function memberOf(node: ValueNode, draft: Draft): Member {
  const written = (one: ValueNode): Member | undefined =>
    one.attribute && draft.splicer.outline.memberAt(one.attribute);
  const member = written(node);
  if (member) return member;
  throw computedValue(originOf(node, written) as Expression);
}

/** Where a block, an attribute or an element is written. */
export const writtenMember = (node: Node, draft: Draft): Member =>
  node.kind === "block" ? (draft.splicer.outline.memberAt(node.block) as Member) : memberOf(node as ValueNode, draft);

/** The expression of the nearest value, at or around a node, that is written. */
export function originOf(node: ValueNode, written: (one: ValueNode) => unknown): Expression | undefined {
  let outer = node;
  while (!written(outer) && outer.parent && !isBodyNode(outer.parent)) outer = outer.parent;
  return outer.attribute?.expression;
}

const membersByName = new WeakMap<Container, Map<string | undefined, Member[]>>();

/** A member, and the earlier items of a native object that it hides by having their key. */
export function withHidden(member: Member): Member[] {
  const { container, name, source } = member;
  if (container.kind !== "object" || source.syntax === "json" || name === undefined) return [member];
  const named = entryOf(membersByName, container, () => {
    const groups = new Map<string | undefined, Member[]>();
    for (const one of container.members) entryOf(groups, one.name, () => []).push(one);
    return groups;
  });
  return named.get(name) as Member[];
}

/** `module.vpc is a block` */
export const described = (node: Node): string =>
  node.kind === "document"
    ? "The match is a whole file"
    : `${addressOf(node)} is ${node.kind === "block" ? "a" : "an"} ${node.kind}`;
