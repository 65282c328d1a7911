// The counters that the threads of a run share.
const CLAIMED = 0;
const PRINTED = 1;
const STARTED = 2;

/** How many batches the threads may be ahead of the output. It bounds the memory of results that wait. */
const WINDOW = 32;

export class Board {
  private readonly counters: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)) {
    this.counters = new Int32Array(memory);
  }

  get printed(): number {
    return Atomics.load(this.counters, PRINTED);
  }

  /** Whether the next batch would be too far ahead. */
  get isFull(): boolean {
    return Atomics.load(this.counters, CLAIMED) - this.printed >= WINDOW;
  }

  /** The index of a batch that no other thread gets. */
  claim(): number {
    return Atomics.add(this.counters, CLAIMED, 1);
  }

  /** Gives how many workers have started, with this one. */
  noteStarted(): number {
    return Atomics.add(this.counters, STARTED, 1) + 1;
  }

  notePrinted(): void {
    Atomics.add(this.counters, PRINTED, 1);
    Atomics.notify(this.counters, PRINTED);
  }

  /** Blocks a worker until the output has come near a batch. */
  awaitTurn(batch: number): void {
    let printed = this.printed;
    while (batch - printed >= WINDOW) {
      Atomics.wait(this.counters, PRINTED, printed);
      printed = this.printed;
    }
  }
}
