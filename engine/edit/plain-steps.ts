// The end of a query that is an address, which `set --create` can create.

import { type Path, type PathStep, plainName, type QueryNode } from "../../query/language/ast.js";
import type { Program, QueryStage } from "../../query/language/compile.js";
import { isDecoding } from "../../query/match/decoded.js";
import type { Cursor } from "../../query/match/match.js";
import { addressSteps, blockTypeFor, hasAddresses, isResourceAddress } from "../../query/match/terraform-address.js";
import type { Node } from "../../query/tree/node.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_NESTING } from "../../src/diagnostics/limits.js";
import { blocksOf, nameOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Value } from "../../src/values/value.js";
import type { AddressStep } from "../../transforms/overlay/address.js";

/** A step of an address, with a path of just that step. */
export type PlainStep = AddressStep & { readonly path: Path };

function constantOf(key: Expression, args: Program["args"]): Value | undefined {
  if (key.kind === "literal") return key.value;
  if (key.kind === "unary" && key.operator === "-") return -Number(constantOf(key.operand, args));
  const node = key as QueryNode;
  return node.form === "argument" ? args.get(node.name) : undefined;
}

function addressStep(at: PathStep, args: Program["args"]): AddressStep | undefined {
  if (at.kind === "index") {
    const key = constantOf(at.key, args);
    if (typeof key === "string") return { kind: "key", name: key, at };
    return Number.isInteger(key) ? { kind: "index", index: key as number, at } : undefined;
  }
  if (at.kind !== "child" && at.kind !== "part" && at.kind !== "label") return undefined;
  const name = plainName(at.selector);
  return name === undefined ? undefined : { kind: at.kind === "child" ? "name" : at.kind, name, at };
}

/** Cuts a query before its last plain steps. A label or an index at their start only selects, so it stays in the query. */
export function splitQuery({ stages, args }: Program): { stages: readonly QueryStage[]; tail: PlainStep[] } {
  const last = stages.at(-1);
  if (last?.kind !== "path" || (last.path.origin && !isDecoding(last.path.origin))) return { stages, tail: [] };
  const { path } = last;
  const plain = path.steps.map((step) => addressStep(step, args));
  let cut = plain.lastIndexOf(undefined) + 1;
  // In `aws_instance.web[0]` the index names an instance, which only the query can tell.
  const instance = isResourceAddress(path) ? addressSteps(path)?.[2] : undefined;
  if (instance?.kind === "index") cut = Math.max(cut, path.steps.indexOf(instance));
  // `**` matches every node, and `**/tags["a"]` is not meant to give each of them tags.
  if (path.steps[cut - 1]?.kind === "descendants") cut++;
  while (plain[cut]?.kind === "label" || plain[cut]?.kind === "index") cut++;
  const tooDeep = path.steps[cut + MAX_NESTING];
  if (tooDeep) throw new DiagnosticError(error(LIMIT_EXCEEDED, limitDetail("nesting"), tooDeep));
  const tail = path.steps.slice(cut).map((step, index) => ({
    ...(plain[cut + index] as AddressStep),
    path: { ...path, origin: undefined, steps: [step] },
  }));
  return { stages: stages.with(-1, { kind: "path", path: { ...path, steps: path.steps.slice(0, cut) } }), tail };
}

/**
 * The steps from a document that one of Terraform's addresses stands for, or else the same steps.
 * Any two names could be meant as a block and its argument, so a resource's type must have a `_` or be in the file.
 */
export function withoutAddress(steps: readonly PlainStep[], node: Node): readonly PlainStep[] {
  const [first, ...rest] = steps;
  if (node.kind !== "document" || first?.kind !== "name" || rest[0]?.kind !== "part" || !hasAddresses(node))
    return steps;
  const { name } = first;
  const type = blockTypeFor(name);
  if (type === name || node.body.items.some((item) => nameOf(item) === name)) return steps;
  if (type !== "resource") return [{ ...first, name: type }, ...rest];
  const isType = name.includes("_") || blocksOf(node.body, type).some(({ labels }) => labels[0] === name);
  return isType ? [{ ...first, name: type }, { ...first, kind: "part" }, ...rest] : steps;
}

/** The steps that are left once the dotted ones have passed a block's remaining labels, if those fit. */
export function pastLabels(
  { node, labels: passed }: Cursor,
  steps: readonly PlainStep[],
): readonly PlainStep[] | undefined {
  const left = node.kind === "block" ? node.block.labels.slice(passed) : [];
  for (const [index, step] of steps.entries()) {
    if (step.kind !== "label" && (step.kind !== "part" || index >= left.length)) return steps.slice(index);
    if (node.kind === "block" && step.name !== left[index]) return undefined;
  }
  return [];
}
