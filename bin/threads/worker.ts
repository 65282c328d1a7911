// A worker thread. It reads the command line again, as a compiled query cannot cross between threads.

import type { MessagePort } from "node:worker_threads";
import { diskHost } from "../../engine/node/disk.js";
import type { Unit } from "../../engine/open.js";
import type { Host } from "../../src/base/host.js";
import { painter } from "../../src/diagnostics/paint.js";
import type { InputFile } from "../../workspace/files.js";
import { Workspace } from "../../workspace/workspace.js";
import { CommandLine } from "../args/command-line.js";
import { programOf, settingsOf } from "../args/settings.js";
import type { InputStyle } from "../io/view.js";
import { viewOf } from "../io/view.js";
import { optimizeSooner } from "../launch/compiler.js";
import { Board } from "./board.js";
import { type Events, Scanner, type Suspicions } from "./scanner.js";

export interface Assignment {
  /** It arrives without its methods. */
  readonly commandLine: CommandLine;
  readonly directory: string;
  readonly environment: Host["environment"];
  readonly files: readonly InputFile[];
  readonly batches: readonly (readonly Unit[])[];
  readonly style: InputStyle;
  readonly width: number | undefined;
  /** What the session's colours start with, if it has any. */
  readonly colourStart: string | undefined;
  /** How many workers must have read the code cache before the compiler is tuned. Undefined if it never is. */
  readonly tuneAfter: number | undefined;
  readonly memory: SharedArrayBuffer;
  readonly port: MessagePort;
}

/** A worker's last message. */
export interface Summary extends Suspicions {
  /** The directories of the called modules that it has read. */
  readonly loaded: ReadonlySet<string>;
}

export type Message = { readonly batch: number; readonly events: Events } | Summary;

export function work(): void {
  const { workerData } = process.getBuiltinModule("node:worker_threads");
  const { directory, environment, files, batches, style, width, colourStart, memory, port, ...rest } =
    workerData as Assignment;
  const board = new Board(memory);
  if (board.noteStarted() === rest.tuneAfter) optimizeSooner();
  const commandLine: CommandLine = Object.setPrototypeOf(rest.commandLine, CommandLine.prototype);
  const host = diskHost(directory, environment);
  const program = programOf(commandLine, commandLine.args[0] as string);
  const workspace = new Workspace(host, settingsOf({ commandLine, host }, program.transforms), files);
  const paint = painter(colourStart !== undefined, colourStart);
  const scanner = new Scanner(workspace, program, viewOf({ commandLine, paint, width }, style));
  for (let batch = board.claim(); batch < batches.length; batch = board.claim()) {
    board.awaitTurn(batch);
    port.postMessage({ batch, events: scanner.scan(batches[batch] as Unit[]) } satisfies Message);
  }
  port.postMessage({ ...scanner.end(), loaded: workspace.called.loaded } satisfies Message);
}
