// Who refers to what in one module. `@referrers` and `rename --refs` both read it.

import { entryOf } from "../../src/base/lazy.js";
import { inFile } from "../../src/diagnostics/source.js";
import type { Body, Item } from "../../src/syntax/body.js";
import { nameOf } from "../../src/syntax/body.js";
import type { Step } from "../../src/syntax/expression.js";
import { type Reference, referencesIn } from "../../src/syntax/references.js";
import type { Dialect } from "../dialects/dialect.js";
import { declarationKey, memberKey } from "./declarations.js";

export interface Use {
  readonly reference: Reference;
  /** The step of the reference that holds the name of what it refers to. */
  readonly nameStep: Step;
  /** The top-level item that it is written in, and that item's file. */
  readonly owner: Item;
  readonly body: Body;
  /** The key of what holds it: of the local, if the owner is a `locals` block. */
  readonly from: string | undefined;
}

function stepName(step: Step | undefined): string | undefined {
  if (step?.kind === "attribute") return step.name;
  return step?.kind === "index" && step.key.kind === "literal" && typeof step.key.value === "string"
    ? step.key.value
    : undefined;
}

/** The uses of each key in a module's files, in source order. A local's key is `local.NAME`. */
export function referenceIndex(bodies: readonly Body[], dialect: Dialect): Map<string, Use[]> {
  const index = new Map<string, Use[]>();
  function add(holder: Item, owner: Item, body: Body, from: string | undefined): void {
    for (const reference of referencesIn(holder)) {
      const root = reference.root.name;
      if (root === "local" && dialect.hasPrivateLocals && inFile(reference).source !== body.source) continue;
      const { steps } = reference;
      const declared = dialect.declares.get(root);
      const nameStep = (declared?.labels === 2 ? steps[1] : undefined) ?? steps[0];
      const first = stepName(steps[0]);
      const last = stepName(nameStep);
      if (!nameStep || first === undefined || last === undefined) continue;
      const names = nameStep === steps[0] ? first : `${first}.${last}`;
      const key = declared?.root === "" ? names : `${root}.${names}`;
      entryOf(index, key, () => []).push({ reference, nameStep, owner, body, from });
    }
  }
  for (const body of bodies) {
    for (const owner of body.items) {
      if (owner.kind === "attribute") add(owner, owner, body, undefined);
      else if (dialect.declares.get(owner.type)?.labels !== 0) add(owner, owner, body, declarationKey(owner, dialect));
      else for (const item of owner.body.items) add(item, owner, body, memberKey(owner, nameOf(item), dialect));
    }
  }
  return index;
}
