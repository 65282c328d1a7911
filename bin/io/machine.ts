// What a run of the command needs of its process. Tests give it their own.
import { fstatSync, type Stats, statSync, writeSync } from "node:fs";
import { errorCode, readDescriptor, whenReady } from "../../engine/node/disk.js";
import type { Host } from "../../src/base/host.js";

/** Thrown by a write that nobody reads any more. */
export class ClosedPipe extends Error {}

export interface Channel {
  /** Returns when all is written. Throws `ClosedPipe`, or what the system throws. */
  write(data: string | Uint8Array): void;
  /** Undefined unless it is a terminal. */
  columns(): number | undefined;
}

export interface Machine {
  readonly directory: string;
  readonly environment: Host["environment"];
  readonly stdin: {
    /** `data` is a pipe or a file. */
    kind(): "data" | "terminal" | "none";
    /** Reads to the end. Throws `HostError`. */
    read(): Uint8Array;
    /** For reading as the input comes, in place of `read`. */
    stream(): NodeJS.ReadableStream;
  };
  readonly stdout: Channel;
  readonly stderr: Channel;
  /** The script of a worker thread. Without it, a run has one thread. */
  readonly workerScript?: string;
  /** The path of the playground's HTML file. */
  readonly playgroundPage?: string;
}

const tty = (): typeof import("node:tty") => process.getBuiltinModule("node:tty");

/** The null device is no terminal, and telling that here spares a run the time to load `node:tty`. */
const isNullDevice = ({ rdev }: Stats): boolean => statSync("/dev/null", { throwIfNoEntry: false })?.rdev === rdev;

function kindOf(descriptor: number): "data" | "terminal" | "none" {
  try {
    const found = fstatSync(descriptor);
    if (found.isCharacterDevice()) return !isNullDevice(found) && tty().isatty(descriptor) ? "terminal" : "none";
    return found.isDirectory() ? "none" : "data";
  } catch {
    return "none";
  }
}

/** Writes to the descriptor itself, as `process.stdout` is slow to set up and would queue what a slow reader has not taken. */
function channel(descriptor: number): Channel {
  const isTerminal = kindOf(descriptor) === "terminal";
  let stream: { readonly columns: number } | undefined;
  return {
    write(data) {
      const bytes = typeof data === "string" ? Buffer.from(data) : data;
      try {
        let written = 0;
        while (written < bytes.length) written += whenReady(() => writeSync(descriptor, bytes, written));
      } catch (thrown) {
        throw ["EPIPE", "ECONNRESET"].includes(errorCode(thrown)) ? new ClosedPipe() : thrown;
      }
    },
    columns() {
      if (!isTerminal) return undefined;
      stream ??=
        descriptor === 1 ? process.stdout : descriptor === 2 ? process.stderr : new (tty().WriteStream)(descriptor);
      return stream.columns || 80;
    },
  };
}

/** In a directory that was removed, absolute paths and standard input still work. */
function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    return process.env.PWD ?? ".";
  }
}

export const thisProcess = (errorDescriptor = 2): Machine => ({
  directory: currentDirectory(),
  environment: process.env,
  stdin: { kind: () => kindOf(0), read: () => readDescriptor(0), stream: () => process.stdin },
  stdout: channel(1),
  stderr: channel(errorDescriptor),
});
