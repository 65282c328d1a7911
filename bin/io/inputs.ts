// Which files a command line names.

import { decodeText } from "../../src/base/encoding.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { orReport, STDIN } from "../../src/read.js";
import type { InputFile } from "../../workspace/files.js";
import { findFiles, isTreeOrSeveral } from "../../workspace/files.js";
import { refuse } from "../args/command-line.js";
import { optimizeSooner } from "../launch/compiler.js";
import { pathsInList } from "./path-list.js";
import type { Reader, Session } from "./session.js";

export const pathOf = (argument: string): string => (argument === "-" ? STDIN : argument);

/** The text of a file that a flag names. The run ends if it cannot be read. */
export function readText({ host }: Reader, argument: string): string {
  const path = pathOf(argument);
  const bytes = orReport(path, () => host.read(path));
  if (!bytes) throw new DiagnosticError();
  return decodeText(bytes).text.replace(/^\ufeff/, "");
}

/** The given paths and those of `--files-from`; with neither, standard input if it has data, else `.`. */
export function inputPaths(session: Session, given: readonly string[]): string[] {
  const { commandLine, machine, host } = session;
  if (given.includes("")) refuse("empty-path", "One of the paths is the empty text. Is a shell variable not set?");
  if (given.includes("-") && commandLine.texts("files-from").includes("-"))
    refuse("standard-input-is-given-twice", "It can be the list of --files-from or a file to read, but not both.");
  if (given.length > 0 || commandLine.has("files-from")) {
    const listed = commandLine.texts("files-from").flatMap((list) => pathsInList(readText(session, list)));
    return [...given.map(pathOf), ...listed];
  }
  if (machine.stdin.kind() !== "data") return ["."];
  if (orReport(STDIN, () => host.read(STDIN))?.length === 0)
    refuse("standard-input-is-empty", 'With no path, hclq reads a pipe. To read the current directory, pass ".".');
  return [STDIN];
}

/** From this many files on, tuning the compiler is worth the time that it takes. */
const MANY_FILES = 100;

export function inputFiles(session: Session, given: readonly string[]): InputFile[] {
  const { commandLine, host } = session;
  const options = { exclude: commandLine.texts("exclude"), maxDepth: commandLine.count("max-depth") };
  const files = [...findFiles(host, inputPaths(session, given), options)];
  if (files.length >= MANY_FILES) optimizeSooner();
  return files;
}

/** Whether the input is a directory, a list or several files, as opposed to one named file. */
export const isMany = ({ commandLine }: Session, files: readonly InputFile[]): boolean =>
  isTreeOrSeveral(files) || commandLine.has("files-from");
