// What the query bundle gives its launchers. It holds no other command and no code for `-E`, so it starts sooner.
import { type CommandLine, readCommandLine } from "../args/command-line.js";
import * as query from "../commands/query.js";
import { dispatch } from "../dispatch.js";
import type { Machine } from "../io/machine.js";
import type { Status } from "../io/session.js";

export { thisProcess } from "../io/machine.js";
export { work } from "../threads/worker.js";

function plainQueryOf(words: readonly string[]): CommandLine | undefined {
  try {
    const commandLine = readCommandLine(words);
    const needsMore = commandLine.has("help", "version", "deployments", "deployment") || commandLine.args[0] === "help";
    return commandLine.name === "query" && !needsMore ? commandLine : undefined;
  } catch {
    // The whole command reports it.
    return undefined;
  }
}

/** Gives undefined, and has done nothing, if the words need the whole command. */
export function main(words: readonly string[], machine: Machine): Promise<Status> | undefined {
  const commandLine = plainQueryOf(words);
  return commandLine && dispatch(words, machine, () => query, commandLine);
}
