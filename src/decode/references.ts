import type { Body } from "../syntax/body.js";
import { type Reference, referencesOf } from "../syntax/references.js";
import { take, takeAttributes } from "./content.js";
import { blocksFor } from "./decoder.js";
import { expectedBy, isNesting, type SpecNode, sameBody } from "./node.js";

/** The references in the attributes that a spec reads, in the spec's order. It `report`s what does not fit the spec. */
export function referencesRead(body: Body, spec: SpecNode): Reference[] {
  if (spec.kind === "attributes") {
    return [...takeAttributes(body).values()].flatMap(({ expression }) => referencesOf(expression));
  }
  const taken = take(body, expectedBy(spec));
  return sameBody(spec).flatMap((node) => {
    if (isNesting(node)) return blocksFor(node, taken).flatMap((block) => referencesRead(block.body, node.nested));
    const attribute = node.kind === "attribute" ? taken.attributes.get(node.name) : undefined;
    return attribute ? referencesOf(attribute.expression) : [];
  });
}
