// The faults of a diff as a whole: those of finding the deployments, and flags or paths that fit neither side.

import { joinNormalized, relativePath } from "../../src/base/paths.js";
import { type Diagnostic, error, hasErrors, isError, warning } from "../../src/diagnostics/diagnostic.js";
import { collecting, faultKey, report } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import { namesText } from "../../workspace/deployments/diagnostics.js";
import { type InputFile, realLocation } from "../../workspace/files.js";
import { checkSettings } from "../check-settings.js";
import { onSecondSide } from "./sides/file-changes.js";
import type { Sides } from "./sides/request.js";
import type { Side } from "./sides/side.js";
import { stacksOf } from "./undecided/stacks.js";

/** Reports the diagnostics of the second side, and the other errors of the first. Each says which revision it is in. */
export function reportSides(
  { before, after }: Sides,
  diagnostics: Readonly<Record<"before" | "after", readonly Diagnostic[]>>,
  deployment?: string,
): void {
  const reportOn = ({ input: { label } }: Side, diagnostic: Diagnostic): void => {
    const detail =
      label === undefined ? diagnostic.detail : `${diagnostic.detail} This is the file at ${label}.`.trimStart();
    report({ ...diagnostic, detail, ...(deployment !== undefined && { deployments: [deployment] }) });
  };
  const seen = new Set(diagnostics.after.map(faultKey));
  for (const diagnostic of diagnostics.after) reportOn(after, diagnostic);
  for (const diagnostic of diagnostics.before)
    if (isError(diagnostic) && !seen.has(faultKey(diagnostic))) reportOn(before, diagnostic);
}

/** A `--var` may be for a variable that comes or goes with the change. */
function fitsEitherSide(sides: readonly Side[]): boolean {
  const results = sides
    .filter(({ workspace }) => workspace.files.length > 0)
    .map(({ workspace }) => collecting(() => checkSettings(workspace)));
  const best = results.find(({ result }) => result) ?? results[0];
  for (const diagnostic of best?.diagnostics ?? []) report(diagnostic);
  return best?.result ?? true;
}

/** Gives whether the sides can be compared. */
export function checkSides(sides: Sides): boolean {
  const { before, after } = sides;
  reportSides(sides, { before: before.diagnostics, after: after.diagnostics });
  const missing = after.input.paths.filter(
    (path, index) =>
      after.host.kind(path) === undefined && before.host.kind(before.input.paths[index] as string) === undefined,
  );
  for (const path of missing) orReport(path, () => after.host.read(path));
  if (
    missing.length > 0 ||
    hasErrors(before.diagnostics) ||
    hasErrors(after.diagnostics) ||
    !fitsEitherSide([after, before])
  )
    return false;
  if (before.repository.deployments.length + after.repository.deployments.length > 0) return true;
  if (stacksOf(before).length + stacksOf(after).length > 0) return true;
  report(error("no-deployment", "Neither side holds a root module that is not excluded."));
  return false;
}

/** Checks the changed modules that no deployment has loaded, such as one with `count = 0`. Gives whether all parse. */
export function checkUnloadedModules(sides: Sides): boolean {
  const { before, after, files } = sides;
  const faultsOn = (side: Side): Diagnostic[] => {
    const { host, workspace, repository, spareModules } = side;
    const hasChanged = ({ path }: InputFile): boolean => {
      const location = realLocation(host, path);
      return files.below(side === after ? location : onSecondSide(files, location)).length > 0;
    };
    const changed = [...repository.calledFiles, ...spareModules.flatMap((module) => module.files)].filter(hasChanged);
    return collecting(() =>
      changed.map(({ path }) => workspace.dialects.read(host, path) !== undefined),
    ).diagnostics.filter(isError);
  };
  const faults = { before: faultsOn(before), after: faultsOn(after) };
  reportSides(sides, faults);
  return faults.before.length + faults.after.length === 0;
}

const MAX_NAMED = 10;

export function warnOfSpareModules({ before, after, files }: Sides, compared: ReadonlySet<string>): void {
  const spare = [before, after].flatMap((side) => side.spareModules.map((module) => side.rootKey(module)));
  const base = after.host.realPath(after.input.base);
  const changed = [...new Set(spare)]
    .filter((key) => !compared.has(key))
    .map((key) => joinNormalized(base, key))
    .filter((path) => files.below(path).length > 0);
  if (changed.length === 0) return;
  const names = changed.map((path) => relativePath(after.host.realPath("."), path));
  const summary = `${namesText(names, MAX_NAMED)} changed, but no deployment calls ${names.length > 1 ? "them" : "it"}`;
  report(
    warning({ code: "uncalled-module", summary }, "A folder below modules/ is compared only if it is named as a path."),
  );
}
