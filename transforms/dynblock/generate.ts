import { attributeValue, scopeOf, withScope } from "../../src/eval/attribute.js";
import type { Budget } from "../../src/eval/budget.js";
import { deriveBody, rescope } from "../../src/eval/derived-body.js";
import type { Binding, Layer, SharedParts } from "../../src/eval/scope.js";
import { type Block, blocksOf, findAttribute, type Item } from "../../src/syntax/body.js";
import { iteratorName } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { placeholder } from "../../src/values/json.js";
import { Sequence, Unknown, type Value } from "../../src/values/value.js";
import { iteratorValue, unknownElement } from "../iterators.js";

export const isDynamic = (item: Item): item is Block & { readonly type: "dynamic" } =>
  item.kind === "block" && item.type === "dynamic" && item.labels.length === 1;

/** Whether Terraform may never come to expand a block. */
export const isTentative = ({ body }: Block): boolean =>
  findAttribute(body, "for_each")?.scope?.setting("tentative") ?? false;

/** The layer of a scope that binds the iterator of a `dynamic` block. */
export class IteratorLayer implements Layer {
  readonly iterator = true;
  private made: Layer["variables"] = undefined;

  /** @param values The budget for generated values. The block that stands for an unknown collection has none. */
  constructor(
    private readonly dynamic: Block,
    private readonly element: Binding,
    readonly values?: Budget | undefined,
    readonly shared?: SharedParts | undefined,
  ) {}

  get variables(): Layer["variables"] {
    this.made ??= new Map([[iteratorName(this.dynamic.labels, this.dynamic.body), this.element]]);
    return this.made;
  }

  get collection(): Layer["collection"] {
    return findAttribute(this.dynamic.body, "for_each");
  }

  get tentative(): boolean {
    return !this.values || isTentative(this.dynamic);
  }
}

export function labelsIn(dynamic: Block, layer: Layer): Value | undefined {
  const labels = findAttribute(dynamic.body, "labels");
  return labels && attributeValue(withScope(labels, scopeOf(labels).child(layer)));
}

export function generate(dynamic: Block, content: Block, layer: Layer, labels: readonly string[]): Block {
  const { source, start, end, header } = dynamic;
  const body = rescope(content.body, (scope) => scope.child(layer));
  return {
    kind: "block",
    source,
    start,
    end,
    header,
    type: dynamic.labels[0] as string,
    labels,
    body,
    generator: dynamic,
  };
}

/** The one block that stands for all that a `dynamic` block might generate. */
export function undecidedContent(dynamic: Block, collection: Unknown): Block {
  const layer = new IteratorLayer(dynamic, iteratorValue(...unknownElement(collection)));
  const written = labelsIn(dynamic, layer);
  const labels = (written instanceof Sequence ? written.items : []).map((label) =>
    label instanceof Unknown ? placeholder(label) : String(label),
  );
  const content = blocksOf(dynamic.body, "content")[0] ?? { ...dynamic, body: deriveBody(dynamic.body, () => []) };
  return { ...generate(dynamic, content, layer, labels), undecided: collection.cause };
}

/** Why a `dynamic` block is still there. */
export function unexpandedCause(dynamic: Block): Cause {
  const subject = `dynamic ${JSON.stringify(dynamic.labels[0])}`;
  return dynamic.undecided ?? { subject, reason: "is not expanded", at: dynamic, hint: "pass -e to expand it" };
}
