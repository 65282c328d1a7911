// What a spec finds in a body without evaluating it.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { collecting } from "../eval/cell.js";
import type { Attribute, Body } from "../syntax/body.js";
import { type Reference, referencesOf } from "../syntax/references.js";
import { take, takeAttributes } from "./content.js";
import { blocksFor, missingBlocks } from "./decoder.js";
import { expectedBy, isNesting, type SpecNode, sameBody } from "./node.js";

/** The attributes that a spec reads, in the spec's order. It `report`s what does not fit. */
function attributesRead(body: Body, spec: SpecNode): Attribute[] {
  if (spec.kind === "attributes") return [...takeAttributes(body).values()];
  const taken = take(body, expectedBy(spec));
  return sameBody(spec).flatMap((node) => {
    if (node.kind === "attribute") return taken.attributes.get(node.name) ?? [];
    if (!isNesting(node)) return [];
    const blocks = blocksFor(node, taken);
    missingBlocks(node, blocks.length, body);
    return blocks.flatMap((block) => attributesRead(block.body, node.nested));
  });
}

export const referencesRead = (body: Body, spec: SpecNode): Reference[] =>
  collecting(() => attributesRead(body, spec)).result.flatMap(({ expression }) => referencesOf(expression));

const MISSING = new Set(["missing-required-argument", "missing-block", "insufficient-blocks"]);

/** An error for each required attribute or block that a body lacks, at any depth. */
export const missingRequired = (body: Body, spec: SpecNode): Diagnostic[] =>
  collecting(() => attributesRead(body, spec)).diagnostics.filter(({ code }) => MISSING.has(code));
