// Which references a body needs before its `dynamic` blocks can be expanded.

import { type Body, blocksOf, findAttribute } from "../../src/syntax/body.js";
import { type Bound, iteratorName, type Reference, referencesOf } from "../../src/syntax/references.js";
import { isDynamic } from "./generate.js";

function neededIn(body: Body, bound?: Bound): Reference[] {
  return blocksOf(body).flatMap((block) => {
    if (!isDynamic(block)) return neededIn(block.body, bound);
    const inner = { name: iteratorName(block.labels, block.body), outer: bound };
    const needs = (name: string, names: Bound | undefined): Reference[] => {
      const attribute = findAttribute(block.body, name);
      return attribute ? referencesOf(attribute.expression, names) : [];
    };
    return [...needs("for_each", bound), ...needs("labels", inner), ...neededIn(block.body, inner)];
  });
}

/** The references that must have values for a body's `dynamic` blocks to be expanded. */
export const dynamicReferences = (body: Body): Reference[] => neededIn(body);
