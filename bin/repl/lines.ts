// Where the lines come from: a person at a terminal, or a pipe.
import { type Completer, createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { Session } from "../io/session.js";
import { HISTORY_SIZE, History } from "./history.js";

export interface Listener {
  prompt(): string;
  /** Gets the text before the cursor, with the lines that it continues. */
  complete: Completer;
  /** Ctrl-C was pressed while a line was being answered. */
  interrupt(): void;
}

export class Lines {
  readonly interactive: boolean;
  private readonly reader: ReturnType<typeof createInterface>;
  private readonly source: AsyncIterator<string>;
  private readonly history: History | undefined;
  /** The lines so far that ended in a backslash. */
  private continued = "";
  /** How many lines were typed ahead, and how many of those Ctrl-C has dropped. */
  private waiting = 0;
  private dropped = 0;
  private state: "busy" | "asking" | "closed" = "busy";

  constructor(
    private readonly session: Session,
    private readonly listener: Listener,
  ) {
    const { machine } = session;
    const { stdin, stderr } = machine;
    this.interactive = stdin.kind() === "terminal" && stderr.columns() !== undefined;
    this.history = this.interactive ? new History(machine, (message) => session.notice(message)) : undefined;
    // The prompt goes to standard error, so that the results alone can be redirected.
    const output = new Writable({
      write(data: Uint8Array, _, done) {
        stderr.write(data);
        done();
      },
    });
    this.reader = createInterface({
      input: stdin.stream(),
      output: Object.defineProperty(output, "columns", { get: () => stderr.columns() }),
      terminal: this.interactive,
      history: this.history?.read(),
      historySize: HISTORY_SIZE,
      removeHistoryDuplicates: true,
      crlfDelay: Number.POSITIVE_INFINITY,
      completer: (line: string) => listener.complete(this.continued + line),
    });
    this.reader.on("line", () => {
      this.waiting++;
      if (this.state === "asking") this.state = "busy";
    });
    this.reader.on("SIGINT", () => {
      this.dropped = this.waiting;
      this.continued = "";
      if (this.state === "asking") this.cancel();
      else listener.interrupt();
    });
    this.reader.on("SIGCONT", () => this.reader.prompt(true));
    this.reader.on("close", () => {
      if (this.interactive && this.state === "asking") stderr.write("\n");
      this.state = "closed";
    });
    this.source = this.reader[Symbol.asyncIterator]();
  }

  /** The next line with those that continue it. Undefined at the end of the input. */
  async next(): Promise<string | undefined> {
    for (;;) {
      this.ask();
      const { done, value: line } = await this.source.next();
      this.waiting--;
      if (this.dropped > 0) {
        this.dropped--;
        continue;
      }
      if (done && this.continued === "") return undefined;
      if (!done) this.history?.add(line);
      const text = this.continued + (done ? "" : line);
      this.continued = text.endsWith("\\") ? `${text.slice(0, -1)} ` : "";
      if (this.continued === "") return text;
    }
  }

  close(): void {
    this.reader.close();
  }

  private ask(): void {
    if (!this.interactive || this.state === "closed" || this.waiting > 0) return;
    this.state = "asking";
    const prompt = this.listener.prompt();
    this.reader.setPrompt(this.continued === "" ? prompt : "... ".padStart(prompt.length));
    this.reader.prompt(true);
  }

  /** Drops what was typed, as a shell does. */
  private cancel(): void {
    const { reader, session } = this;
    reader.write("", { ctrl: true, name: "e" });
    session.machine.stderr.write(reader.line === "" ? "^C  (Ctrl-D or :quit leaves)\n" : "^C\n");
    // Without this, readline would redraw over the rows that the dropped text took.
    Object.assign(reader, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
    this.ask();
  }
}
