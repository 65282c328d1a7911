import { DiagnosticError, refuse } from "../../src/diagnostics/diagnostic.js";
import type { CommandLine } from "../args/command-line.js";
import { argsOf } from "../args/settings.js";
import { diagnosticsOf } from "../io/failure.js";
import { ClosedPipe } from "../io/machine.js";
import { Session, Status } from "../io/session.js";
import { completions } from "../repl/complete.js";
import { flagsText, HELP, readDirective } from "../repl/directives.js";
import { Explorer, loadedText } from "../repl/explorer.js";
import { Lines } from "../repl/lines.js";

function promptFor(commandLine: CommandLine): string {
  if (commandLine.has("deployments", "deployment")) return "hclq -E> ";
  return commandLine.has("effective") ? "hclq -e> " : "hclq> ";
}

/** These need no colon, unless the files have a block or an attribute of that name. */
const BARE_COMMANDS = ["help", "exit", "quit"];

class Repl {
  private readonly explorer: Explorer;
  private readonly lines: Lines;
  private running = new AbortController();
  private left = false;

  constructor(private readonly outer: Session) {
    this.explorer = new Explorer(outer.commandLine, outer.host);
    this.lines = new Lines(outer, {
      prompt: () => promptFor(this.explorer.commandLine),
      complete: (text) => completions(text, this.explorer.commandLine, this.explorer.tree?.documents ?? []),
      interrupt: () => this.running.abort(),
    });
  }

  async run(): Promise<Status> {
    const { explorer, lines } = this;
    try {
      await this.load(explorer.commandLine, "; :help lists the commands");
      if (!explorer.tree && !this.running.signal.aborted) return Status.error;
      while (!this.left) {
        const line = (await lines.next())?.trim();
        if (line === undefined) break;
        if (line.startsWith(":")) await this.obey(line);
        else if (BARE_COMMANDS.includes(line) && !explorer.hasName(line)) await this.obey(`:${line}`);
        else if (line !== "" && !line.startsWith("#")) await this.answer(line);
      }
      return explorer.tree?.failed ? Status.error : Status.success;
    } finally {
      lines.close();
    }
  }

  /** Gives a line a session of its own. Whatever goes wrong ends only that line, unless the output is lost. */
  private async attempt(
    commandLine: CommandLine,
    work: (session: Session, signal: AbortSignal) => unknown,
  ): Promise<void> {
    const session = new Session(commandLine, this.outer.machine, this.explorer.host);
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

  private load(commandLine: CommandLine, more = ""): Promise<void> {
    return this.attempt(commandLine, async (session, signal) => {
      const tree = await this.explorer.load(session, signal);
      if (this.lines.interactive) session.notice(loadedText(tree) + more);
    });
  }

  private answer(query: string): Promise<void> {
    return this.attempt(this.explorer.commandLine, async (session, signal) => {
      const status = await this.explorer.query(session, signal, query);
      if (status === Status.negative && this.lines.interactive) session.notice("no match");
    });
  }

  private obey(line: string): Promise<void> {
    const { explorer } = this;
    return this.attempt(explorer.commandLine, async (session) => {
      const directive = readDirective(line, explorer.commandLine);
      if (directive.kind === "quit") this.left = true;
      else if (directive.kind === "help") session.print(HELP);
      else if (directive.kind === "flags") session.print(`${flagsText(explorer.commandLine) || "(none)"}\n`);
      else if (directive.kind !== "change") {
        explorer.forget();
        await this.load(explorer.commandLine);
      } else if (directive.loads) await this.load(checkedCall(directive.commandLine));
      else explorer.commandLine = checkedCall(directive.commandLine);
    });
  }
}

/** Refuses what would make every later line fail. */
function checkedCall(commandLine: CommandLine): CommandLine {
  argsOf(commandLine);
  if ([...commandLine.args, ...commandLine.texts("files-from"), ...commandLine.texts("dotenv")].includes("-"))
    refuse("standard-input-is-taken", "The prompt reads its queries from there. Name a file or a directory.");
  return commandLine;
}

export function run(session: Session): Promise<Status> {
  checkedCall(session.commandLine);
  return new Repl(session).run();
}
