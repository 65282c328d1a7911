import type { MessagePort, ResourceLimits, Worker } from "node:worker_threads";
import { errorCode } from "../../engine/node/disk.js";
import type { Input, Unit } from "../../engine/open.js";
import { fileCountOf, workOf } from "../../engine/open.js";
import { hintsFor } from "../../query/hints/hints.js";
import { isEachStage, type Program } from "../../query/language/compile.js";
import { type Split, splitOf } from "../../query/stages/split.js";
import { Workspace } from "../../workspace/workspace.js";
import type { Results } from "../io/results.js";
import { OWN_CSI, type Session } from "../io/session.js";
import type { View } from "../io/view.js";
import { restoreCompiler } from "../launch/compiler.js";
import { Board } from "./board.js";
import { roomForThreads } from "./room.js";
import { confirmed, type Events, Scanner } from "./scanner.js";
import { merged, type Printed, type Share, UNSPLITTABLE } from "./shares.js";
import type { Assignment, Message, Summary } from "./worker.js";

// Most runs have one thread, and are spared the time that these take to load.
const os = (): typeof import("node:os") => process.getBuiltinModule("node:os");
const threads = (): typeof import("node:worker_threads") => process.getBuiltinModule("node:worker_threads");

/** Each thread has a heap of its own, so more would cost more memory than they save time. */
const MOST_BY_DEFAULT = 4;
const MOST_THREADS = 64;
const BATCH_FILES = 24;
/** A worker's stack is larger than the main thread's, so that no input fails on a worker alone. */
const STACK_MIB = 4;

export interface Job {
  readonly program: Program;
  readonly input: Input;
  readonly view: View;
}

/** Runs of units, each with about `size` files. */
function batchesOf(units: readonly Unit[], size: number): Unit[][] {
  const batches: Unit[][] = [];
  let files = Number.POSITIVE_INFINITY;
  for (const unit of units) {
    if (files >= size) {
      batches.push([]);
      files = 0;
    }
    batches.at(-1)?.push(unit);
    files += workOf(unit);
  }
  return batches;
}

/** Without transforms a thread holds one file at a time, so more room for new objects would only take memory. */
const PLAIN_YOUNG_MIB = 24;

function limitsFor({ workspace }: Input): ResourceLimits {
  const isPlain = workspace.settings.steps.length === 0;
  return { stackSizeMb: STACK_MIB, ...(isPlain && { maxYoungGenerationSizeMb: PLAIN_YOUNG_MIB }) };
}

const NOT_STARTED = "ERR_WORKER_INIT_FAILED";

/** Undefined if the system allows no more threads. */
function newWorker(script: string, workerData: Assignment, resourceLimits: ResourceLimits): Worker | undefined {
  try {
    return new (threads().Worker)(script, {
      workerData,
      transferList: [workerData.port],
      resourceLimits,
    });
  } catch (thrown) {
    if (errorCode(thrown) === NOT_STARTED) return undefined;
    throw thrown;
  }
}

class Pool {
  private readonly board = new Board();
  private readonly scanner: Scanner;
  private readonly waiting = new Map<number, Events>();
  private readonly summaries: Summary[] = [];
  /** The ports of the workers that have more to say. */
  private readonly ports = new Set<MessagePort>();
  private readonly workers: Worker[] = [];
  private failure: unknown = undefined;
  private wake: () => void = () => {};
  private done = 0;
  private readonly split: Split | undefined;
  /** With a whole-stream stage, nothing is printed before the last batch. */
  private readonly held: Events[] = [];
  private isUnsplittable = false;
  private readonly workspace: Workspace;

  constructor(
    private readonly session: Session,
    private readonly job: Job,
    private readonly results: Results,
    private readonly batches: readonly Unit[][],
  ) {
    const { workspace } = job.input;
    this.split = splitOf(job.program.stages);
    // A run that may have to start again leaves the input's own workspace as it is.
    this.workspace = this.split ? new Workspace(workspace.host, workspace.settings, workspace.files) : workspace;
    this.scanner = new Scanner(this.workspace, job.program, job.view);
  }

