// The conditions that an ignore comment may have: a deployment, a workspace, or the values of a block.

import { rawText } from "../../../query/output/raw.js";
import { attributeValue } from "../../../src/eval/attribute.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Block, blocksOf, findAttribute } from "../../../src/syntax/body.js";
import { isKnown, Mapping, type Value } from "../../../src/values/value.js";
import { nameMatcher } from "../../../workspace/deployments/pick.js";
import type { Directive } from "./directives.js";

/** Where a result was found. */
export interface Circumstances {
  readonly deployment: string | undefined;
  readonly workspace: string;
  /** The blocks around it, and the calls that lead to its module. */
  readonly blocks: readonly Block[];
}

/** The values at a dotted path, which leads through nested blocks and then through the keys of an object. */
function valuesAt(block: Block, [name = "", ...rest]: readonly string[]): Value[] {
  const attribute = findAttribute(block.body, name);
  if (!attribute) return blocksOf(block.body, name).flatMap((inner) => valuesAt(inner, rest));
  // A value that no rule reads gives no warning in an audit.
  let value: Value | undefined = collecting(() => attributeValue(attribute)).result;
  for (const key of rest) value = value instanceof Mapping ? value.entries.get(key) : undefined;
  return value === undefined ? [] : [value];
}

function hasValue(block: Block, path: string, text: string): boolean {
  if (path === "each.key" || path === "count.index") return block.key !== undefined && String(block.key) === text;
  return valuesAt(block, path.split(".")).some((value) => isKnown(value) && rawText(value) === text);
}

/** A test for the conditions of a directive. What is not known meets none. */
export function conditionOf({ deployments = [], workspace, values }: Directive): (where: Circumstances) => boolean {
  const deploymentTests = deployments.map(nameMatcher);
  const workspaceTest = workspace ? nameMatcher(workspace) : undefined;
  return ({ deployment, workspace: current, blocks }) => {
    const isMeant = deployment !== undefined && deploymentTests.some((matches) => matches(deployment));
    if (deploymentTests.length > 0 && !isMeant) return false;
    if (workspaceTest && !workspaceTest(current)) return false;
    return !values || blocks.some((block) => values.every(([path, text]) => hasValue(block, path, text)));
  };
}
