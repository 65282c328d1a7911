// Runs Git. No command here writes to the work tree, the index or a ref.

import type { Host } from "../../../src/base/host.js";
import { DiagnosticError, error } from "../../../src/diagnostics/diagnostic.js";
import { errorCode } from "../disk.js";

const MAX_OUTPUT = 2 ** 31 - 1;

/** Git sets these for its hooks. They would lead a command in a submodule to the repository around it. */
const OF_ONE_REPOSITORY =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|PREFIX)$/;

export interface GitResult {
  /** Undefined if the command failed. */
  readonly output: Buffer | undefined;
  /** What Git said on standard error. */
  readonly complaint: string;
}

export class Git {
  constructor(
    readonly directory: string,
    private readonly environment: Host["environment"],
  ) {}

  at(directory: string): Git {
    return new Git(directory, this.environment);
  }

  inSubmodule(directory: string): Git {
    const kept = Object.entries(this.environment).filter(([name]) => !OF_ONE_REPOSITORY.test(name));
    return new Git(directory, Object.fromEntries(kept));
  }

  /** Throws a `DiagnosticError` if Git cannot be started. */
  run(args: readonly string[], input = ""): GitResult {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const env = { ...this.environment, GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0" };
    const options = { cwd: this.directory, env, input, maxBuffer: MAX_OUTPUT, windowsHide: true };
    const result = spawnSync("git", ["-c", "core.fsmonitor=false", ...args], options);
    // Git may end before it has read all of its input. Its status then says why.
    if (result.error && errorCode(result.error) !== "EPIPE") {
      const detail =
        errorCode(result.error) === "ENOENT"
          ? "Install it, or put it on the PATH. Two directories can be compared without it."
          : `${result.error.message}.`;
      throw new DiagnosticError(error({ code: "no-git", summary: "Cannot run Git" }, detail));
    }
    return { output: result.status === 0 ? result.stdout : undefined, complaint: result.stderr.toString().trim() };
  }

  /** The output without its last line break. Undefined if the command fails. */
  line(...args: string[]): string | undefined {
    return this.run(args)
      .output?.toString()
      .replace(/\r?\n$/, "");
  }

  /** Throws a `DiagnosticError` if the command fails. */
  output(args: readonly string[], input?: string): Buffer {
    const { output, complaint } = this.run(args, input);
    if (output) return output;
    throw new DiagnosticError(
      error({ code: "git-failed", summary: `git ${args[0]} failed` }, `Git says: ${complaint}`),
    );
  }
}