  start(script: string, tuneAfter: number | undefined): void {
    const { session, job, batches, board } = this;
    const { port1: own, port2: port } = new (threads().MessageChannel)();
    const workerData: Assignment = {
      commandLine: session.commandLine,
      directory: session.machine.directory,
      environment: { ...session.machine.environment },
      files: job.input.workspace.files,
      batches,
      style: { many: job.view.style.many, deployments: job.view.style.deployments },
      width: session.width,
      colourStart: session.paint("dim", "") === "" ? undefined : OWN_CSI,
      tuneAfter,
      memory: board.memory,
      port,
    };
    const worker = newWorker(script, workerData, limitsFor(job.input));
    if (!worker) return;
    worker.on("error", (thrown) => {
      // A worker that could not start has claimed no batch, so the others do its share.
      if (errorCode(thrown) === NOT_STARTED) this.ports.delete(own);
      else this.failure ??= thrown;
      this.wake();
    });
    own.on("message", (message: Message) => this.receive(own, message));
    this.ports.add(own);
    this.workers.push(worker);
  }

  async run(): Promise<boolean> {
    const { board, batches } = this;
    try {
      let exhausted = false;
      while (board.printed < batches.length || this.ports.size > 0) {
        if (!exhausted && !board.isFull) {
          const batch = board.claim();
          exhausted = batch >= batches.length;
          if (!exhausted) this.waiting.set(batch, this.scanner.scan(batches[batch] as Unit[]));
        } else await this.nextMessage();
        if (this.failure) throw this.failure;
        this.printWhatIsNext();
        if (this.isUnsplittable) return false;
      }
      if (this.split) this.printMerged(this.split);
      const { loaded } = this.job.input.workspace.called;
      for (const thread of [...this.summaries, this.workspace.called])
        for (const directory of thread.loaded) loaded.add(directory);
      const suspicions = [this.scanner.end(), ...this.summaries];
      const observed = suspicions.map(({ observations }) => observations);
      this.session.report(...confirmed(suspicions), ...hintsFor(this.job.program.stages, observed));
      return true;
    } finally {
      for (const worker of this.workers) worker.terminate();
    }
  }

  /** Settles when a worker has sent something, or has failed. */
  private nextMessage(): Promise<void> {
    return new Promise((resolve) => {
      this.wake = resolve;
    });
  }

  private receive(port: MessagePort, message: Message): void {
    if ("batch" in message) this.waiting.set(message.batch, message.events);
    else {
      this.summaries.push(message);
      this.ports.delete(port);
      port.close();
    }
    this.wake();
  }

  private hold(events: Events): void {
    this.held.push(events);
    this.isUnsplittable ||= events.some((event) => "kind" in event && event.kind === UNSPLITTABLE.kind);
  }

  private print(events: Printed): void {
    for (const event of events) {
      if ("kind" in event) this.results.take(event);
      else this.session.report(event);
    }
  }

  private printMerged(split: Split): void {
    const events = this.held.flat() as (Printed[number] | Share)[];
    this.session.reporting(() => this.print(merged(split, events, (feed) => this.scanner.summarize(feed))));
  }

  private printWhatIsNext(): void {
    const { board, session, waiting } = this;
    for (const port of this.ports) {
      for (let next = threads().receiveMessageOnPort(port); next; next = threads().receiveMessageOnPort(port))
        this.receive(port, next.message);
    }
    session.reporting(() => {
      for (let events = waiting.get(board.printed); events; events = waiting.get(board.printed)) {
        if (this.split) this.hold(events);
        else this.print(events as Printed);
        waiting.delete(board.printed);
        this.done += this.batches[board.printed]?.length ?? 0;
        board.notePrinted();
      }
    });
    session.progress(this.done, this.job.input.units.length);
  }
}

/**
 * Gives false if the query must run on one thread after all. Nothing has then been printed.
 * @param jobs How many threads were asked for.
 */
export async function scanInThreads(
  session: Session,
  job: Job,
  results: Results,
  jobs: number | undefined,
): Promise<boolean> {
  const { stages } = job.program;
  const wanted = Math.min(
    jobs ?? Math.min(os().availableParallelism(), MOST_BY_DEFAULT),
    MOST_THREADS,
    1 + roomForThreads(),
  );
  if (wanted === 1 || !(stages.every(isEachStage) || splitOf(stages))) return false;
  const batches = batchesOf(job.input.units, Math.min(BATCH_FILES, fileCountOf(job.input) / wanted / 4));
  const pool = new Pool(session, job, results, batches);
  const workers = Math.min(wanted, batches.length) - 1;
  const tuneAfter = workers > 0 && restoreCompiler() ? workers : undefined;
  for (let count = 0; count < workers; count++) pool.start(session.machine.workerScript as string, tuneAfter);
  return pool.run();
}
