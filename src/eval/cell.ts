// Lazy values. A cell is computed at its first read and once, and it keeps the diagnostics that this gave.

import { type Diagnostic, error } from "../diagnostics/diagnostic.js";
import { checkMemory } from "../diagnostics/memory.js";
import type { Span } from "../diagnostics/source.js";
import type { Cause } from "../values/cause.js";

/** What users call a cell, and where it is written. */
export interface Label {
  readonly subject: string;
  readonly at?: Span | undefined;
  /** Where the value came from, if that is no place in a file: `--var`. */
  readonly via?: string | undefined;
  /** Set if the value is only assumed: a sentence that says so, which ends the diagnostics of whatever reads it. */
  readonly assumption?: string | undefined;
}

/** Collects diagnostics, each once. */
export class Reporter {
  // Most reporters get no diagnostic, so both are made at their first use.
  private replayed: WeakSet<Cell<unknown>> | undefined = undefined;
  private seen: Set<string> | undefined = undefined;

  constructor(private readonly receive: (diagnostic: Diagnostic) => void) {}

  add(diagnostic: Diagnostic): void {
    const key = `${faultKey(diagnostic)}\n${diagnostic.deployments ?? ""}`;
    this.seen ??= new Set();
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.receive(diagnostic);
  }

  /** @internal Notes that it gets the diagnostics of a cell, and gives false if it has had them. */
  isNewCell(cell: Cell<unknown>): boolean {
    this.replayed ??= new WeakSet();
    if (this.replayed.has(cell)) return false;
    this.replayed.add(cell);
    return true;
  }
}

/** The same expression may fail in many instances, with another value in its detail each time. That is one fault. */
export const faultKey = ({ summary, detail, range, severity }: Diagnostic): string =>
  `${summary}\n${range ? `${range.file}:${range.start.offset}` : ""}\n${range && severity === "warning" ? "" : detail}`;

let reporter: Reporter | undefined;
/** The cells being computed, outermost first. Those below `base` are waiting, and are not on the JavaScript stack. */
let running: Cell<unknown>[] = [];
let base = 0;

/** How many cells may be computed inside each other before the stack is unwound. */
const MAX_DEPTH = 48;
const UNWIND = Symbol("unwind");

export const isOutOfStack = (thrown: unknown): boolean =>
  thrown instanceof RangeError && thrown.message.includes("call stack");

/** A few deeply nested expressions can use up the stack before `MAX_DEPTH`. The innermost then starts again, alone. */
export function retryOnFreshStack(thrown: unknown): void {
  if (running.length - base > 1 && isOutOfStack(thrown)) throw UNWIND;
}

/**
 * Runs an action whose diagnostics, and those of the cells that it reads, go to `target`. Inside a cell's computation
 * it is still a call of its own: that cell gets none of its diagnostics, and is never restarted on its account.
 */
export function reportingTo<T>(target: Reporter, action: () => T): T {
  const outer = { reporter, running, base };
  reporter = target;
  running = [];
  base = 0;
  try {
    return action();
  } finally {
    ({ reporter, running, base } = outer);
  }
}

/** Runs an action and gives its diagnostics beside its result. */
export function collecting<T>(action: () => T): { result: T; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  return { result: reportingTo(new Reporter((found) => diagnostics.push(found)), action), diagnostics };
}

/** Runs code that must not be interrupted and started again, such as a program's own. Its diagnostics are passed on. */
export function uninterrupted<T>(action: () => T): T {
  const { result, diagnostics } = collecting(action);
  for (const diagnostic of diagnostics) report(diagnostic);
  return result;
}

/** Reports a problem of the cell being computed, or else of the current action. */
export function report(diagnostic: Diagnostic): void {
  const cell = running.at(-1);
  if (cell) cell.note(diagnostic);
  else reporter?.add(diagnostic);
}

/** The cell being computed. */
export const runningCell = (): Cell<unknown> | undefined => running.at(-1);

/** Notes that the cell being computed makes a secret. */
export function conceal(): void {
  const cell = running.at(-1);
  if (cell) cell.conceals = true;
}

/** What the cell being computed has assumed so far. */
export const currentAssumption = (): string | undefined => running.at(-1)?.assumption;

/** The kind and the place of a problem in the making of a secret. Its detail and its line could quote the secret. */
export function withoutData({ snippet: _, ...diagnostic }: Diagnostic): Diagnostic {
  return { ...diagnostic, detail: "The detail could give away a sensitive value. To see it, pass --show-sensitive." };
}

const FEW_INPUTS = 16;

