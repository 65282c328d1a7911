// Checks the names in the resources and data sources of a Terraform file.

import { placeOf } from "../../src/diagnostics/source.js";
import { type Body, blocksOf, nameOf } from "../../src/syntax/body.js";
import type { Entry, Schemas } from "./schemas.js";

function checkBody(schemas: Schemas, body: Body, parents: readonly Entry[]): void {
  for (const item of body.items) {
    const isDynamic = item.kind === "block" && item.type === "dynamic";
    const entries = schemas.children(parents, isDynamic ? (item.labels[0] as string) : nameOf(item), placeOf(item));
    if (item.kind !== "block") continue;
    for (const block of isDynamic ? blocksOf(item.body, "content") : [item]) checkBody(schemas, block.body, entries);
  }
}

export function checkFile(schemas: Schemas, body: Body): void {
  for (const mode of ["resource", "data"] as const) {
    for (const block of blocksOf(body, mode))
      checkBody(schemas, block.body, schemas.type([mode], block.labels[0] as string, placeOf(block)));
  }
}
