// From the words of a command line to an exit status.
import { DiagnosticError } from "../src/diagnostics/diagnostic.js";
import { watchMemory } from "../src/diagnostics/memory.js";
import { CommandLine, readCommandLine } from "./args/command-line.js";
import type { CommandName } from "./args/command-table.js";
import { withImpliedArguments } from "./args/implied-arguments.js";
import { diagnosticsOf } from "./io/failure.js";
import { checkHeap, HeapFull } from "./io/heap.js";
import { ClosedPipe, type Machine } from "./io/machine.js";
import { Session, Status } from "./io/session.js";

export interface Code {
  /** May throw a `DiagnosticError`. After any reported error the status is 2, whatever it returns. */
  run(session: Session): Status | Promise<Status>;
}

export type CodeName = CommandName | "help" | "version";

/** Gives the code of a command. */
type CodeLoader = (name: CodeName) => Code | Promise<Code>;

function withMeantCommandLine(session: Session): Session {
  const commandLine = session.reporting(() => withImpliedArguments(session));
  return commandLine === session.commandLine ? session : new Session(commandLine, session.machine);
}

async function runCommand(session: Session, load: CodeLoader): Promise<Status> {
  const { commandLine } = session;
  const general = (["help", "version"] as const).find((flag) => commandLine.has(flag));
  if (!general) commandLine.check();
  const { run } = await load(general ?? commandLine.name);
  return session.reporting(() => run(session));
}

/** @param commandLine What the words give, if the caller has read them. */
export async function dispatch(
  words: readonly string[],
  machine: Machine,
  load: CodeLoader,
  commandLine?: CommandLine,
): Promise<Status> {
  let session: Session | undefined;
  watchMemory(checkHeap);
  try {
    session = new Session(commandLine ?? readCommandLine(words), machine);
    session = withMeantCommandLine(session);
    const status = await runCommand(session, load);
    session.end();
    return session.failed ? Status.error : status;
  } catch (thrown) {
    if (thrown instanceof ClosedPipe) {
      if (!session?.failed) return session?.verdict ?? Status.success;
      session.end();
      return Status.error;
    }
    if (machine.environment.HCLQ_DEBUG && !(thrown instanceof DiagnosticError)) throw thrown;
    return fail(session ?? bareSession(words, machine), thrown);
  }
}

/** For a run whose command line was not read. A script that asked for JSON still expects it. */
function bareSession(words: readonly string[], machine: Machine): Session {
  const asJson = /(?:^|\0)--diags[=\0]json(?:\0|$)/.test(words.join("\0"));
  return new Session(new CommandLine("query", false, [], [], asJson ? [{ name: "diags", text: "json" }] : []), machine);
}

function fail(session: Session, thrown: unknown): Status {
  try {
    session.report(...diagnosticsOf(thrown));
    session.end();
  } catch {
    // Neither stream takes anything more. The status says that the run failed.
  }
  return Status.error;
}

/** Reports that another process, which ran these words, has filled its heap. */
export const reportFullHeap = (words: readonly string[], machine: Machine): Status =>
  fail(bareSession(words, machine), new HeapFull());
