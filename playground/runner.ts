// Hands states to the worker, and gives the outcome of the latest.

import type { Outcome } from "./outcome.js";
import type { State } from "./state.js";

/** The bundle of worker.ts, which the build puts in. A page from `file://` can load no other file. */
declare const WORKER_SOURCE: string;

/** A newer state waits this long for the run before it, which is then stopped. */
const PATIENCE_MS = 1000;
const TIME_LIMIT_MS = 20_000;

const failure = (title: string, detail: string): Outcome => ({
  text: "",
  messages: [{ level: "error", title, detail }],
  summary: "No answer",
});

export class Runner {
  private readonly script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private worker: Worker | undefined = undefined;
  /** Set while the worker is busy. */
  private timer: ReturnType<typeof setTimeout> | undefined = undefined;
  private waiting: State | undefined = undefined;

  constructor(private readonly show: (outcome: Outcome) => void) {}

  run(state: State): void {
    if (this.timer === undefined) {
      this.worker ??= this.newWorker();
      this.worker.postMessage(state);
      this.stopAfter(TIME_LIMIT_MS);
      return;
    }
    if (!this.waiting) this.stopAfter(PATIENCE_MS);
    this.waiting = state;
  }

  private newWorker(): Worker {
    const worker = new Worker(this.script);
    worker.onmessage = ({ data }: MessageEvent<Outcome>) => this.finish(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(failure("The run failed", event.message ?? "This browser cannot start a worker."));
    };
    return worker;
  }

  private stopAfter(milliseconds: number): void {
    clearTimeout(this.timer);
    const detail = `It took more than ${TIME_LIMIT_MS / 1000} seconds. The command has no such limit.`;
    this.timer = setTimeout(() => this.stop(failure("The run was stopped", detail)), milliseconds);
  }

  private stop(outcome: Outcome): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(outcome);
  }

  /** The outcome of a state that has changed since is dropped, as its places no longer fit the text. */
  private finish(outcome: Outcome): void {
    const { waiting } = this;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.waiting = undefined;
    if (waiting) this.run(waiting);
    else this.show(outcome);
  }
}
