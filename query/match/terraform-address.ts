// Terraform's addresses as the start of a path: `aws_instance.web`, `local.tags`, `var.size` and `module.store.…`.
// They are tried on a document only after the path itself has matched nothing there.

import { STDIN } from "../../src/read.js";
import { type Attribute, type Block, blocksOf } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { Unknown } from "../../src/values/value.js";
import { repetitionIn } from "../../transforms/instances.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";
import { exactly, type Path, type PathStep, plainName, selects } from "../language/ast.js";
import type { BlockNode, DocumentNode } from "../tree/body-nodes.js";
import { variableValueNode } from "../tree/variable-value.js";
import { doubted, type Match } from "./match.js";
import { continueSteps, type Judge, matchSteps } from "./matcher.js";

type Steps = readonly PathStep[];

const nameIn = (step: PathStep | undefined): string | undefined =>
  step?.kind === "child" || step?.kind === "part" ? plainName(step.selector) : undefined;

const childStep = ({ source, start, end }: PathStep, name: string): PathStep => ({
  kind: "child",
  selector: exactly(name),
  source,
  start,
  end,
});

/** The steps of a path that starts with a name, a dot and another name. A leading dot is left out. */
export function addressSteps({ origin, steps }: Path): Steps | undefined {
  const named = steps[0]?.kind === "self" ? steps.slice(1) : steps;
  return !origin && named[1]?.kind === "part" && nameIn(named[0]) !== undefined ? named : undefined;
}

/** Whether a path may match more as an address than it does as it is written. */
export function mayBeAddress(path: Path): boolean {
  const name = nameIn(addressSteps(path)?.[0]);
  return name !== undefined && (name === "module" || name === "data" || !TERRAFORM_FILE.blocks.has(name));
}

/** Whether a path starts as `aws_instance.web` does. */
export function isResourceAddress(path: Path): boolean {
  const name = nameIn(addressSteps(path)?.[0]) ?? "";
  return name.includes("_") && !TERRAFORM_FILE.blocks.has(name);
}

/** Whether a path can only mean something of a root module, as its first name is no type of block. */
export const isRootAddress = (path: Path): boolean =>
  isResourceAddress(path) || ["var", "local"].includes(nameIn(addressSteps(path)?.[0]) ?? "");

/** Standard input has no name that could tell its dialect. */
export const hasAddresses = ({ body }: DocumentNode): boolean =>
  body.source.name === STDIN || DIALECTS.ofBody(body).callable === true;

/** The type of the top-level block that the first name of an address stands for or is a label of. */
export function blockTypeFor(name: string): string {
  if (name === "var") return "variable";
  if (name === "local") return "locals";
  return TERRAFORM_FILE.blocks.has(name) ? name : "resource";
}

interface PastCalls {
  readonly steps: Steps;
  readonly doubt: Cause | undefined;
}

const notExpanded = (repetition: Attribute): Cause => ({
  subject: repetition.name,
  reason: "is not expanded",
  at: repetition,
  hint: "pass --instances",
});

/** Whether a call is the instance that an index names. A cause says why that is not known. */
function isInstance(call: Block, index: Extract<PathStep, { kind: "index" }>, judge: Judge): boolean | Cause {
  const key = judge.key(index.key);
  if (key instanceof Unknown) return key.cause;
  if (call.key !== undefined) return call.key === key;
  if (call.undecided) return call.undecided;
  const repetition = repetitionIn(call);
  return repetition ? notExpanded(repetition) : false;
}

/** The steps after those that name the calls. Without an index, a name stands for all instances of its call. */
function pastCalls(steps: Steps, calls: readonly Block[], judge: Judge): PastCalls | undefined {
  let position = 0;
  let doubt: Cause | undefined;
  for (const call of calls) {
    const [word, name, index] = steps.slice(position, position + 3);
    if (nameIn(word) !== "module" || name?.kind !== "part") return undefined;
    if (!selects(name.selector, call.labels[0] as string)) return undefined;
    const verdict = index?.kind === "index" ? isInstance(call, index, judge) : true;
    if (verdict === false) return undefined;
    if (verdict !== true) doubt ??= verdict;
    position += index?.kind === "index" || index?.kind === "elements" ? 3 : 2;
  }
  return { steps: steps.slice(position), doubt };
}

