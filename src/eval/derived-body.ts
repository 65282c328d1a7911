// What every transform is made of: bodies whose items are worked out when they are first read.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Source } from "../diagnostics/source.js";
import { once } from "../lazy.js";
import type { Attribute, Block, Body, Item } from "../syntax/body.js";
import { readAsBlocks } from "../syntax/json-body.js";
import { type BodySchema, LITERAL_BODY, TEMPLATE_BODY } from "../syntax/terraform-schema.js";
import { scopeOf, withScope } from "./attribute.js";
import { Cell } from "./cell.js";
import type { Scope } from "./scope.js";

/** A transform. */
export type Stage = (body: Body) => Body;

class DerivedBody implements Body {
  readonly kind = "body";
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly written: Body;

  constructor(
    from: Body,
    private readonly read: () => readonly Item[],
  ) {
    this.source = from.source;
    this.start = from.start;
    this.end = from.end;
    this.written = from.written ?? from;
  }

  get items(): readonly Item[] {
    return this.read();
  }
}

/** A body in the place of `from`. `compute` may evaluate, and `report` problems. */
export function deriveBody(from: Body, compute: () => readonly Item[]): Body {
  const cell = new Cell(compute, () => []);
  return new DerivedBody(from, () => cell.get());
}

/** Applies a stage to the bodies inside an item: a block's own, or those that a schema may yet find in a JSON property. */
export function inside<T extends Item>(item: T, stage: Stage): T;
export function inside(item: Item, stage: Stage): Item {
  if (item.kind === "block") return { ...item, body: stage(item.body) };
  if (!item.json) return item;
  const earlier = item.json.pending;
  return { ...item, json: { ...item.json, pending: earlier ? (body) => stage(earlier(body)) : stage } };
}

/** The same body, with the scope of every attribute in it changed, at any depth. */
export function rescope(body: Body, change: (scope: Scope) => Scope): Body {
  let last: readonly [from: Scope, to: Scope] | undefined;
  const changed = (scope: Scope): Scope => {
    if (last?.[0] !== scope) last = [scope, change(scope)];
    return last[1];
  };
  const each = (item: Item): Item =>
    inside(item.kind === "block" ? item : withScope(item, changed(scopeOf(item))), stage);
  // Reading a parsed body can give no diagnostic, so that needs no cell.
  const stage: Stage = (inner) =>
    inner.written
      ? deriveBody(inner, () => inner.items.map(each))
      : new DerivedBody(
          inner,
          once(() => inner.items.map(each)),
        );
  return stage(body);
}

/** Reads a JSON property as blocks with this many labels, transformed as the property was. */
export function jsonBlocks(attribute: Attribute, labels: number, problems: Diagnostic[], schema?: BodySchema): Block[] {
  const body = schema ?? (attribute.json?.templates ? TEMPLATE_BODY : LITERAL_BODY);
  const blocks = readAsBlocks(attribute, { labels, body }, problems);
  const pending = attribute.json?.pending;
  return pending ? blocks.map((block) => inside(block, pending)) : blocks;
}
