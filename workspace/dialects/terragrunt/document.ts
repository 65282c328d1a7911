// A unit as the body that queries see.

import { Cell } from "../../../src/eval/cell.js";
import { deriveBody } from "../../../src/eval/derived-body.js";
import type { Body, Gap, Item } from "../../../src/syntax/body.js";
import { nameOf } from "../../../src/syntax/body.js";
import type { Config } from "./config.js";
import { bodyInPlaceOf } from "./merge/items.js";
import { rendered } from "./merge/rendered.js";
import { inheritedNames } from "./schema.js";

function itemsNamed(config: Config, name: string): readonly Item[] {
  // A JSON property stays as it is written unless a merge needs it as blocks.
  const isUnmerged = name === "include" || name === "locals" || (name !== "generate" && !config.mergesOtherFiles);
  const items = isUnmerged
    ? config.own.scopedItems().filter((item) => nameOf(item) === name)
    : config.merged(name).items;
  return items.map((item) => (item.kind === "attribute" && item.name === "inputs" ? rendered(item) : item));
}

/** The unit's own items in their order, and then those that it inherits. */
function mergedItems(config: Config): Item[] {
  const { source } = config.own.written;
  const items = [...config.writtenNames].flatMap((name) => itemsNamed(config, name));
  const own = items.filter((item) => item.source === source).sort((a, b) => a.start - b.start);
  return [...own, ...items.filter((item) => item.source !== source)];
}

function gapOf(config: Config): Gap | undefined {
  // Without an include, only a `generate` that is an attribute can hold more than is seen.
  const candidates = config.mergesOtherFiles ? inheritedNames() : ["generate"];
  const names = candidates.filter((name) => config.merged(name).gap);
  const cause = names[0] === undefined ? undefined : config.merged(names[0]).gap;
  return cause && { cause, names };
}

/** The unit with its includes merged, as `terragrunt render` shows it. */
export function mergedDocument(config: Config): Body {
  const gap = new Cell(
    () => gapOf(config),
    (cause): Gap => ({ cause }),
  );
  return bodyInPlaceOf(
    config.own.written,
    () => mergedItems(config),
    () => gap.get(),
  );
}

/** The unit's own file, with its references resolved. */
export const ownDocument = ({ own }: Config): Body => deriveBody(own.written, () => own.scopedItems());
