// The mistakes in flags that show only against all the inputs.

import { error } from "../src/diagnostics/diagnostic.js";
import { didYouMean } from "../src/diagnostics/suggest.js";
import { collecting, report } from "../src/eval/cell.js";
import type { Body } from "../src/syntax/body.js";
import { appliesNowhere, overlayModule } from "../transforms/overlay/apply.js";
import { Declarations } from "../workspace/graph/declarations.js";
import { overlayOptions } from "../workspace/overlays.js";
import { prepare } from "../workspace/prepare.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkVariableFiles } from "./check-variable-files.js";

/** Reports each `--var` that no module declares and each overlay that applies nowhere. Gives whether there is none. */
export function checkSettings(workspace: Workspace): boolean {
  const { settings, files } = workspace;
  checkVariableFiles(workspace);
  const names = new Set(settings.variables?.flatMap((setting) => ("name" in setting ? setting.name : [])));
  const overlays = new Set(
    files.length > 1 ? settings.steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : [])) : [],
  );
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
      const prepared = prepare(workspace, group, { input: file }, "overlay").bodies;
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
