// The references in some files, and what they stand in.

import type { Span } from "../../../src/diagnostics/source.js";
import { inFile } from "../../../src/diagnostics/source.js";
import { type Attribute, type Body, blocksOf, findAttribute, type Item, nameOf } from "../../../src/syntax/body.js";
import { embeddedSource } from "../../../src/syntax/embedded.js";
import type { Expression, Step } from "../../../src/syntax/expression.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { walk } from "../../../src/syntax/references.js";
import { spanAround } from "../../../src/write/splice/splices.js";
import type { Dialect } from "../../../workspace/dialects/dialect.js";
import { referenceIndex, type Use } from "../../../workspace/graph/references.js";
import { nameIn } from "../../../workspace/graph/uses.js";
import type { Mention } from "./mention.js";

/** Terraform still takes `depends_on = ["aws_vpc.main"]`, as version 0.11 wrote it. */
function unquoted(element: Expression): Expression[] {
  if (element.kind !== "literal" || typeof element.value !== "string") return [];
  const { expression } = readExpression(embeddedSource(element, element.value));
  return expression ? [expression] : [];
}

/** A file that has only its quoted `depends_on` entries, as references. */
function quotedDependencies(file: Body): Body {
  const items = blocksOf(file).flatMap((block) => {
    const attribute = findAttribute(block.body, "depends_on");
    if (attribute?.expression.kind !== "tuple") return [];
    const expression = { ...attribute.expression, items: attribute.expression.items.flatMap(unquoted) };
    return { ...block, body: { ...block.body, items: [{ ...attribute, expression }] } };
  });
  return { ...file, items, written: file.written ?? file };
}

/** The uses of each key. */
export const useIndex = (files: readonly Body[], dialect: Dialect): Map<string, Use[]> =>
  referenceIndex([...files, ...files.map(quotedDependencies)], dialect);

/** The items around a use, from the top-level one down to its attribute. */
export function itemsAround({ owner, reference }: Use): Item[] {
  const { start } = inFile(reference);
  const items: Item[] = [];
  for (let item: Item | undefined = owner; item; ) {
    items.push(item);
    item = item.kind === "block" ? spanAround(item.body.items, start) : undefined;
  }
  return items;
}

export function attributeOf(use: Use): Attribute | undefined {
  const last = itemsAround(use).at(-1);
  return last?.kind === "attribute" ? last : undefined;
}

/** All the steps after a use's first name. Its reference has only those before the first that is not constant. */
export function stepsOf(use: Use): readonly Step[] {
  const { root } = use.reference;
  let { steps } = use.reference;
  const attribute = attributeOf(use);
  if (!attribute) return steps;
  walk(attribute.expression, (node) => {
    if (node.kind === "traversal" && node.target === root) steps = node.steps;
  });
  return steps;
}

export const holdsStateAddresses = (item: Item): boolean =>
  item.kind === "block" && ["moved", "removed", "import"].includes(item.type);

/** For a use that names an object in the state and reads no value, where it stands: `moved.from`, `import.to`. */
export function stateRoleOf(use: Use): string | undefined {
  const type = nameOf(use.owner);
  if (!holdsStateAddresses(use.owner)) return undefined;
  const argument = attributeOf(use)?.name;
  return argument === "from" || argument === "to" ? `${type}.${argument}` : undefined;
}

/** Whether a use is the address of an object that a test overrides or plans for. */
export function isTestTarget(use: Use): boolean {
  const [holder, attribute] = itemsAround(use).slice(-2).map(nameOf);
  if (holder === "plan_options") return true;
  return attribute === "target" && /^override_(?:resource|data|module)$/.test(holder ?? "");
}

/** None for the `from` of a `moved` or `removed` block, which names what is in the state, and not what is declared. */
export function mentionIn(use: Use, step: Step = use.nameStep): Mention[] {
  const stateRole = stateRoleOf(use);
  if (stateRole?.endsWith(".from")) return [];
  return [{ role: stateRole === "moved.to" ? "move-target" : "use", file: use.body, at: nameIn(step)?.at as Span }];
}
