// The files that the prompt has loaded, and queries on them.

import { setImmediate } from "node:timers/promises";
import { scan } from "../../engine/scan.js";
import type { Match } from "../../query/match/match.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import { isBodyNode } from "../../query/tree/node.js";
import type { Host } from "../../src/base/host.js";
import { counted, DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { nameOf } from "../../src/syntax/body.js";
import type { TransformStep } from "../../workspace/settings.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { CommandLine } from "../args/command-line.js";
import { programOf, settingsOf } from "../args/settings.js";
import { openInput, styleOf } from "../io/inputs.js";
import { receiverOf } from "../io/query-events.js";
import { Results } from "../io/results.js";
import { type Session, Status } from "../io/session.js";
import type { InputStyle } from "../io/view.js";
import { viewOf } from "../io/view.js";
import { snapshotOf } from "./snapshot.js";

export interface Tree {
  readonly documents: readonly Match[];
  readonly workspace: Workspace;
  readonly style: InputStyle;
  /** Whether loading it gave errors, so that it lacks something. */
  readonly failed: boolean;
}

/** How long work goes on before it looks at the keyboard, in milliseconds. */
const SLICE = 30;

/** Works through items until `step` gives false. Throws the signal's reason once it is aborted. */
async function each<T>(
  session: Session,
  signal: AbortSignal,
  items: Iterator<T>,
  step: (item: T) => boolean,
): Promise<void> {
  const stepNext = (): boolean => {
    const next = items.next();
    return !next.done && step(next.value);
  };
  let since = Date.now();
  while (session.reporting(stepNext)) {
    if (Date.now() - since < SLICE) continue;
    await setImmediate();
    signal.throwIfAborted();
    since = Date.now();
  }
}

export class Explorer {
  /** Undefined until a load has run to its end. */
  tree: Tree | undefined = undefined;
  host: Host;
  /** The tree of the last query that had transforms of its own. */
  private lastTransformed: { readonly key: string; readonly tree: Tree } | undefined = undefined;

  /** @param commandLine The flags, as the prompt's commands have changed them. */
  constructor(
    public commandLine: CommandLine,
    private readonly disk: Host,
  ) {
    this.host = snapshotOf(disk);
  }

  /** Loads the tree under a session's flags, and takes those over. If it throws, the flags stay as they were. */
  async load(session: Session, signal: AbortSignal): Promise<Tree> {
    const tree = await this.transformed(session, signal, []);
    this.tree = tree;
    this.commandLine = session.commandLine;
    this.lastTransformed = undefined;
    return tree;
  }

  /** Lets the next load read the disk again. */
  forget(): void {
    this.host = snapshotOf(this.disk);
    this.tree = undefined;
    this.lastTransformed = undefined;
  }

  /** Whether a loaded file has a block or an attribute of this name at its top level. */
  hasName(name: string): boolean {
    const documents = this.tree?.documents ?? [];
    return documents.some(({ node }) => isBodyNode(node) && node.body.items.some((item) => nameOf(item) === name));
  }

  async query(session: Session, signal: AbortSignal, text: string): Promise<Status> {
    const program = session.reporting(() => programOf(session.commandLine, text));
    const tree = await this.treeFor(session, signal, program.transforms);
    const view = viewOf(session, tree.style);
    const results = new Results(session, view, tree.workspace);
    const pipeline = new Pipeline(program, receiverOf(view, results.take), view.undecided);
    await each(session, signal, tree.documents.entries(), ([index, document]) => {
      session.progress(index, tree.documents.length);
      return pipeline.push(document);
    });
    const status = session.reporting(() => {
      pipeline.end();
      return results.end();
    });
    if (tree.failed && !session.failed) session.notice("some files had errors and gave no results; see :reload");
    return tree.failed ? Status.error : status;
  }

  private async treeFor(session: Session, signal: AbortSignal, transforms: readonly TransformStep[]): Promise<Tree> {
    if (transforms.length === 0) return this.tree ?? this.load(session, signal);
    const kinds = transforms.map(({ kind }) => kind);
    if (kinds.includes("overlay")) return this.transformed(session, signal, transforms);
    const key = kinds.join();
    if (this.lastTransformed?.key !== key)
      this.lastTransformed = { key, tree: await this.transformed(session, signal, transforms) };
    return this.lastTransformed.tree;
  }

  private async transformed(
    session: Session,
    signal: AbortSignal,
    transforms: readonly TransformStep[],
  ): Promise<Tree> {
    const { commandLine } = session;
    const paths = commandLine.args.length > 0 || commandLine.has("files-from") ? commandLine.args : ["."];
    const settings = session.reporting(() => settingsOf(session, transforms));
    const input = await openInput(session, settings, paths);
    if (input.units.length === 0) throw new DiagnosticError();
    const { workspace } = input;
    const documents: Match[] = [];
    const progress = (done: number, total: number): void => session.progress(done, total);
    await each(session, signal, scan(input, { progress }), (document) => {
      documents.push(document);
      return true;
    });
    return { documents, workspace, style: styleOf(session, input), failed: session.failed };
  }
}

export function loadedText({ workspace, style: { deployments }, failed }: Tree): string {
  const loaded =
    deployments === undefined ? counted(workspace.files.length, "file") : counted(deployments, "deployment");
  return `loaded ${loaded}${failed ? ", with errors" : ""}`;
}
