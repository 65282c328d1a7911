import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Input, Unit } from "../../engine/open.js";
import { fileCountOf, workOf } from "../../engine/open.js";
import { hintsFor } from "../../query/hints/hints.js";
import type { Program } from "../../query/language/compile.js";
import type { Results } from "../io/results.js";
import { OWN_CSI, type Session } from "../io/session.js";
import type { View } from "../io/view.js";
import { restoreCompiler } from "../launch/compiler.js";
import { Board } from "./board.js";
import { confirmed, type Events, Scanner, type Suspicions } from "./scanner.js";
import type { Assignment, Message } from "./worker.js";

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

class Pool {
  private readonly board = new Board();
  private readonly scanner: Scanner;
  private readonly waiting = new Map<number, Events>();
  private readonly suspicions: Suspicions[] = [];
  /** The ports of the workers that have more to say. */
  private readonly ports = new Set<MessagePort>();
  private readonly workers: Worker[] = [];
  private failure: unknown = undefined;
  private wake: () => void = () => {};
  private done = 0;

  constructor(
    private readonly session: Session,
    private readonly job: Job,
    private readonly results: Results,
    private readonly batches: readonly Unit[][],
  ) {
    this.scanner = new Scanner(job.input.workspace, job.program, job.view);
  }

  start(script: string, tuneAfter: number | undefined): void {
    const { session, job, batches, board } = this;
    const { port1: own, port2: port } = new MessageChannel();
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
    const worker = new Worker(script, { workerData, transferList: [port], resourceLimits: { stackSizeMb: STACK_MIB } });
    worker.on("error", (thrown) => {
      this.failure ??= thrown;
      this.wake();
    });
    own.on("message", (message: Message) => this.receive(own, message));
    this.ports.add(own);
    this.workers.push(worker);
  }

  async run(): Promise<void> {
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
      }
      const suspicions = [this.scanner.end(), ...this.suspicions];
      const observed = suspicions.map(({ observations }) => observations);
      this.session.report(...confirmed(suspicions), ...hintsFor(this.job.program.stages, observed));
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
      this.suspicions.push(message);
      for (const directory of message.loaded) this.job.input.workspace.called.loaded.add(directory);
      this.ports.delete(port);
      port.close();
    }
    this.wake();
  }

  private printWhatIsNext(): void {
    const { board, session, results, waiting } = this;
    for (const port of this.ports) {
      for (let next = receiveMessageOnPort(port); next; next = receiveMessageOnPort(port))
        this.receive(port, next.message);
    }
    session.reporting(() => {
      for (let events = waiting.get(board.printed); events; events = waiting.get(board.printed)) {
        for (const event of events) {
          if ("kind" in event) results.take(event);
          else session.report(event);
        }
        waiting.delete(board.printed);
        this.done += this.batches[board.printed]?.length ?? 0;
        board.notePrinted();
      }
    });
    session.progress(this.done, this.job.input.units.length);
  }
}

/** @param jobs How many threads were asked for. */
export function scanInThreads(session: Session, job: Job, results: Results, jobs: number | undefined): Promise<void> {
  const wanted = Math.min(jobs ?? Math.min(availableParallelism(), MOST_BY_DEFAULT), MOST_THREADS);
  const batches = batchesOf(job.input.units, Math.min(BATCH_FILES, fileCountOf(job.input) / wanted / 4));
  const pool = new Pool(session, job, results, batches);
  const workers = Math.min(wanted, batches.length) - 1;
  const tuneAfter = workers > 0 && restoreCompiler() ? workers : undefined;
  for (let count = 0; count < workers; count++) pool.start(session.machine.workerScript as string, tuneAfter);
  return pool.run();
}
