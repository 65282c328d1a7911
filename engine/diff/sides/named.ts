import { isWithin } from "../../../src/base/paths.js";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { report } from "../../../src/eval/cell.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import type { Repository } from "../../../workspace/deployments/find.js";
import { choicesText } from "../../../workspace/deployments/pick.js";
import { treeChanges } from "./file-changes.js";
import { inputOf, type Place } from "./input.js";
import type { DiffRequest, Sides } from "./request.js";
import { Side } from "./side.js";

/** The deployments that the words name, in their order. */
function lookUp(words: readonly string[], { deployments }: Repository): (Deployment | undefined)[] {
  const names = words.map((word) => word.replace(/^\.\/(?=.)/, "").replace(/(?<=.)\/$/, ""));
  return names.map((name) => deployments.find((deployment) => deployment.name === name));
}

function sideHere(request: DiffRequest): Side {
  const here: Place = { host: request.host, base: ".", label: undefined };
  return new Side(inputOf(here, here, request));
}

function sidesWith(side: Side, first: Deployment, second: Deployment): Sides {
  const { host } = side;
  const files = treeChanges(host, host.realPath(first.root), host, host.realPath(second.root));
  return { before: side, after: side, files, named: [first, second] };
}

/** Two directories of PATH that each hold one deployment are those, and so see the files above them, such as includes. */
function directorySides(words: readonly string[], request: DiffRequest): Sides | undefined {
  const { host, revisions, paths } = request;
  const isInPaths = (word: string): boolean => paths.some((path) => isWithin(host.realPath(word), host.realPath(path)));
  if (words.length < 2 || !words.every(isInPaths) || words.some((word) => revisions?.has(word))) return undefined;
  const side = sideHere(request);
  const isAlone = ({ root }: Deployment): boolean =>
    side.repository.deployments.filter((other) => isWithin(other.root, root)).length === 1;
  const [first, second] = lookUp(words, side.repository);
  return first && second && isAlone(first) && isAlone(second) ? sidesWith(side, first, second) : undefined;
}

/** Undefined unless the words are names of deployments. Throws a `DiagnosticError` if only one of them is. */
export function namedSides(request: DiffRequest): Sides | undefined {
  const { host, revisions } = request;
  const words = [request.from, request.to].filter((word) => typeof word === "string");
  const isDirectory = (word: string): boolean => host.kind(word) === "directory";
  if (words.every(isDirectory)) return directorySides(words, request);
  if (!words.some((word) => word.includes(":") && !isDirectory(word))) return undefined;

  const side = sideHere(request);
  const found = lookUp(words, side.repository);
  const [first, second] = found;
  if (first && second) return sidesWith(side, first, second);
  // A revision may have a colon too: `main@{2024-01-01 12:00}`.
  if (!first && !second && words.every((word) => isDirectory(word) || revisions?.has(word))) return undefined;
  for (const diagnostic of side.diagnostics) report(diagnostic);
  const missing = words.find((_, index) => !found[index]);
  const summary = missing === undefined ? "Missing --to" : `No deployment is named "${missing}"`;
  const detail = `If one side is a deployment, both must be. ${choicesText(side.repository.deployments)}`;
  throw new DiagnosticError(error({ code: "no-such-deployment", summary }, detail));
}
