// Replaces files so that each is at every moment either the old one or the new one, whole.
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { HostError } from "../../src/base/host.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { errorCode, reasonOf } from "./disk.js";

export interface Replacement {
  /** For messages. */
  readonly path: string;
  /** Absolute, with all links followed. */
  readonly realPath: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
  /** Set for a file that is not there yet. */
  readonly isNew?: boolean | undefined;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Some file systems cannot flush, which is no reason to refuse the edit. */
function flush(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (thrown) {
    if (!["EINVAL", "ENOTSUP", "ENOSYS"].includes(errorCode(thrown))) throw thrown;
  }
}

/** Opens a file for an action that writes to it, and has that on the disk before it returns. */
function withFile(path: string, flags: string, action: (descriptor: number) => void, mode = 0o600): void {
  const descriptor = openSync(path, flags, mode);
  try {
    action(descriptor);
    flush(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** A hard link may hold the new content already, through another of its names. */
function checkUnchanged({ realPath, before, after }: Replacement): Stats {
  const stats = statSync(realPath);
  if (!stats.isFile()) throw new HostError("It is not a regular file.");
  const now = readFileSync(realPath);
  if (now.equals(before) || (stats.nlink > 1 && now.equals(after))) return stats;
  throw new HostError("It has changed on disk since it was read.");
}

function checkAbsent({ realPath }: Replacement): void {
  if (lstatSync(realPath, { throwIfNoEntry: false })) throw new HostError("Something else has taken its name.");
}

/** Only root may give a file away, but its owner may still choose among their groups. */
function keepOwner(descriptor: number, { uid, gid }: Stats): void {
  for (const owner of [uid, -1]) {
    try {
      fchownSync(descriptor, owner, gid);
      return;
    } catch (thrown) {
      if (!["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"].includes(errorCode(thrown))) throw thrown;
    }
  }
}

function overwrite(path: string, bytes: Uint8Array): void {
  withFile(path, "r+", (descriptor) => {
    writeFileSync(descriptor, bytes);
    ftruncateSync(descriptor, bytes.length);
  });
}

/** One file's new content, on its way through a hidden file in the same directory. */
class Pending {
  private temporary: string | undefined = undefined;

  constructor(readonly file: Replacement) {}

  prepare(): void {
    const { realPath, after, isNew } = this.file;
    const stats = this.check();
    if (!isNew) accessSync(realPath, constants.W_OK);
    const temporary = join(dirname(realPath), `.hclq-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    const fill = (descriptor: number): void => {
      this.temporary = temporary;
      writeFileSync(descriptor, after);
      if (!stats) return;
      keepOwner(descriptor, stats);
      fchmodSync(descriptor, stats.mode & 0o7777);
    };
    // A new file gets the mode that the umask gives to any other.
    withFile(temporary, "wx", fill, isNew ? 0o666 : 0o600);
  }

  /** Throws unless the file is as it was read, or for a new file unless its name is free. */
  private check(): Stats | undefined {
    if (!this.file.isNew) return checkUnchanged(this.file);
    checkAbsent(this.file);
    return undefined;
  }

  /** Puts back what `commit` has replaced. Gives whether it could. */
  undo(): boolean {
    const { realPath, before, after, isNew } = this.file;
    const reverse = new Pending({ ...this.file, before: after, after: before, isNew: false });
    try {
      reverse.check();
      if (isNew) rmSync(realPath);
      else {
        reverse.prepare();
        reverse.commit();
      }
      return true;
    } catch {
      return false;
    } finally {
      reverse.discard();
    }
  }

  commit(): void {
    const { realPath, before, after } = this.file;
    if ((this.check()?.nlink ?? 1) === 1) {
      renameSync(this.temporary as string, realPath);
      this.temporary = undefined;
      return;
    }
    // A rename would part the file from its other hard links. The temporary file has held the room for this write.
    this.discard();
    try {
      overwrite(realPath, after);
    } catch (thrown) {
      overwrite(realPath, before);
      throw thrown;
    }
  }

  discard(): void {
    if (this.temporary !== undefined) rmSync(this.temporary, { force: true });
    this.temporary = undefined;
  }
}

function failure({ path }: Replacement, thrown: unknown, written: readonly Pending[]): DiagnosticError {
  const names = written.map(({ file }) => file.path).join(", ");
  const state = names ? `These files were written, and no others: ${names}.` : "No file was written.";
  return new DiagnosticError(
    error({ code: "cannot-write", summary: `Cannot write ${path}` }, `${reasonOf(thrown)} ${state}`),
  );
}

/**
 * Prepares every file before it replaces the first, so that most failures leave all as they were. A signal that comes
 * while they are prepared cancels the write; a later one waits for its end. Either then ends the process.
 * After a later failure the files that were replaced are put back. Throws a `DiagnosticError` that names any that stay written.
 */
export async function replaceFiles(files: readonly Replacement[]): Promise<void> {
  // Files that grow come first, so that a block that moves is at every moment in one file at least.
  const grows = ({ before, after }: Replacement): boolean => after.length > before.length;
  const pending = [...files.filter(grows), ...files.filter((file) => !grows(file))].map((file) => new Pending(file));
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => {
    received = signal;
  };
  const attempt = (one: Pending, step: "prepare" | "commit", done: number): void => {
    try {
      one[step]();
    } catch (thrown) {
      const written = pending.slice(0, done);
      while (written.at(-1)?.undo()) written.pop();
      throw failure(one.file, thrown, written);
    }
  };
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    for (const one of pending) {
      attempt(one, "prepare", 0);
      await setImmediate();
      if (received) return;
    }
    for (const [done, one] of pending.entries()) attempt(one, "commit", done);
    await setImmediate();
  } finally {
    for (const one of pending) one.discard();
    for (const signal of SIGNALS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}