export class Cell<T> {
  /** Whether it makes a secret, which its expression or its inputs would give away. */
  conceals = false;
  /** The cells that its computation read, each once. Most read few, and a list is cheaper to make than a set. */
  inputs: Cell<unknown>[] | Set<Cell<unknown>> | undefined = undefined;
  private state: "new" | "running" | "done" = "new";
  private value: T | undefined = undefined;
  protected notes: Diagnostic[] | undefined = undefined;
  /** Whether it, or a cell that it read, has diagnostics. */
  private troubled = false;
  /** The assumption of a cell that it read, however indirectly. */
  assumption: string | undefined = undefined;

  /**
   * @param compute May be started more than once, so it must change nothing before it returns.
   * @param inCycle Stands for the value where computing it needs the value itself.
   */
  constructor(
    protected readonly compute: () => T,
    private readonly inCycle: (cause: Cause) => T,
    readonly label?: Label | undefined,
  ) {}

  get(): T {
    if (this.state === "running") return this.cycle();
    const reader = running.at(-1);
    if (this.state === "new") this.start();
    if (reader) {
      reader.addInput(this);
      reader.troubled ||= this.troubled;
      reader.assumption ??= this.assumption ?? this.label?.assumption;
    } else if (this.troubled && reporter) this.replay(reporter);
    return this.value as T;
  }

  private addInput(cell: Cell<unknown>): void {
    const { inputs } = this;
    if (inputs === undefined) this.inputs = [cell];
    else if (!Array.isArray(inputs)) inputs.add(cell);
    else if (!inputs.includes(cell) && inputs.push(cell) > FEW_INPUTS) this.inputs = new Set(inputs);
  }

  /** The value, without making this cell an input of the reader or passing its diagnostics on. */
  protected getQuietly(): T {
    if (this.state === "running") return this.cycle();
    if (this.state === "new") this.start();
    return this.value as T;
  }

  /** What the cell keeps as its value. */
  protected result(): T {
    return this.compute();
  }

  private start(): void {
    const isOutermost = running.length === 0;
    this.state = "running";
    running.push(this);
    if (isOutermost) Cell.drain();
    else if (running.length - base > MAX_DEPTH) throw UNWIND;
    else this.settle();
  }

  /** @internal */
  note(diagnostic: Diagnostic): void {
    this.notes ??= [];
    const { assumption } = this;
    this.notes.push(assumption ? { ...diagnostic, detail: `${diagnostic.detail} ${assumption}` } : diagnostic);
    this.troubled = true;
  }

  private settle(): void {
    checkMemory();
    this.notes = undefined;
    this.value = this.result();
    this.state = "done";
    running.pop();
  }

  /** Computes the waiting cells from the innermost out, each on a fresh stack, so that a chain may have any length. */
  private static drain(): void {
    for (let cell = running.at(-1); cell; cell = running.at(-1)) {
      base = running.length - 1;
      try {
        cell.settle();
      } catch (thrown) {
        if (thrown === UNWIND || (running.length - base > 1 && isOutOfStack(thrown))) continue;
        for (const abandoned of running.splice(0)) abandoned.state = "new";
        throw thrown;
      }
    }
  }

  private cycle(): T {
    const cells = running.slice(Math.max(0, running.lastIndexOf(this)));
    const labels = cells.flatMap(({ label }) => label ?? []);
    const [first] = labels;
    if (!first) return this.namelessCycle(cells);
    const names = [...labels, first].map(({ subject }) => subject);
    const chain = names.length > 12 ? [...names.slice(0, 6), `… ${names.length - 9} more`, ...names.slice(-3)] : names;
    report(error("cycle", `${first.subject} depends on itself: ${chain.join(" → ")}.`, first.at));
    return this.inCycle({ subject: first.subject, reason: "depends on itself", at: first.at });
  }

  /** A cycle through no named value, as where a `count` refers to its own block. */
  private namelessCycle(cells: readonly Cell<unknown>[]): T {
    const at = cells.find(({ place }) => place)?.place;
    report(error("cycle", "This value depends on itself.", at));
    return this.inCycle({ subject: "the value", reason: "depends on itself", at });
  }

  /** Where what it computes is written, for a cell without a label. */
  protected get place(): Span | undefined {
    return undefined;
  }

  /** Reports the diagnostics of this cell and of all that it read. What went into a secret is not quoted. */
  private replay(target: Reporter): void {
    const pending = [{ cell: this as Cell<unknown>, withinSecret: false }];
    for (const { cell, withinSecret } of pending) {
      if (!cell.troubled || !target.isNewCell(cell)) continue;
      for (const diagnostic of cell.notes ?? []) {
        target.add(withinSecret && diagnostic.severity === "warning" ? withoutData(diagnostic) : diagnostic);
      }
      for (const input of cell.inputs ?? []) pending.push({ cell: input, withinSecret: withinSecret || cell.conceals });
    }
  }
}
