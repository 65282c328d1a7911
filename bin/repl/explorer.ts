// The files that the prompt has loaded, and queries on them.

import { setImmediate } from "node:timers/promises";
import { open } from "../../engine/open.js";
import { scan } from "../../engine/scan.js";
import type { Match } from "../../query/match/match.js";
import { Pipeline } from "../../query/stages/pipeline.js";
import type { Host } from "../../src/base/host.js";
import { counted, DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import type { TransformStep } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import type { CommandLine } from "../args/command-line.js";
import { programOf, settingsOf } from "../args/settings.js";
import { inputFiles, isMany } from "../io/inputs.js";
import { receiverOf } from "../io/query-events.js";
import { Results } from "../io/results.js";
import { type Session, Status } from "../io/session.js";
import { viewOf } from "../io/view.js";
import { snapshotOf } from "./snapshot.js";

export interface Tree {
  readonly documents: readonly Match[];
  readonly fileCount: number;
  readonly many: boolean;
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

  async query(session: Session, signal: AbortSignal, text: string): Promise<Status> {
    const program = session.reporting(() => programOf(session.commandLine, text));
    const tree = await this.treeFor(session, signal, program.transforms);
    const view = viewOf(session, tree.many);
    const results = new Results(session, view);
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
    const { host, commandLine } = session;
    const paths = commandLine.args.length > 0 || commandLine.has("files-from") ? commandLine.args : ["."];
    const input = session.reporting(() =>
      open(new Workspace(host, settingsOf(session, transforms), inputFiles(session, paths))),
    );
    if (input.units.length === 0) throw new DiagnosticError();
    const { workspace } = input;
    const documents: Match[] = [];
    const progress = (done: number, total: number): void => session.progress(done, total);
    await each(session, signal, scan(input, { progress }), (document) => {
      documents.push(document);
      return true;
    });
    const many = isMany(session, workspace.files) || workspace.has("modules");
    return { documents, many, fileCount: workspace.files.length, failed: session.failed };
  }
}

export const loadedText = ({ fileCount, failed }: Tree): string =>
  `loaded ${counted(fileCount, "file")}${failed ? ", with errors" : ""}`;
