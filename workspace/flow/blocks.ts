// The flow of a whole block, and of one argument of an instance.

import { attributeValue } from "../../src/eval/attribute.js";
import { deriveBody } from "../../src/eval/derived-body.js";
import { type Attribute, type Block, findAttribute, type Item, nameOf } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, STRING } from "../../src/values/types.js";
import { Mapping, Sequence, tupleOf, Unknown, type Value } from "../../src/values/value.js";
import { expandDynamic } from "../../transforms/dynblock/expand.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import { nestedBlocks } from "../dialects/terraform/nested-blocks.js";
import { computedAttribute } from "../dialects/terraform/providers/table.js";
import type { Module } from "../module.js";
import { findArgument } from "../scope/attributes.js";
import { type Flow, type Instance, maybe, mixed, NOTHING, pick, splat } from "./flow.js";
import { attributeFlow, iteratorFlow } from "./names.js";
import { type Traced, traced } from "./traced.js";

/** The items of a top-level block that order or check it, and give it no value. */
export const GIVE_NO_VALUE: ReadonlySet<string> = new Set(["depends_on", "lifecycle", "provider", "providers"]);

/** The flow of each attribute in some items of a block. A `dynamic` block counts as the blocks that it generates. */
export function itemFlows(block: Block, items: readonly Item[], module: Module): Flow[] {
  return items.flatMap((item) => {
    if (item.kind === "attribute") return attributeFlow(item, module);
    if (isDynamic(item) && !item.undecided)
      return itemFlows(block, expandDynamic(deriveBody(block.body, () => [item])).items, module);
    return itemFlows(item, item.body.items, module).map((flow) => maybe(flow, item.undecided));
  });
}

/** The element of its `for_each` that an instance is made for. */
function ownElement({ module, block }: Instance, forEach: Attribute): Flow {
  if (block.key === undefined) return maybe(attributeFlow(forEach, module), block.undecided);
  return iteratorFlow(forEach, block.key, module);
}

/** The flows of a top-level block. `count` gives it no value, and `for_each` gives each instance one element. */
export function blockFlows(instance: Instance): Flow[] {
  const { module, block } = instance;
  const forEach = module.dialect.repeats.has(block.type) ? findAttribute(block.body, "for_each") : undefined;
  const givesValue = (item: Item): boolean =>
    item !== forEach && nameOf(item) !== "count" && !GIVE_NO_VALUE.has(nameOf(item));
  const isList = module.dialect.declares.get(block.type)?.labels === 0;
  const flows = itemFlows(block, isList ? block.body.items : block.body.items.filter(givesValue), module);
  return forEach ? [...flows, ownElement(instance, forEach)] : flows;
}

function memberOf({ flow, value }: Traced, name: string): Traced {
  function memberValue(whole: Value): Value {
    if (whole instanceof Sequence) return tupleOf(whole.items.map(memberValue));
    if (whole instanceof Unknown) return whole.derive(ANY);
    return (whole instanceof Mapping ? whole.entries.get(name) : undefined) ?? tupleOf([]);
  }
  const member = flow === NOTHING ? flow : splat(flow, (element) => pick(element, name));
  return traced(member, () => memberValue(value()));
}

export interface Argument extends Traced {
  /** Set if the nested block that holds it may not exist. */
  readonly doubt?: Cause | undefined;
}

export function argumentOf(attribute: Attribute, module: Module): Argument {
  const flow = attributeFlow(attribute, module);
  return { flow, value: () => readValue(flow) ?? attributeValue(attribute) };
}

/**
 * The value of what is simply an attribute of one resource. Evaluating the expression instead, as in
 * `element(aws_subnet.all[*].id, count.index)`, may go through all instances for each one.
 */
function readValue(flow: Flow): Value | undefined {
  if (flow.kind !== "resource" || flow.depth !== 1 || flow.attribute === undefined) return undefined;
  const { block, attribute } = flow;
  const written = findArgument(block, attribute);
  const value = written && attributeValue(written);
  if (typeof value === "string") return value;
  if (written || computedAttribute(block, attribute) || (attribute !== "id" && attribute !== "arn")) return undefined;
  const subject = `${block.labels.join(".")}.${attribute}`;
  return new Unknown(STRING, { subject, reason: "is known only to its provider", at: block.header[0] });
}

/** What an instance has under a name. Further names lead through nested blocks, and through objects. */
export function argumentsAt({ module, block }: Instance, [name = "", ...rest]: readonly string[]): Argument[] {
  const attribute = findArgument(block, name);
  if (attribute) return [rest.reduce(memberOf, argumentOf(attribute, module))];
  return nestedBlocks(block, name).flatMap((inner): Argument[] => {
    const found =
      rest.length > 0
        ? argumentsAt({ module, block: inner }, rest)
        : [traced(mixed(itemFlows(inner, inner.body.items, module)), () => tupleOf([]))];
    return found.map((argument) => ({ doubt: inner.undecided, ...argument }));
  });
}
