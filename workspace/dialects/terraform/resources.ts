// Resources and data sources as references see them: what is written, and what is sure without a provider's schema.

import { attachment } from "../../../src/base/attachment.js";
import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { valueCell } from "../../../src/eval/attribute.js";
import type { Cell } from "../../../src/eval/cell.js";
import { toHiddenType } from "../../../src/eval/scenarios/hidden-type.js";
import { assumedConversion } from "../../../src/eval/scenarios/value-cell.js";
import type { Binding } from "../../../src/eval/scope.js";
import type { Attribute, Block } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import { setOf } from "../../../src/values/compare.js";
import { ANY, STRING } from "../../../src/values/types.js";
import { NOT_NULL, Null, Unknown, type Value } from "../../../src/values/value.js";
import { isNestedBlock, markPossibleBlocks } from "../../../transforms/json-blocks.js";
import { findArgument, namedValue, partlyKnown } from "../../scope/attributes.js";
import type { NameSource } from "../../scope/names.js";
import { instanceName, repeatedBinding, Table } from "../../scope/namespaces.js";
import type { Resolver } from "../../scope/resolver.js";
import { nestedBlocks } from "./nested-blocks.js";
import { formOf } from "./providers/forms.js";
import { computedAttribute } from "./providers/table.js";
import { isSupplied, supplyHint } from "./supplied-data.js";

const ONLY_PROVIDER_KNOWS = "is known only to its provider";

/** Terraform's own arguments and blocks in a resource, which no reference can read. */
const META_NAMES = new Set([
  "count",
  "for_each",
  "provider",
  "depends_on",
  "lifecycle",
  "provisioner",
  "connection",
  "_",
]);

/** The arguments that every provider makes a map of strings. */
const STRING_MAPS = new Set(["tags", "labels"]);

/** A resource, or a block inside one. */
interface Owner {
  /** As references name it: `aws_instance.web[0].root_block_device[0]`. */
  readonly subject: string;
  /** Its place in the provider's schema: `resource.aws_instance.root_block_device`. */
  readonly schemaPath: string;
  readonly block: Block;
}

const mayBeConverted = (subject: string, at: Span): Cause => ({
  subject,
  reason: "may be converted by its provider, to a set or to another type, and the result depends on that",
  at,
});

/** Undefined if the argument is null, which leaves it to the provider. */
function writtenArgument(owner: Owner, attribute: Attribute, keepsType: boolean): Value | undefined {
  const { name } = attribute;
  const subject = `${owner.subject}.${name}`;
  function converted(value: Value): Value {
    const cause = mayBeConverted(subject, attribute);
    return toHiddenType(value, { name: `${owner.schemaPath}.${name}`, cause, keepsStrings: STRING_MAPS.has(name) });
  }
  const value = namedValue(attribute, subject, keepsType ? undefined : converted);
  if (attribute.json && !keepsType && name !== "tags") {
    const cause = { subject, reason: "may be a block that its provider fills in", at: attribute };
    markPossibleBlocks(attribute.expression, value, cause);
  }
  return value instanceof Null ? undefined : value;
}

/**
 * The nested blocks of one type, if any are written. The schema may make them a list, a set or, if there is only one,
 * an object. So the whole is unknown, but an index or a name can reach into it.
 */
function blocksValue(owner: Owner, type: string, at: Span): Value | undefined {
  const blocks = nestedBlocks(owner.block, type);
  if (blocks.length === 0 || blocks.some(({ labels }) => labels.length > 0)) return undefined;
  const undecided = blocks.find((block) => block.undecided)?.undecided;
  if (undecided) return new Unknown(ANY, undecided);
  const subject = `${owner.subject}.${type}`;
  const schemaPath = `${owner.schemaPath}.${type}`;
  const elements = blocks.map((block, index) => {
    const inner = { subject: `${subject}[${index}]`, schemaPath, block };
    return partlyKnown(inner.subject, ONLY_PROVIDER_KNOWS, at, (name, place) => writtenMember(inner, name, place));
  });
  const [only, second] = elements as [Unknown, Unknown?];
  const cause = { subject, reason: ONLY_PROVIDER_KNOWS, at };
  if (!second) return new Unknown(ANY, cause, { notNull: true, elements, member: only.facts.member });
  const asSet = assumedConversion({
    name: schemaPath,
    cause: mayBeConverted(subject, at),
    conversions: ["string-sets"],
  });
  return asSet ? setOf(ANY, elements) : new Unknown(ANY, cause, { notNull: true, elements });
}

function writtenMember(owner: Owner, name: string, at: Span): Value | undefined {
  const { block } = owner;
  const attribute = findArgument(block, name);
  if (!attribute || isNestedBlock(attribute, block.body.items)) return blocksValue(owner, name, at);
  const keepsType = block.labels[0] === "terraform_data" || (block.type === "data" && isSupplied(attribute));
  return writtenArgument(owner, attribute, keepsType);
}

const computedCells = attachment<Block, Map<string, Cell<Value>>>();

/** An attribute that is not written: as the provider works it out, if hclq can do the same. */
function unwrittenMember({ subject, block }: Owner, module: Resolver, name: string, at: Span): Value {
  const hint = block.type === "data" ? supplyHint(block, name, module) : undefined;
  const cause = { subject: `${subject}.${name}`, reason: ONLY_PROVIDER_KNOWS, at, hint };
  const compute = computedAttribute(block, name);
  if (!compute && name === "id") return new Unknown(STRING, cause, NOT_NULL);
  const form = formOf(block.labels[0] as string, name);
  if (!compute && form) return new Unknown(STRING, cause, { form });
  if (!compute) return new Unknown(name === "arn" ? STRING : ANY, cause);
  const label = { subject: cause.subject, at: block.header[0] };
  const resource = { subject, block, module, unknown: new Unknown(ANY, { ...cause, at: label.at }) };
  const cells = entryOf(computedCells, block, () => new Map<string, Cell<Value>>());
  return entryOf(cells, name, () => valueCell(() => compute(resource), label)).get();
}

/** One instance of a resource or data source. */
function resourceValue(name: string, block: Block, module: Resolver, at: Span): Value {
  const owner = { subject: instanceName(name, block), schemaPath: `${block.type}.${block.labels[0]}`, block };
  function member(key: string, place: Span): Value {
    const isMeta = META_NAMES.has(key) && !findArgument(block, key);
    return (isMeta ? undefined : writtenMember(owner, key, place)) ?? unwrittenMember(owner, module, key, place);
  }
  const hint = block.type === "data" ? supplyHint(block, "ATTRIBUTE", module) : undefined;
  return new Unknown(ANY, { subject: owner.subject, reason: ONLY_PROVIDER_KNOWS, at, hint }, { notNull: true, member });
}

/** The resources of one type, which references name with `prefix`. */
const resourcesOfType = (prefix: string, byName: ReadonlyMap<string, Block>, module: Resolver): Binding =>
  new Table(prefix, byName, (block, name, at) =>
    repeatedBinding(block, at, (instance, place) => resourceValue(`${prefix}.${name}`, instance, module, place)),
  );

/** `TYPE.NAME`, `resource.TYPE.NAME`, `data.TYPE.NAME` and `ephemeral.TYPE.NAME` */
export const resourceNames: NameSource = (name, module) => {
  const { resources } = module.declared;
  const byType = resources.get(name);
  if (byType) {
    const prefix = name === "resource" ? "" : `${name}.`;
    return new Table(name, byType, (byName, type) => resourcesOfType(prefix + type, byName, module));
  }
  const byName = resources.get("resource")?.get(name);
  return byName && resourcesOfType(name, byName, module);
};
