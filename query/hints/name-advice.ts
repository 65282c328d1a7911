// What there is to say about a step that matched nowhere.

import { textOf } from "../../src/diagnostics/source.js";
import { nearest } from "../../src/diagnostics/suggest.js";
import { QUERY_SCOPE } from "../functions/table.js";
import type { Path, PathStep } from "../language/ast.js";
import { adviceForJqWord } from "../language/jq.js";
import { addressSteps, isResourceAddress } from "../match/terraform-address.js";
import { calledForm } from "../match/unmatched-paths.js";
import { type Clue, type DeadEnd, nameAskedBy } from "./dead-end.js";
import type { PathUse } from "./suspects.js";

interface Miss {
  readonly path: Path;
  readonly use: PathUse;
  readonly step: PathStep;
  readonly clues: DeadEnd["clues"];
}

/** The order in which threads met the texts of a clue must not matter. */
const textsOf = ({ clues }: Miss, clue: Clue): string[] => [...(clues.get(clue) ?? [])].sort();

/** The path up to the step, without the sign between them. */
const textBefore = ({ path, step }: Miss): string =>
  path.source.text.slice(path.start, step.start).replace(/(?<=.)[./]$/, "");

/** The facts that jq's users would look for among the keys. */
const FACTS_LIKE_KEYS = ["name", "type", "labels", "file", "line", "address"];

const OF_A_COLLECTION = ["length", "keys", "values"];

const OF_A_VARIABLE = ["default", "type", "description", "sensitive", "nullable", "validation"];

const META_ARGUMENTS = ["source", "version", "count", "for_each", "providers", "depends_on"];

function adviceOnLabel(miss: Miss, name: string): string | undefined {
  const [block] = textsOf(miss, "label");
  if (block && miss.step.kind === "label") return `It is a label, but at another position: ${block}.`;
  if (block) return `It is a label, and a label follows a colon: ${block}.`;
  if (miss.clues.has("inside")) return `It is no label, but lies inside the block. Write ${textBefore(miss)}/${name}.`;
  return undefined;
}

function adviceOnNearName(miss: Miss, name: string): string | undefined {
  const words = new Set(miss.path.source.text.split(/[^\w-]+/));
  // A query that also has the other name means both. `cpu-1` has a warning about arithmetic.
  const others = textsOf(miss, "near").filter((other) => !words.has(other) && !name.startsWith(`${other}-`));
  const near = nearest(name, others) ?? others[0];
  return near && `Did you mean "${near}"?`;
}

/** For a name that is all of its path, and has no dot before it. */
function adviceOnBareWord(miss: Miss, name: string): string | undefined {
  const { use } = miss;
  if (use === "stage" || name === "not" || name === "if") {
    const call = QUERY_SCOPE.function(name) && `Without parentheses it is a path. The call is ${name}(.).`;
    return adviceForJqWord(name) ?? adviceOnNearName(miss, name) ?? call;
  }
  const isCall = use === "value" && OF_A_COLLECTION.includes(name);
  return isCall ? `Without parentheses it is a path. The call is ${name}(.).` : undefined;
}

/** For a name after `module.NAME`, which has no such argument. */
function adviceOnCall(miss: Miss, name: string): string | undefined {
  const { path, step, use, clues } = miss;
  if (!clues.has("call") || step.kind !== "part" || use !== "stage" || META_ARGUMENTS.includes(name)) return undefined;
  const goesOn = path.steps[path.steps.indexOf(step) + 1]?.kind === "part";
  const forOutput = `For an output, run hclq eval --modules '${textOf(path)}' PATH.`;
  return `The call has no such argument. ${goesOn ? "For what lies inside the module, pass --modules. " : ""}${forOutput}`;
}

/** The references that name nothing which is written in a file. */
const REFERENCE = /^\.?((?:path\.(?:module|root|cwd)|terraform\.workspace|env\.\w+))$/;

/** For a path that is meant as one of Terraform's references. */
function adviceOnReference(miss: Miss, name: string): string | undefined {
  const { path, use } = miss;
  const before = textBefore(miss);
  const variable = /^\.?var\.([\w-]+)$/.exec(before)?.[1];
  if (variable && OF_A_VARIABLE.includes(name))
    return `In a query, var.${variable} is the value. For the block's argument, write variable:${variable}/${name}.`;
  const isDeclaration = /^\.?(?:var|local)\./.test(textOf(path)) && !/\w\./.test(before);
  if (isDeclaration && path.source.text.slice(0, path.start).trim() !== "")
    return "An address matches only in the file that declares it, and only from its top level.";
  if (isDeclaration)
    return "No input file of Terraform declares it. If another file of the module does, give the directory.";
  if (use !== "stage") return undefined;
  const isOfResource =
    isResourceAddress(path) && addressSteps(path)?.at(-1) === miss.step && /\./.test(before.slice(1));
  if (isOfResource && (name === "id" || name === "arn"))
    return "Its provider computes that, and a query sees only what is written. For the resource's address, write @id.";
  const reference = REFERENCE.exec(textOf(path))?.[1];
  const flag = reference?.startsWith("env.") ? " --env" : "";
  return reference && `For the value of this reference, run hclq eval${flag} ${reference} PATH.`;
}

function adviceOnOtherStep(miss: Miss): string | undefined {
  const { path, step, use } = miss;
  const [repetition] = textsOf(miss, "repeated");
  if (repetition) return `The block has ${repetition}. For its instances, pass --instances.`;
  const isRecursion = step.kind === "parent" && use === "stage" && textOf(path) === "..";
  return isRecursion ? '".." is the parent. For a node and all below it, write **.' : undefined;
}

export function adviceOnName(miss: Miss): string | undefined {
  const { path, step, use } = miss;
  const name = nameAskedBy(step);
  if (name === undefined) return adviceOnOtherStep(miss);
  // This has a warning that the library gives too.
  if (use === "stage" && calledForm(path) !== undefined) return adviceOnNearName(miss, name);
  const isBare = textOf(path) === name;
  const isOnlyName = isBare || textOf(path) === `.${name}`;
  const advice =
    adviceOnLabel(miss, name) ?? (isBare ? adviceOnBareWord(miss, name) : undefined) ?? adviceOnNearName(miss, name);
  if (advice) return advice;
  const [below] = textsOf(miss, "below");
  if (below && use === "stage") return `It lies deeper in the files, as at ${below}. For any depth, write **/${name}.`;
  if (!isOnlyName && step === path.steps.at(-1) && step.kind !== "label" && OF_A_COLLECTION.includes(name))
    return `As a step it is a name. The call is ${name}(${textBefore(miss)}).`;
  if (isOnlyName && use !== "presence" && path.start > 0 && FACTS_LIKE_KEYS.includes(name))
    return `For the ${name} of the node itself, write @${name}.`;
  return adviceOnReference(miss, name) ?? adviceOnCall(miss, name);
}
