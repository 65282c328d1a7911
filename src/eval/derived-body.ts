// What every transform is made of: bodies whose items are worked out when they are first read.
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { checkMemory } from "../diagnostics/memory.js";
import type { Source } from "../diagnostics/source.js";
import type { Attribute, Block, Body, Gap, Item } from "../syntax/body.js";
import { readAsBlocks } from "../syntax/json-body.js";
import { type BodySchema, LITERAL_BODY, TEMPLATE_BODY } from "../syntax/schema.js";
import { scopeOf, withScope } from "./attribute.js";
import { Cell } from "./cell.js";
import type { Scope } from "./scope.js";

/** The library exports this type under its released name, `Stage`. */
export type Transform = (body: Body) => Body;

type Items = readonly Item[];

abstract class DerivedBody implements Body {
  readonly kind = "body";
  readonly source: Source;
  readonly start: number;
  readonly end: number;
  readonly written: Body;
  abstract readonly items: Items;

  constructor(protected readonly from: Body) {
    checkMemory();
    this.source = from.source;
    this.start = from.start;
    this.end = from.end;
    this.written = from.written ?? from;
  }

  get gap(): Gap | undefined {
    return this.from.gap;
  }
}

class ComputedBody extends DerivedBody {
  constructor(
    from: Body,
    private readonly cell: Cell<Items>,
  ) {
    super(from);
  }

  get items(): Items {
    return this.cell.get();
  }
}

class MappedBody extends DerivedBody {
  private given: Items | undefined = undefined;
  private result: Items | Cell<Items> | undefined = undefined;

  constructor(
    from: Body,
    private readonly map: (items: Items) => Items | Cell<Items>,
  ) {
    super(from);
  }

  get items(): Items {
    // Read each time, so that whoever asks gets the diagnostics of the body below.
    const { items } = this.from;
    if (items !== this.given) {
      this.result = this.map(items);
      this.given = items;
    }
    return this.result instanceof Cell ? this.result.get() : (this.result as Items);
  }
}

const none = (): Items => [];

/** Items that take evaluating to work out. `compute` may `report` problems. */
export const itemsCell = (compute: () => Items): Cell<Items> => new Cell(compute, none);

/** A body in the place of `from`. `compute` may evaluate, and `report` problems. */
export const deriveBody = (from: Body, compute: () => Items): Body => new ComputedBody(from, itemsCell(compute));

/** A lighter form of the same, for a `map` that neither evaluates nor reports, or else does so in an `itemsCell`. */
export const mapBody = (from: Body, map: (items: Items) => Items | Cell<Items>): Body => new MappedBody(from, map);

/** The same block with another body. Written out, as a spread is several times as slow and as large. */
export function withBody(block: Block, body: Body, key = block.key): Block {
  const { source, start, end, type, labels, header, undecided, generator } = block;
  return { kind: "block", source, start, end, type, labels, header, body, key, undecided, generator };
}

/** Applies a transform to the bodies inside an item: a block's own, or those that a schema may yet find in a JSON property. */
export function inside<T extends Item>(item: T, transform: Transform): T;
export function inside(item: Item, transform: Transform): Item {
  if (item.kind === "block") return withBody(item, transform(item.body));
  if (!item.json) return item;
  const earlier = item.json.pending;
  return { ...item, json: { ...item.json, pending: earlier ? (body) => transform(earlier(body)) : transform } };
}

/** The same items, with the scope of every attribute in them changed, at any depth. */
export function rescopeItems(items: Items, change: (scope: Scope) => Scope): Item[] {
  let from: Scope | undefined;
  let to: Scope | undefined;
  const transform: Transform = (inner) => rescope(inner, change);
  return items.map((item) => {
    if (item.kind === "block") return inside(item, transform);
    if (scopeOf(item) !== from) {
      from = scopeOf(item);
      to = change(from);
    }
    return inside(withScope(item, to as Scope), transform);
  });
}

export const rescope = (body: Body, change: (scope: Scope) => Scope): Body =>
  mapBody(body, (items) => rescopeItems(items, change));

/** Reads a JSON property as blocks with this many labels, transformed as the property was. */
export function jsonBlocks(attribute: Attribute, labels: number, problems: Diagnostic[], schema?: BodySchema): Block[] {
  const body = schema ?? (attribute.json?.templates ? TEMPLATE_BODY : LITERAL_BODY);
  const blocks = readAsBlocks(attribute, { labels, body }, problems);
  const pending = attribute.json?.pending;
  return pending ? blocks.map((block) => inside(block, pending)) : blocks;
}
