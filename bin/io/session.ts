// One run of the command: its files, its two output streams and what went wrong.

import { diskHost } from "../../engine/node/disk.js";
import type { Host } from "../../src/base/host.js";
import { entryOf } from "../../src/base/lazy.js";
import { escapeControls } from "../../src/base/unicode.js";
import { type Diagnostic, isError, warning } from "../../src/diagnostics/diagnostic.js";
import { CSI, type Paint, painter } from "../../src/diagnostics/paint.js";
import { renderDiagnostics } from "../../src/diagnostics/render.js";
import { Reporter, reportingTo } from "../../src/eval/cell.js";
import { isPipe, STDIN } from "../../src/read.js";
import { DeploymentDiagnostics } from "../../workspace/deployments/diagnostics.js";
import type { CommandLine } from "../args/command-line.js";
import type { Channel, Machine } from "./machine.js";

export const Status = { success: 0, negative: 1, error: 2, unknown: 3 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** How much output may wait for one write. */
const BUFFER = 32 * 1024;
/** How long output may wait, and how often progress is redrawn, in milliseconds. */
const PAUSE = 100;
const PROGRESS_AFTER = 1000;

const randomParameter = (): string => `${1000 + Math.floor(Math.random() * 9000)};`;

/** A random prefix marks our colour codes, so that `print` can escape all others. It replaces the prefix with the real one. */
export const OWN_CSI = CSI + randomParameter() + randomParameter() + randomParameter();

const plainJson = (diagnostics: readonly Diagnostic[]): string =>
  JSON.stringify({ diagnostics: diagnostics.map(({ snippet: _, ...rest }) => rest) }, undefined, 2);

/** What it takes to read the flags and the files that they name. */
export type Reader = Pick<Session, "commandLine" | "host">;

export class Session {
  /** The disk, on which `STDIN` is a file too. */
  readonly host: Host;
  /** The columns of standard output, if it is a terminal. */
  readonly width: number | undefined;
  /** Colours text that goes to `print`. */
  readonly paint: Paint;
  /** Whether there was an error, which makes the status 2 whatever the command returns. */
  failed = false;
  /** The status if the reader closes standard output early. A command that gates sets it before it prints. */
  verdict: Status = Status.success;
  /** How `--diags json` is written. */
  diagnosticsJson = plainJson;
  /** Is told of each diagnostic, beside standard error. */
  onDiagnostic: ((diagnostic: Diagnostic) => void) | undefined = undefined;
  private readonly forcesColour: boolean;
  private reporter = this.newReporter();
  /** Under `--diags json`, the diagnostics wait here to be written as one document. */
  private readonly held: Diagnostic[] | undefined;
  private readonly ofDeployments = new DeploymentDiagnostics();
  /** Output that has not been written yet. */
  private waiting = "";
  private readonly started = Date.now();
  /** When `progress` last acted. */
  private drawn = 0;
  private progressShown = false;

  constructor(
    readonly commandLine: CommandLine,
    readonly machine: Machine,
    disk: Host = diskHost(machine.directory, machine.environment),
  ) {
    // A diff, and an audit with --since, read each file for both sides.
    const piped = new Map<string, Uint8Array>();
    const readPipe = (path: string): Uint8Array =>
      entryOf(piped, path, () => (path === STDIN ? machine.stdin.read() : disk.read(path)));
    this.host = { ...disk, read: (path) => (isPipe(path) ? readPipe(path) : disk.read(path)) };
    this.width = machine.stdout.columns();
    this.forcesColour = commandLine.text("color") === "always";
    this.paint = painter(this.hasColour(machine.stdout), OWN_CSI);
    this.held = commandLine.text("diags") === "json" ? [] : undefined;
  }

  /** Runs an action whose diagnostics go to this session. A command starts inside one, but needs another after an `await`. */
  reporting<T>(action: () => T): T {
    return reportingTo(this.reporter, action);
  }

  /** Forgets what was reported, so that it is reported again. */
  restart(): void {
    this.reporter = this.newReporter();
  }

  report(...diagnostics: readonly Diagnostic[]): void {
    for (const diagnostic of diagnostics) this.reporter.add(diagnostic);
  }

  /** Prints to standard output. On a terminal, control characters are made visible. */
  print(text: string): void {
    if (this.width !== undefined) this.waiting += text.split(OWN_CSI).map(escapeControls).join(CSI);
    else this.waiting += this.forcesColour ? text.replaceAll(OWN_CSI, CSI) : text;
    if (this.waiting.length > BUFFER) this.flush();
  }

  /** Prints a file's content: its very bytes, or on a terminal its text. */
  printFile(text: string, bytes: Uint8Array): void {
    this.flush();
    if (this.width === undefined) this.machine.stdout.write(bytes);
    else this.print(text);
  }

  /** Says something that is no fault, on standard error. */
  notice(summary: string, detail = ""): void {
    if (this.held) {
      this.held.push(warning({ code: "notice", summary }, detail));
      return;
    }
    const text = detail === "" ? summary : `${summary}\n${detail}`;
    this.say(`hclq: ${escapeControls(text.replaceAll("\n", "\n  "))}\n`);
  }

  /** Call between units of work. It lets waiting output go, and on a terminal shows how far a long run is. */
  progress(done: number, total: number, more = ""): void {
    const now = Date.now();
    if (now - (this.drawn || this.started) < PAUSE) return;
    this.drawn = now;
    this.flush();
    if (now - this.started < PROGRESS_AFTER || this.held || this.machine.stderr.columns() === undefined) return;
    this.toStderr(`\r${CSI}K${done} of ${total}${more}`);
    this.progressShown = true;
  }

  flush(): void {
    const text = this.waiting;
    if (text === "") return;
    this.waiting = "";
    this.clearProgress();
    this.machine.stdout.write(text);
  }

  /** Prints all that is still held back. */
  end(): void {
    this.clearProgress();
    for (const diagnostic of this.ofDeployments.take()) this.show(diagnostic);
    this.flush();
    if (this.held?.length) this.say(`${this.diagnosticsJson(this.held.splice(0))}\n`);
  }

  private newReporter(): Reporter {
    return new Reporter((diagnostic) => {
      this.failed ||= isError(diagnostic);
      this.onDiagnostic?.(diagnostic);
      if (!this.ofDeployments.keep(diagnostic)) this.show(diagnostic);
    });
  }

  private show(diagnostic: Diagnostic): void {
    const { stderr } = this.machine;
    if (this.held) this.held.push(diagnostic);
    else this.say(renderDiagnostics([diagnostic], { width: stderr.columns(), color: this.hasColour(stderr) }));
  }

  private hasColour(channel: Channel): boolean {
    if (this.forcesColour) return true;
    if (this.commandLine.text("color") === "never") return false;
    const { NO_COLOR, TERM } = this.machine.environment;
    return channel.columns() !== undefined && !NO_COLOR && TERM !== "dumb";
  }

  /** Writes to standard error. Waiting output goes first, to keep the order; if that fails, the text is still written. */
  private say(text: string): void {
    try {
      this.flush();
    } finally {
      this.clearProgress();
      this.toStderr(text);
    }
  }

  /** Work goes on if standard error takes nothing. */
  private toStderr(text: string): void {
    try {
      this.machine.stderr.write(text);
    } catch {
      // There is nowhere left to say so.
    }
  }

  private clearProgress(): void {
    if (this.progressShown) this.toStderr(`\r${CSI}K`);
    this.progressShown = false;
  }
}
