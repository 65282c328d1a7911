import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { type CommandLine, refuse } from "../args/command-line.js";
import { argsOf } from "../args/settings.js";
import { diagnosticsOf } from "../io/failure.js";
import { ClosedPipe } from "../io/machine.js";
import { Session, Status } from "../io/session.js";
import { completions } from "../repl/complete.js";
import { flagsText, HELP, readDirective } from "../repl/directives.js";
import { Explorer, loadedText } from "../repl/explorer.js";
import { Lines } from "../repl/lines.js";

class Repl {
  private readonly explorer: Explorer;
  private readonly lines: Lines;
  private running = new AbortController();
  private left = false;

  constructor(private readonly outer: Session) {
    this.explorer = new Explorer(outer.call, outer.host);
    this.lines = new Lines(outer, {
      prompt: () => (this.explorer.call.has("effective") ? "hclq -e> " : "hclq> "),
      complete: (text) => completions(text, this.explorer.call, this.explorer.tree?.documents ?? []),
      interrupt: () => this.running.abort(),
    });
  }

  async run(): Promise<Status> {
    const { explorer, lines } = this;
    try {
      await this.load(explorer.call, "; :help lists the commands");
      if (!explorer.tree && !this.running.signal.aborted) return Status.error;
      while (!this.left) {
        const line = (await lines.next())?.trim();
        if (line === undefined) break;
        if (line !== "" && !line.startsWith("#")) await (line.startsWith(":") ? this.obey(line) : this.answer(line));
      }
      return explorer.tree?.failed ? Status.error : Status.success;
    } finally {
      lines.close();
    }
  }

  /** Gives a line a session of its own. Whatever goes wrong ends only that line, unless the output is lost. */
  private async attempt(call: CommandLine, work: (session: Session, signal: AbortSignal) => unknown): Promise<void> {
    const session = new Session(call, this.outer.machine, this.explorer.host);
    this.running = new AbortController();
    const { signal } = this.running;
    try {
      await work(session, signal);
    } catch (thrown) {
      if (thrown instanceof ClosedPipe || (thrown as NodeJS.ErrnoException).syscall === "write") throw thrown;
      if (signal.aborted && !(thrown instanceof DiagnosticError)) session.notice("interrupted");
      else session.report(...diagnosticsOf(thrown));
    }
    session.end();
  }

  private load(call: CommandLine, more = ""): Promise<void> {
    return this.attempt(call, async (session, signal) => {
      const tree = await this.explorer.load(session, signal);
      if (this.lines.interactive) session.notice(loadedText(tree) + more);
    });
  }

  private answer(query: string): Promise<void> {
    return this.attempt(this.explorer.call, async (session, signal) => {
      const status = await this.explorer.query(session, signal, query);
      if (status === Status.negative && this.lines.interactive) session.notice("no match");
    });
  }

  private obey(line: string): Promise<void> {
    const { explorer } = this;
    return this.attempt(explorer.call, async (session) => {
      const directive = readDirective(line, explorer.call);
      if (directive.kind === "quit") this.left = true;
      else if (directive.kind === "help") session.print(HELP);
      else if (directive.kind === "flags") session.print(`${flagsText(explorer.call) || "(none)"}\n`);
      else if (directive.kind !== "change") {
        explorer.forget();
        await this.load(explorer.call);
      } else if (directive.loads) await this.load(checkedCall(directive.call));
      else explorer.call = checkedCall(directive.call);
    });
  }
}

/** Refuses what would make every later line fail. */
function checkedCall(call: CommandLine): CommandLine {
  argsOf(call);
  if ([...call.args, ...call.texts("files-from"), ...call.texts("env-file")].includes("-"))
    refuse("standard-input-is-taken", "The prompt reads its queries from there. Name a file or a directory.");
  return call;
}

export function run(session: Session): Promise<Status> {
  checkedCall(session.call);
  return new Repl(session).run();
}
