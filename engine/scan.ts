// The second half of every job: from units of work to the documents that a query's first stage receives.

import type { Match } from "../query/match/match.js";
import { DocumentNode } from "../query/tree/body-nodes.js";
import { documentIn } from "../query/tree/documents.js";
import type { Node } from "../query/tree/node.js";
import { documentOf } from "../query/tree/node.js";
import { ValueNode } from "../query/tree/value-node.js";
import { once } from "../src/base/lazy.js";
import { directoryOf } from "../src/base/paths.js";
import { inFile } from "../src/diagnostics/source.js";
import { unknownFor } from "../src/eval/attribute.js";
import type { Cause } from "../src/values/cause.js";
import type { Deployment } from "../workspace/deployments/deployment.js";
import { inDeployment } from "../workspace/deployments/diagnostics.js";
import { isExcluded } from "../workspace/deployments/exclusions.js";
import type { InputFile } from "../workspace/files.js";
import { isCall } from "../workspace/graph/module-sources.js";
import type { DeployedModule } from "../workspace/module.js";
import type { Workspace } from "../workspace/workspace.js";
import { objectViewOf } from "./object-view.js";
import type { Input, Unit } from "./open.js";

export interface ScanOptions {
  /** Is called before each unit, with counts of units. */
  readonly progress?: ((done: number, total: number) => void) | undefined;
  /** Is called when a file's documents have all been taken. */
  readonly afterFile?: (() => void) | undefined;
}

function standInFor(parent: Node, cause: Cause): Match {
  return { node: new ValueNode("value", parent, 0, { value: unknownFor(cause), standsFor: "module" }), doubt: cause };
}

/** The documents of the root module that a wrapper's file runs, and one stand-in if some of its files are not known. */
function* deployedBy(document: DocumentNode, { module, bodies, gap }: DeployedModule): Generator<Match> {
  for (const body of bodies) yield* withCalls(documentIn(module, body), module.doubt);
  if (!gap) return;
  const place = gap.at && inFile(gap.at);
  const index = document.body.items.findIndex(
    ({ source, start, end }) => source === place?.source && start <= place.start && place.start < end,
  );
  yield standInFor(index < 0 ? document : document.child(index), gap);
}

/** A document, and after it those of each module that it calls. A call that is not followed gives one undecided stand-in. */
function* withCalls(document: DocumentNode, doubt: Cause | undefined): Generator<Match> {
  yield { node: document, doubt };
  const { follow, dialect, deployed } = document.module();
  if (deployed) yield* deployedBy(document, deployed());
  if (!follow) return;
  for (const [index, item] of document.body.items.entries()) {
    if (!isCall(item, dialect)) continue;
    const child = follow(item);
    if ("bodies" in child) {
      for (const body of child.bodies) yield* withCalls(documentIn(child, body), doubt ?? item.undecided);
    } else yield standInFor(document.child(index), child);
  }
}

function openDocument(workspace: Workspace, file: InputFile): DocumentNode | undefined {
  const opened = workspace.open(file);
  if (!opened) return undefined;
  if (workspace.has("resolve")) return documentIn(opened.module(), opened.body);
  const scopeKey = once(() => workspace.groups.of(file.path));
  return new DocumentNode(opened.body, opened.module, { scopeKey });
}

function documentsOfFile(workspace: Workspace, file: InputFile): Iterable<Match> {
  const document = openDocument(workspace, file);
  if (!document) return [];
  document.objectView = objectViewOf(workspace, document.body, (other) => openDocument(other, file));
  if (workspace.has("resolve")) return withCalls(document, document.module().doubt);
  return [{ node: document, doubt: undefined }];
}

/** Opens each document under the name of its deployment, and passes over those of excluded modules. */
function* documentsOfDeployment(workspace: Workspace, files: Unit["files"], deployment: Deployment): Generator<Match> {
  const { name, exclusions = [] } = deployment;
  const { host } = workspace;
  const own = workspace.forDeployment(deployment);
  const starts = exclusions.length > 0 ? [host.realPath(deployment.root)] : [];
  function givesResults({ node }: Match): boolean {
    const { body, module } = documentOf(node) as DocumentNode;
    const isOfRoot = module().directory === deployment.root;
    return isOfRoot || !isExcluded(host, exclusions, body.source.name, starts);
  }
  for (const file of files) {
    const documents = inDeployment(name, () => documentsOfFile(own, file))[Symbol.iterator]();
    const next = (): IteratorResult<Match> => inDeployment(name, () => documents.next());
    for (let step = next(); !step.done; step = next()) if (givesResults(step.value)) yield step.value;
  }
}

/** The documents of some units. Threads share out the units, and the main one calls `finishScan` after them. */
export function* scanUnits(workspace: Workspace, units: readonly Unit[], options: ScanOptions = {}): Generator<Match> {
  for (const [index, { files, deployment }] of units.entries()) {
    options.progress?.(index, units.length);
    if (deployment) {
      yield* documentsOfDeployment(workspace, files, deployment);
      continue;
    }
    for (const file of files) {
      yield* documentsOfFile(workspace, file);
      options.afterFile?.();
    }
  }
}

/** Checks the syntax of modules that were skipped as called, but never loaded (`count = 0`). */
export function finishScan({ workspace, leftToCalls }: Input): void {
  const { host, dialects, groups, called } = workspace;
  for (const { path } of leftToCalls)
    if (!called.loaded.has(directoryOf(path)) && groups.of(path).shared) dialects.read(host, path);
}

/** All documents of the input, each read when it is asked for. Faults in the input are reported on the way. */
export function* scan(input: Input, options: ScanOptions = {}): Generator<Match> {
  yield* scanUnits(input.workspace, input.units, options);
  finishScan(input);
}
