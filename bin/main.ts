// The command, as a function of its arguments and a machine.
import { DiagnosticError } from "../src/diagnostics/diagnostic.js";
import { watchMemory } from "../src/diagnostics/memory.js";
import { CommandLine, readCommandLine } from "./args/command-line.js";
import type { CommandName } from "./args/command-table.js";
import { withImpliedArguments } from "./args/implied-arguments.js";
import { diagnosticsOf } from "./io/failure.js";
import { checkHeap, HeapFull } from "./io/heap.js";
import { ClosedPipe, type Machine } from "./io/machine.js";
import { Session, Status } from "./io/session.js";

interface Code {
  /** May throw a `DiagnosticError`. After any reported error the status is 2, whatever it returns. */
  run(session: Session): Status | Promise<Status>;
}

const CODE: Record<CommandName | "help" | "version", () => Promise<Code>> = {
  query: () => import("./commands/query.js"),
  set: () => import("./commands/set.js"),
  delete: () => import("./commands/delete.js"),
  rename: () => import("./commands/rename.js"),
  append: () => import("./commands/append.js"),
  move: () => import("./commands/move.js"),
  sort: () => import("./commands/sort.js"),
  overlay: () => import("./commands/overlay.js"),
  fmt: () => import("./commands/fmt.js"),
  convert: () => import("./commands/convert.js"),
  eval: () => import("./commands/eval.js"),
  decode: () => import("./commands/decode.js"),
  audit: () => import("./commands/audit.js"),
  diff: () => import("./commands/diff.js"),
  repl: () => import("./commands/repl.js"),
  playground: () => import("./commands/playground.js"),
  completion: () => import("./commands/completion.js"),
  help: () => import("./commands/help.js"),
  version: () => import("./commands/version.js"),
};

function withMeantCommandLine(session: Session): Session {
  const commandLine = session.reporting(() => withImpliedArguments(session));
  return commandLine === session.commandLine ? session : new Session(commandLine, session.machine);
}

async function dispatch(session: Session): Promise<Status> {
  const { commandLine } = session;
  const general = (["help", "version"] as const).find((flag) => commandLine.has(flag));
  if (!general) commandLine.check();
  const { run } = await CODE[general ?? commandLine.name]();
  return session.reporting(() => run(session));
}

export async function main(words: readonly string[], machine: Machine): Promise<Status> {
  let session: Session | undefined;
  watchMemory(checkHeap);
  try {
    session = new Session(readCommandLine(words), machine);
    session = withMeantCommandLine(session);
    const status = await dispatch(session);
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
