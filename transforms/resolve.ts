// Puts a body into the scope of its module, so that its references have values. Nothing is evaluated yet.

import { inFile, type Source, spanOf } from "../src/diagnostics/source.js";
import { scopeOf, unknownFor, withScope } from "../src/eval/attribute.js";
import { inside, mapBody, withBody } from "../src/eval/derived-body.js";
import { LateLayer, type Scope } from "../src/eval/scope.js";
import { AS_WRITTEN, LENIENT, unresolved } from "../src/eval/standard.js";
import { STDIN } from "../src/read.js";
import type { Attribute, Block, Body, Item } from "../src/syntax/body.js";
import { nameOf } from "../src/syntax/body.js";
import type { BodySchema } from "../src/syntax/schema.js";
import { Unknown } from "../src/values/value.js";
import { isDynamic } from "./dynblock/generate.js";
import { instancesOf, repetitionIn, repetitionOf, unknownInstance } from "./instances.js";

export interface ResolveRules {
  readonly scope: Scope;
  /** The types of top-level block that `count` and `for_each` repeat. */
  readonly repeats: ReadonlySet<string>;
}

/** For `depends_on` and its kin. */
export const ADDRESSES: Scope = LENIENT.child({
  resolve: (_, reference) => unresolved(reference, "is an address here, not a value"),
});

function scopedBody(body: Body, scopeFor: (item: Item) => Scope, schema?: BodySchema): Body {
  return mapBody(body, (items) => items.map((item) => scopedItem(item, scopeFor(item), schema)));
}

function scopedItem(item: Item, scope: Scope, schema: BodySchema | undefined): Item {
  if (item.kind === "attribute") {
    const isAddress = schema?.attributes.get(item.name) === "expression";
    const attribute = withScope(item, scopeOf(item).rebased(AS_WRITTEN, isAddress ? ADDRESSES : scope));
    return item.json ? inside(attribute, (body) => scopedBody(body, () => scope)) : attribute;
  }
  // Until a `dynamic` block is expanded, nothing tells whether its content is ever evaluated.
  const scopeFor = (inner: Item): Scope =>
    isDynamic(item) && inner.kind === "block" ? scope.child({ tentative: true }) : scope;
  return withBody(item, scopedBody(item.body, scopeFor, schema?.blocks.get(item.type)?.body));
}

/** Until a block is repeated for its instances, `count.index` and `each` are unknown in it. */
function scopedRepeatedBlock(
  written: Block,
  repetition: Attribute,
  scope: Scope,
  schema: BodySchema | undefined,
): Block {
  const cause = {
    subject: repetition.name === "count" ? "count.index" : "each",
    reason: "differs by instance",
    at: repetition,
    hint: "pass --instances",
  };
  const variables = unknownInstance(repetition, unknownFor(cause));
  const collection = (): Attribute | undefined => repetitionIn(block);
  function tentative(): boolean | undefined {
    const instances = instancesOf(block, collection() as Attribute);
    return instances instanceof Unknown || instances.length === 0 || undefined;
  }
  const anyInstance = scope.child(new LateLayer({ variables }, { tentative, collection }));
  const decidesInstances = (item: Item): boolean =>
    item === repetition || (repetition.name === "enabled" && nameOf(item) === "lifecycle");
  const body = scopedBody(written.body, (item) => (decidesInstances(item) ? scope : anyInstance), schema);
  const block: Block = withBody(written, body);
  return block;
}

export function resolveBody(body: Body, { scope, repeats }: ResolveRules): Body {
  const scoped = (item: Item): Item => {
    const schema = addressSchemaOf(item.source);
    const repetition = repetitionOf(item, repeats);
    if (!repetition || item.kind !== "block") return scopedItem(item, scope, schema);
    return scopedRepeatedBlock(item, repetition, scope, schema?.blocks.get(item.type)?.body);
  };
  return mapBody(body, (items) => items.map(scoped));
}

/** A guess holds only for standard input. In a file of another tool, `depends_on` may well be a value. */
function addressSchemaOf(source: Source): BodySchema | undefined {
  const { name, schema } = inFile(spanOf(source, 0)).source;
  return schema.guessed && name !== STDIN ? undefined : schema;
}
