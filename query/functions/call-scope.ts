// The calls in a query whose function comes from the files that are queried.
import { scopeOf } from "../../src/eval/attribute.js";
import type { Scope } from "../../src/eval/scope.js";
import { LENIENT, readsDisk } from "../../src/eval/standard.js";
import type { Attribute, Item } from "../../src/syntax/body.js";
import type { Call } from "../../src/syntax/expression.js";
import { documentOf, isBodyNode, type Node } from "../tree/node.js";
import { QUERY_FUNCTIONS } from "./table.js";

/** A file function is that of the node's module, and unknown unless that is resolved. */
export function scopeOfCall(call: Call, node: Node, scope: Scope): Scope {
  const name = call.name.replace(/^core::/, "");
  if (!readsDisk(name)) return scope;
  const document = documentOf(node);
  const fn = document?.body.written && document.module().scope.function(name);
  if (fn) return scope.child({ functions: new Map([[name, fn]]) });
  return scope.child({ missingFunction: LENIENT.setting("missingFunction") });
}

function firstAttribute(items: readonly Item[]): Attribute | undefined {
  const own = items.find((item) => item.kind === "attribute");
  if (own) return own;
  for (const item of items) {
    const inner = item.kind === "block" ? firstAttribute(item.body.items) : undefined;
    if (inner) return inner;
  }
  return undefined;
}

/** Transforms hand their functions to the attributes, so the nearest attribute tells which functions a node has. */
function nearestAttribute(node: Node): Attribute | undefined {
  for (let current: Node | undefined = node; current; current = current.parent) {
    const attribute = isBodyNode(current) ? firstAttribute(current.body.items) : current.attribute;
    if (attribute) return attribute;
  }
  return undefined;
}

/** The scope of a node, if it has a user's function that hides one of the query language. */
export function scopeWithOwnFunction(name: string, node: Node): Scope | undefined {
  const isOfLanguage = QUERY_FUNCTIONS.has(name) || name === "union" || name === "companions";
  if (!isOfLanguage || !documentOf(node)?.body.written) return undefined;
  const attribute = nearestAttribute(node);
  const scope = attribute && scopeOf(attribute);
  return scope?.function(name) ? scope : undefined;
}
