// Who refers to what in one module. `@referrers` and `rename --refs` both read it.
import { entryOf } from "../../src/base/lazy.js";
import type { Block, Body, Item } from "../../src/syntax/body.js";
import type { Step } from "../../src/syntax/expression.js";
import { type Reference, referencesIn } from "../../src/syntax/references.js";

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

/** How references name a top-level block: `var.size`, `aws_vpc.main`, `data.aws_ami.base`, `module.db`. */
export function declarationKey({ type, labels }: Block): string | undefined {
  if (labels.length === 0 || type === "output" || type === "provider") return undefined;
  return [...(type === "resource" ? [] : [type === "variable" ? "var" : type]), ...labels].join(".");
}

function stepName(step: Step | undefined): string | undefined {
  if (step?.kind === "attribute") return step.name;
  return step?.kind === "index" && step.key.kind === "literal" && typeof step.key.value === "string"
    ? step.key.value
    : undefined;
}

/** The roots that are followed by a type and a name. */
const TYPED_ROOTS = new Set(["data", "ephemeral", "resource", "source"]);

/** The uses of each key in a module's files, in source order. A local's key is `local.NAME`. */
export function referenceIndex(bodies: readonly Body[]): Map<string, Use[]> {
  const index = new Map<string, Use[]>();
  function add(holder: Item, owner: Item, body: Body, from: string | undefined): void {
    for (const reference of referencesIn(holder)) {
      const root = reference.root.name;
      const steps = reference.steps.slice(0, TYPED_ROOTS.has(root) ? 2 : 1);
      const names = steps.map(stepName);
      const nameStep = steps.at(-1);
      if (!nameStep || names.includes(undefined)) continue;
      const key = (root === "resource" ? names : [root, ...names]).join(".");
      entryOf(index, key, () => []).push({ reference, nameStep, owner, body, from });
    }
  }
  for (const body of bodies) {
    for (const owner of body.items) {
      if (owner.kind === "attribute" || owner.type !== "locals")
        add(owner, owner, body, owner.kind === "block" ? declarationKey(owner) : undefined);
      else
        for (const local of owner.body.items)
          add(local, owner, body, local.kind === "attribute" ? `local.${local.name}` : undefined);
    }
  }
  return index;
}
