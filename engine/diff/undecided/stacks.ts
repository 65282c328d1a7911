// Terragrunt's stacks. hclq does not generate their units, so a change to one cannot be followed to any deployment.

import { directoryOf, fileNameOf, relativePath } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { STACK_FILE } from "../../../workspace/dialects/terragrunt/schema.js";
import type { InputFile } from "../../../workspace/files.js";
import { evaluateMatching } from "../../deployments/readers.js";
import type { DeploymentDifference } from "../result.js";
import { onSecondSide } from "../sides/file-changes.js";
import { RecordingWorkspace } from "../sides/reads.js";
import type { Sides } from "../sides/request.js";
import type { Side } from "../sides/side.js";

export const stacksOf = ({ workspace }: Side): InputFile[] =>
  workspace.files.filter(({ path }) => fileNameOf(path) === STACK_FILE);

/** The real paths of a stack's file, and of those that it reads. */
function inputsOf(file: InputFile, { workspace, host }: Side): string[] {
  const recording = new RecordingWorkspace(workspace, host);
  const reads = recording.record();
  collecting(() => {
    const body = recording.open(file)?.body;
    if (body) evaluateMatching(body, () => true);
  });
  return [file.path, ...reads.files].map((path) => host.realPath(path));
}

/**
 * An undecided entry for the directory of each stack that changed.
 * @param listed The names that have an entry already.
 */
export function changedStacks({ before, after, files }: Sides, listed: ReadonlySet<string>): DeploymentDifference[] {
  const here = after.host.realPath(".");
  const byName = new Map<string, DeploymentDifference>();
  for (const side of [before, after]) {
    const spelled = (real: string): string => (side === before ? onSecondSide(files, real) : real);
    for (const file of stacksOf(side)) {
      const [changed] = inputsOf(file, side).flatMap((path) => files.below(spelled(path)));
      const name = relativePath(here, spelled(side.host.realPath(directoryOf(file.path))));
      if (changed === undefined || listed.has(name)) continue;
      const cause = `${relativePath(here, changed)} changed, and hclq does not generate stacks`;
      const target = side === after ? { variableFiles: [], workspace: undefined } : undefined;
      byName.set(name, { name, root: name, status: "undecided", cause, changes: [], target });
    }
  }
  return [...byName.values()];
}
