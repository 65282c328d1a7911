// Which files a command line names.

import type { DeploymentChoice, InputRequest } from "../../engine/deployments/open.js";
import { remembering } from "../../engine/hosts/remembering.js";
import type { Input } from "../../engine/open.js";
import { fileCountOf, open } from "../../engine/open.js";
import { decodeText } from "../../src/base/encoding.js";
import { DiagnosticError, refuse, warning } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { orReport, STDIN } from "../../src/read.js";
import type { InputFile } from "../../workspace/files.js";
import { findFiles, isTreeOrSeveral } from "../../workspace/files.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import type { CommandLine } from "../args/command-line.js";
import { optimizeSooner } from "../launch/compiler.js";
import { pathsInList } from "./path-list.js";
import type { Reader, Session } from "./session.js";
import type { InputStyle } from "./view.js";

export const pathOf = (argument: string): string => (argument === "-" ? STDIN : argument);

/** The text of a file that a flag names. The run ends if it cannot be read. */
export function readText({ host }: Reader, argument: string): string {
  const path = pathOf(argument);
  const bytes = orReport(path, () => host.read(path));
  if (!bytes) throw new DiagnosticError();
  return decodeText(bytes).text.replace(/^\ufeff/, "");
}

/** With no path and no list: standard input if it has data, else `.`. */
function defaultPath({ commandLine, machine, host }: Session): string {
  if (machine.stdin.kind() !== "data" || commandLine.text("from-file") === "-") return ".";
  if (orReport(STDIN, () => host.read(STDIN))?.length === 0)
    refuse("standard-input-is-empty", 'With no path, hclq reads a pipe. To read the current directory, pass ".".');
  return STDIN;
}

/** What the given paths and the flags of the input ask to read. */
export function requestOf(session: Session, given: readonly string[]): InputRequest {
  const { commandLine } = session;
  const lists = commandLine.texts("files-from");
  if (given.includes("")) refuse("empty-path", "One of the paths is the empty text. Is a shell variable not set?");
  if (given.includes("-") && lists.includes("-"))
    refuse("standard-input-is-given-twice", "It can be the list of --files-from or a file to read, but not both.");
  return {
    exclude: commandLine.texts("exclude"),
    maxDepth: commandLine.count("max-depth"),
    onProgress: expectFiles,
    paths: given.length > 0 || lists.length > 0 ? given.map(pathOf) : [defaultPath(session)],
    listed: lists.flatMap((list) => pathsInList(readText(session, list))),
  };
}

/** From this many files on, tuning the compiler is worth the time that it takes. */
const MANY_FILES = 100;

/** Call it before the files are read. */
export function expectFiles(count: number): void {
  if (count >= MANY_FILES) optimizeSooner();
}

export function inputFiles(session: Session, given: readonly string[], host = session.host): InputFile[] {
  const request = requestOf(session, given);
  const files = findFiles(host, [...request.paths, ...(request.listed ?? [])], request);
  expectFiles(files.length);
  return files;
}

/** The configuration file that the flags name, or `false` for none. */
export function configOf(commandLine: CommandLine): DeploymentChoice["config"] {
  commandLine.exclusive("config", "no-config");
  return commandLine.has("no-config") ? false : commandLine.text("config");
}

/** Undefined without `-E` or a flag that implies it. */
export function choiceOf(commandLine: CommandLine): DeploymentChoice | undefined {
  const config = configOf(commandLine);
  if (commandLine.has("deployments", "deployment")) return { pick: commandLine.texts("deployment"), config };
  if (commandLine.has("config")) report(warning("unused-config", "Only a run with -E reads the file of --config."));
  return undefined;
}

/** The units of work for a query. The code that finds deployments is loaded only under `-E`. */
export async function openInput(session: Session, settings: Settings, given: readonly string[]): Promise<Input> {
  const choice = session.reporting(() => choiceOf(session.commandLine));
  // Without a transform, no directory is listed twice.
  const host = settings.steps.length > 0 ? remembering(session.host) : session.host;
  if (!choice) return session.reporting(() => open(new Workspace(host, settings, inputFiles(session, given, host))));
  const { openDeployments } = await import("../../engine/deployments/open.js");
  const input = session.reporting(() => openDeployments(host, settings, requestOf(session, given), choice));
  expectFiles(fileCountOf(input));
  return input;
}

/** Whether the input is a directory, a list or several files, as opposed to one named file. */
export const isMany = ({ commandLine }: Session, files: readonly InputFile[]): boolean =>
  isTreeOrSeveral(files) || commandLine.has("files-from");

export function styleOf(session: Session, { workspace, deployments }: Input): InputStyle {
  return { many: isMany(session, workspace.files) || workspace.has("modules"), deployments: deployments?.length };
}
