// From a node that a query matched to its text.

import { addressOf } from "../../query/tree/address.js";
import { documentOf, isBodyNode, type Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Heading } from "../../src/diagnostics/diagnostic.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Container, Member } from "../../src/write/splice/outline.js";
import type { NewValue } from "../../src/write/splice/replace.js";
import { computedValue } from "../../transforms/overlay/find-value.js";
import { enteredCall } from "./calls/kinds.js";
import { hiddenBy } from "./calls/rivals.js";
import type { Draft, Drafts } from "./drafts.js";

export const refusal = (heading: Heading, detail: string, node: Node): DiagnosticError =>
  new DiagnosticError(error(heading, detail, node.span));

/** A value with an attribute is the argument of a written `jsonencode`. */
const isMadeByQuery = (node: Node): boolean => node.kind === "fact" || (node.kind === "value" && !node.attribute);

/** The draft of a node's file. Throws for a fact or a value that the query made, as no file holds those. */
export function draftOf(node: Node, drafts: Drafts): Draft {
  let made: Node | undefined = node;
  while (made && !isMadeByQuery(made)) made = made.parent;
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

/** The same, but also inside the template of a JSON string. Change the member through `draft.splicerAt`. */
export function innerMemberOf(node: ValueNode, draft: Draft): Member {
  const { attribute } = node;
  return (attribute && draft.splicerAt(attribute).outline.memberAt(attribute)) ?? memberOf(node, draft);
}

/** A node's member, and the others that are written for the same key of a merge or the same element of a set. */
export function allMembersOf(node: ValueNode, draft: Draft): Member[] {
  const hidden = hiddenBy(node).filter(({ attribute }) => attribute);
  return [node, ...hidden].flatMap((one) => withHidden(innerMemberOf(one, draft)));
}

/** In a set, each element that is equal to the node gets the new value too. */
export function replaceValue(node: ValueNode, value: NewValue, draft: Draft): void {
  const members = node.kind === "element" ? allMembersOf(node, draft) : [innerMemberOf(node, draft)];
  for (const member of members) draft.splicerAt(member).replace(member, value);
}

/** Throws if another argument of a node's `merge` has a key already. One object is checked by its splicer. */
export function checkKeyIsFree(object: Node | undefined, name: string | undefined): void {
  if (!object || isBodyNode(object) || !object.written || !enteredCall(object.written)) return;
  const other = object.parts.nodes.find(({ key, attribute }) => key === name && attribute);
  if (other)
    throw refusal("duplicate-name", `The edit would put ${JSON.stringify(name)} in this merge a second time.`, other);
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
