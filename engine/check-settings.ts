// The mistakes in flags that show only against all the inputs.

import { error } from "../src/diagnostics/diagnostic.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { collecting, report } from "../src/eval/cell.js";
import type { Body } from "../src/syntax/body.js";
import { appliesNowhere, overlayModule } from "../transforms/overlay/apply.js";
import type { InputFile } from "../workspace/files.js";
import { Declarations } from "../workspace/graph/declarations.js";
import { overlayOptions } from "../workspace/overlays.js";
import { isForWrappedModule, prepare } from "../workspace/prepare.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkVariableFiles } from "./check-variable-files.js";

/** The files of the module that a wrapper runs for an input file, and whether they are all of them. */
function wrappedFiles(workspace: Workspace, file: InputFile): { bodies: readonly Body[]; isWhole: boolean } {
  const { dialects, groups } = workspace;
  const isWrapped = groups.of(file.path).names.some((name) => dialects.of(name).wrapper);
  if (!workspace.has("resolve") || !(isWrapped || dialects.of(file.path).wrapper)) return { bodies: [], isWhole: true };
  // The run itself must be the first to resolve its own modules, so that it reports their faults.
  const steps = workspace.settings.steps.filter(({ kind }) => kind !== "overlay");
  const module = workspace.withSteps(steps).moduleOf(file);
  if (isWrapped && !module.dialect.wrapper) return { bodies: module.declared, isWhole: true };
  const deployed = module.deployed?.();
  return { bodies: deployed?.module.declared ?? [], isWhole: deployed?.gap === undefined };
}

/** Reports each `--var` that no module declares and each overlay that applies nowhere. Gives whether there is none. */
export function checkSettings(workspace: Workspace): boolean {
  const { settings, files } = workspace;
  checkVariableFiles(workspace);
  const names = new Set(settings.variables?.flatMap((setting) => ("name" in setting ? setting.name : [])));
  const given = settings.steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : []));
  // In a single input file, an overlay creates what it does not find.
  const overlays = new Set(given.filter((overlay) => files.length > 1 || isForWrappedModule(workspace, overlay)));
  const seen = new Set<string>();
  const declared = new Set<string>();
  let sample: readonly Body[] = [];
  let broken = files.length === 0;
  for (const file of files) {
    if (names.size + overlays.size === 0) break;
    if (seen.has(file.path)) continue;
    const group = workspace.groups.of(file.path);
    for (const path of group.paths) seen.add(path);
    // The run itself reports whatever is wrong with the files.
    const { result: bodies } = collecting(() => {
      const wrapped = wrappedFiles(workspace, file);
      broken ||= !wrapped.isWhole;
      const prepared = [...prepare(workspace, group, { input: file }, "overlay").bodies, ...wrapped.bodies];
      for (const name of new Declarations(prepared, group.dialect).variables.keys()) declared.add(name);
      return prepared;
    });
    broken ||= bodies.length < group.paths.length;
    sample = bodies;
    for (const name of names) if (declared.has(name)) names.delete(name);
    for (const overlay of overlayModule(bodies, [...overlays], overlayOptions(workspace.dialects, settings.shape))
      .applied)
      overlays.delete(overlay);
  }
  if (broken) return true;
  for (const name of names)
    report(error("undeclared-variable", `No module declares a variable named "${name}".${didYouMean(name, declared)}`));
  for (const overlay of overlays) report(appliesNowhere(overlay, sample));
  return names.size + overlays.size === 0;
}
