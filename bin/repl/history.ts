// The lines of earlier sessions, in a file that only its owner can read.
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Machine } from "../io/machine.js";

export const HISTORY_SIZE = 1000;

/** Undefined where no history is to be kept. */
function historyPath({ environment, directory }: Machine): string | undefined {
  const { HCLQ_HISTORY, XDG_STATE_HOME, LOCALAPPDATA, HOME } = environment;
  if (HCLQ_HISTORY !== undefined) return HCLQ_HISTORY === "" ? undefined : resolve(directory, HCLQ_HISTORY);
  const state = XDG_STATE_HOME || LOCALAPPDATA || (HOME && join(HOME, ".local", "state"));
  return state ? join(state, "hclq", "history") : undefined;
}

export class History {
  private path: string | undefined;

  /** @param complain Is told once if the file cannot be used. The prompt works without it. */
  constructor(
    machine: Machine,
    private readonly complain: (message: string) => void,
  ) {
    this.path = historyPath(machine);
  }

  /** The newest line first. The file is shortened when it has grown to twice its size. */
  read(): string[] {
    let lines: string[] = [];
    this.using((path) => {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      appendFileSync(path, "", { mode: 0o600 });
      const all = readFileSync(path, "utf8").split("\n").filter(Boolean);
      lines = all.slice(-HISTORY_SIZE);
      if (all.length > 2 * HISTORY_SIZE) writeFileSync(path, `${lines.join("\n")}\n`);
    });
    return [...new Set(lines.reverse())];
  }

  /** Appends at once, so that several prompts can share the file. As in shells, a leading space keeps a line out. */
  add(line: string): void {
    if (/^\S/.test(line)) this.using((path) => appendFileSync(path, `${line}\n`, { mode: 0o600 }));
  }

  private using(action: (path: string) => void): void {
    try {
      if (this.path !== undefined) action(this.path);
    } catch (thrown) {
      this.path = undefined;
      this.complain(`no history is kept: ${(thrown as Error).message}`);
    }
  }
}
