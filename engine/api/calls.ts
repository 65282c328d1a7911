import type { Host } from "../../src/base/host.js";
import { ownPath } from "../../src/base/windows.js";
import { type Diagnostic, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { thrownDiagnostics } from "../../src/eval/evaluate.js";
import type { Body } from "../../src/syntax/body.js";
import { foldDeployments } from "../../workspace/deployments/diagnostics.js";
import { type FileOptions, findFiles, type InputFile } from "../../workspace/files.js";
import type { Settings } from "../../workspace/settings.js";
import { Workspace } from "../../workspace/workspace.js";
import type { InputRequest } from "../deployments/open.js";
import { adaptHost, type HostInput } from "../hosts/adapt.js";
import { memoryHost } from "../hosts/memory.js";

/** The options of a function that reads files. The entry for Node.js fills in the disk. */
export type WithHost<Options> = Options & { readonly host: HostInput };

export function requiredHost(options: { readonly host?: HostInput | undefined } | undefined): Host {
  if (!options?.host) throw new TypeError('Without a disk, give the option "host", such as memoryHost(files).');
  return adaptHost(options.host);
}

/** What a call asks to read. Throws a `DiagnosticError` for an empty path. */
export function requestFrom(given: string | readonly string[], { exclude, maxDepth }: FileOptions): InputRequest {
  const paths = [given].flat();
  if (paths.includes("")) throw new DiagnosticError(error("empty-path", "One of the paths is the empty text."));
  return { paths, exclude, maxDepth };
}

/** The files for the paths of a call. Throws a `DiagnosticError` for an empty path. */
export function inputFiles(host: Host, paths: string | readonly string[], options: FileOptions): InputFile[] {
  const request = requestFrom(paths, options);
  return findFiles(host, request.paths, request);
}

/** A body stands alone: neither its siblings on the host nor the host's environment play a part. */
export function workspaceOf(body: Body, settings: Settings, given: HostInput = memoryHost({})): Workspace {
  const host = { ...adaptHost(given), environment: {} };
  return new Workspace(host, settings, [{ path: ownPath(host.directory, body.source.name) }], body);
}

/** The diagnostics of an action, also of one that a fault of the input ended early. */
export function diagnosticsOf(action: () => void): Diagnostic[] {
  const { diagnostics } = collecting(() => {
    try {
      action();
    } catch (thrown) {
      for (const found of thrownDiagnostics(thrown)) report(found);
    }
  });
  return foldDeployments(diagnostics);
}

/** Throws a `TypeError` unless an option has one of its values. A program without types can pass anything. */
export function checkChoice(option: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new TypeError(`The option "${option}" is one of ${choices.join(", ")}, not ${JSON.stringify(value)}.`);
}
