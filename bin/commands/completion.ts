import { refuse } from "../../src/diagnostics/diagnostic.js";
import { answerTo } from "../args/completion/answer.js";
import { SCRIPTS } from "../args/completion/scripts.js";
import { type Session, Status } from "../io/session.js";

export async function run(session: Session): Promise<Status> {
  const { commandLine, machine } = session;
  if (commandLine.rest.length > 0) {
    for (const line of await answerTo(commandLine.rest.slice(1))) session.print(`${line}\n`);
    return Status.success;
  }
  const [shell = machine.environment.SHELL?.includes("zsh") ? "zsh" : "bash"] = commandLine.args;
  session.print(
    SCRIPTS.get(shell) ??
      refuse({ code: "unknown-shell", summary: `Unknown shell "${shell}"` }, "There are scripts for bash and zsh."),
  );
  return Status.success;
}
