// Runs the built package as a user's shell and programs do.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { folder } from "./bin/run.js";

export const PROJECT = dirname(import.meta.dirname);

/** A new folder with a copy of examples/, in which `hclq` is a command and a package. */
export function playground() {
  const { path } = folder();
  const bin = join(path, "node_modules", ".bin");
  mkdirSync(bin, { recursive: true });
  symlinkSync(PROJECT, join(path, "node_modules", "hclq"));
  symlinkSync(join(PROJECT, "dist", "hclq.cjs"), join(bin, "hclq"));
  cpSync(join(PROJECT, "examples"), join(path, "examples"), { recursive: true });
  const env = {
    PATH: [bin, dirname(process.execPath), process.env.PATH].join(delimiter),
    HOME: path,
    LC_ALL: "C.UTF-8",
  };
  const run = (command, args) =>
    spawnSync(command, args, { cwd: path, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });
  return { path, run };
}