function variableMatches(steps: Steps, document: DocumentNode, judge: Judge): Match[] {
  const [first, name, ...rest] = steps as [PathStep, PathStep, ...PathStep[]];
  return matchSteps([childStep(first, "variable"), name], document, judge).flatMap((declared) => {
    if (declared.node.kind !== "block") return [declared];
    const { node, doubt } = variableValueNode(declared.node as BlockNode, document);
    return matchSteps(rest, node, judge, "name").map((match) => doubted(match, declared.doubt ?? doubt));
  });
}

/** A data source inside a `check` block has an address of its own. */
function dataMatches([first, ...rest]: Steps, document: DocumentNode, judge: Judge): readonly Match[] {
  const steps = [childStep(first as PathStep, "data"), ...rest];
  const isOneSource = nameIn(rest[0]) !== undefined && nameIn(rest[1]) !== undefined;
  const inCheck = isOneSource ? matchSteps([childStep(first as PathStep, "check"), ...steps], document, judge) : [];
  return inCheck.length > 0 ? inCheck : matchSteps(steps, document, judge);
}

/**
 * Goes on from some resources. Where a `count` is not expanded, its block is the first instance to a query, and may be
 * any other. An edit would change all of them.
 */
function instanceMatches(resources: readonly Match[], steps: Steps, judge: Judge, isEdit: boolean): readonly Match[] {
  const [index, ...rest] = steps;
  const key = index?.kind === "index" && index.key.kind === "literal" ? index.key.value : undefined;
  const node = resources[0]?.node;
  const count = node?.kind === "block" && node.block.key === undefined ? repetitionIn(node.block) : undefined;
  const namesInstance = typeof key === "number" && count?.name === "count" && (isEdit || key !== 0);
  if (!namesInstance) return continueSteps(steps, resources, judge);
  const instances = resources.map((resource) => doubted(resource, notExpanded(count)));
  return continueSteps(rest, instances, judge);
}

function matchesInModule(steps: Steps, document: DocumentNode, judge: Judge, isEdit: boolean): readonly Match[] {
  const [first, ...rest] = steps;
  const name = nameIn(first);
  if (!first || name === undefined || rest[0]?.kind !== "part") return [];
  if (name === "var" && !isEdit) return variableMatches(steps, document, judge);
  if (name === "data") return dataMatches(steps, document, judge);
  const type = blockTypeFor(name);
  if (type !== "resource" || name === type) return matchSteps([childStep(first, type), ...rest], document, judge);
  const { body } = document;
  if (!body.gap && !blocksOf(body, type).some(({ labels }) => labels[0] === name)) return [];
  const typeLabel: PathStep = { ...first, kind: "part", selector: exactly(name) };
  const resources = matchSteps([childStep(first, type), typeLabel, rest[0]], document, judge);
  return instanceMatches(resources, rest.slice(1), judge, isEdit);
}

/**
 * What a path gives in a document if it is read as an address. As in Terraform, one that names no call is of the root module.
 * @param isEdit In an edit, `var.size` is the variable's block. Otherwise it is its value.
 */
export function addressMatches(path: Path, document: DocumentNode, judge: Judge, isEdit: boolean): readonly Match[] {
  const steps = addressSteps(path);
  if (!steps || !mayBeAddress(path) || !hasAddresses(document)) return [];
  if (document.modulePath === undefined) return matchesInModule(steps, document, judge, isEdit);
  const inner = pastCalls(steps, document.module().calls ?? [], judge);
  if (!inner) return [];
  return matchesInModule(inner.steps, document, judge, isEdit).map((match) => doubted(match, inner.doubt));
}
