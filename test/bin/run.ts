// Runs the command in this process, in a folder of its own.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { main } from "../../bin/main.js";

const base = mkdtempSync(join(tmpdir(), "hclq-test-"));
process.on("exit", () => rmSync(base, { recursive: true, force: true }));

/** A new folder with some files in it, each given as text or bytes by its relative path. */
export function folder(files = {}) {
  const path = mkdtempSync(join(base, "case-"));
  const write = (name, content) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return {
    path,
    write,
    read: (name) => readFileSync(join(path, name), "utf8"),
    /** Arguments as separate strings. A last object may give `stdin`, `env`, a `directory` inside the folder and the `columns` of a terminal. */
    hclq: (...args) => (typeof args.at(-1) === "object" ? run(path, args.slice(0, -1), args.at(-1)) : run(path, args)),
  };
}

/**
 * `keyboard` makes standard input a terminal: it gives the stream of keys, and can look at standard error so far.
 * `broken` gives what a write to `stdout` or `stderr` throws.
 */
export async function run(
  directory,
  args,
  { stdin, directory: inner = ".", env = {}, columns, keyboard, broken = {} } = {},
) {
  const channel = (chunks, fault) => ({
    write(data) {
      if (fault) throw fault;
      chunks.push(Buffer.from(data));
    },
    columns: () => columns,
  });
  const [out, err] = [[], []];
  const status = await main(args, {
    directory: join(directory, inner),
    environment: { HCLQ_DEBUG: "1", ...env },
    stdin: {
      kind: () => (keyboard ? "terminal" : stdin === undefined ? "none" : "data"),
      read: () => Buffer.from(stdin ?? ""),
      stream: () => keyboard?.(() => Buffer.concat(err).toString()) ?? Readable.from([stdin ?? ""]),
    },
    stdout: channel(out, broken.stdout),
    stderr: channel(err, broken.stderr),
  });
  const bytes = Buffer.concat(out);
  return { status, stdout: bytes.toString(), stderr: Buffer.concat(err).toString(), bytes };
}
