// Reads the files of a module, and applies the transforms to them. Resolving, which lies between, is not done here.

import { hasErrors } from "../src/diagnostics/diagnostic.js";
import { report } from "../src/eval/cell.js";
import { SHOWN_SENSITIVE } from "../src/functions/sensitivity.js";
import type { Body } from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";
import { expandDynamic } from "../transforms/dynblock/expand.js";
import type { IncludeReader } from "../transforms/include.js";
import { includeFiles } from "../transforms/include.js";
import { expandInstances } from "../transforms/instances.js";
import { applyOverlays, overlayModule } from "../transforms/overlay/apply.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import type { Functions } from "../transforms/userfunc.js";
import { declareFunctions, withFunctions } from "../transforms/userfunc.js";
import { isForCalledModule } from "./called-overlays.js";
import type { Dialect } from "./dialects/dialect.js";
import { isOverrideFile, withOverrides } from "./dialects/dialect.js";
import type { InputFile } from "./files.js";
import type { ModuleFiles } from "./groups.js";
import { overlayOptions } from "./overlays.js";
import type { Root } from "./root.js";
import type { TransformStep } from "./settings.js";
import { stepsBeforeResolving } from "./settings.js";
import type { Workspace } from "./workspace.js";

/** The files of a module after the transforms that come before resolving. All calls of a module share them. */
export interface Prepared {
  readonly directory: string;
  readonly dialect: Dialect;
  readonly bodies: readonly Body[];
  /** A file of the module that could not be read. It may have declared anything. */
  readonly unreadable?: string | undefined;
  /** The functions that the files declare, or that flags replace. */
  readonly functions?: Functions | undefined;
}

/** Why a module may have more files than those that were read. */
export const gapOf = ({ unreadable }: Prepared): Cause | undefined =>
  unreadable === undefined ? undefined : { subject: unreadable, reason: "cannot be read" };

/** Why a module is read: as that of an input file, or for a call that may read inside a root. */
export type Purpose = ({ readonly input: InputFile } | { readonly root: Root }) & {
  /** Gives the files, where they do not simply lie on the disk. */
  readonly read?: (path: string) => Body | undefined;
};

/** Whether the one input file is a wrapper's, and an overlay is for a block of the module that it runs. */
export function isForWrappedModule(workspace: Workspace, overlay: Overlay): boolean {
  const { files, dialects } = workspace;
  const [first] = overlay.address;
  const isWrapper = files.length === 1 && dialects.of(files[0]?.path as string).wrapper !== undefined;
  if (!isWrapper || !workspace.has("modules") || first?.kind === "index") return false;
  const kind = dialects.called.declares.get(first?.name ?? "")?.kind;
  return kind !== undefined && kind !== "local";
}

/** Only in a run's single input file does an overlay create a top-level item. After an error no file gives results. */
function overlaid(workspace: Workspace, written: readonly Body[], overlay: Overlay): readonly Body[] {
  const { settings, files, dialects } = workspace;
  const options = overlayOptions(dialects, settings.shape);
  const { bodies, applied, diagnostics } = overlayModule(written, [overlay], options);
  const mayCreate = applied.size === 0 && files.length === 1 && !isForWrappedModule(workspace, overlay);
  const only = mayCreate ? bodies.findIndex(({ source }) => source.name === files[0]?.path) : -1;
  const created = only < 0 ? undefined : applyOverlays(bodies[only] as Body, [overlay], options);
  const problems = created?.diagnostics ?? diagnostics;
  for (const diagnostic of problems) report(diagnostic);
  if (hasErrors(problems)) return [];
  return created ? bodies.with(only, created.body) : bodies;
}

/** Applies a transform that needs nothing but the bodies. */
export function applyTransform(
  workspace: Workspace,
  dialect: Dialect,
  step: TransformStep,
  bodies: readonly Body[],
): readonly Body[] {
  switch (step.kind) {
    case "merge":
      return withOverrides(dialect, bodies);
    case "overlay":
      return step.overlays
        .filter((overlay) => !(workspace.has("modules") && isForCalledModule(overlay, bodies)))
        .reduce((sofar, overlay) => overlaid(workspace, sofar, overlay), bodies);
    case "expand":
      return bodies.map(expandDynamic);
    case "instances":
      return bodies.map((body) => expandInstances(body, dialect.repeats));
    default:
      return bodies;
  }
}

function includeReader({ host, dialects }: Workspace, root: Root): IncludeReader {
  return {
    locate: (directory, path) => root.locate(directory, path),
    refusal: (path, at) => root.refusal(path, at),
    realPath: (path) => root.realPath(path),
    isFile: (path) => host.kind(path) === "file",
    read: (path) => dialects.read(host, path),
  };
}

/** @param until The first transform that is not to be applied. */
export function prepare(
  workspace: Workspace,
  files: ModuleFiles,
  purpose: Purpose,
  until?: TransformStep["kind"],
): Prepared {
  const { host, settings, dialects } = workspace;
  const { directory, paths } = files;
  const isInput = "input" in purpose;
  const fromDisk = (path: string): Body | undefined =>
    isInput ? workspace.readInput(path) : dialects.read(host, path);
  const read = paths.map((path) => (purpose.read ?? fromDisk)(path));
  const lost = paths.filter((_, index) => !read[index]);
  let bodies: readonly Body[] = read.filter((body) => body !== undefined);
  const dialect = !files.shared && bodies[0] ? dialects.ofBody(bodies[0]) : files.dialect;
  let functions: Functions | undefined;
  if (settings.showSensitive) {
    const shown = new Map(Object.entries(SHOWN_SENSITIVE));
    bodies = bodies.map((body) => withFunctions(body, shown));
    functions = shown;
  }
  for (const step of stepsBeforeResolving(settings.steps)) {
    if (step.kind === until) break;
    if (step.kind === "functions") {
      const declared = declareFunctions(bodies);
      bodies = declared.bodies;
      functions = new Map([...(functions ?? []), ...declared.functions]);
    } else if (step.kind === "include") {
      const reader = includeReader(workspace, isInput ? workspace.rootOf(purpose.input) : purpose.root);
      const included = bodies.map((body) => includeFiles(body, reader));
      lost.push(...bodies.filter((_, index) => !included[index]).map(({ source }) => source.name));
      bodies = included.filter((body) => body !== undefined);
    } else if (step.kind !== "overlay" || isInput || workspace.holdsInput(directory)) {
      bodies = applyTransform(workspace, dialect, step, bodies);
    }
  }
  // Without one of its overrides, any value of the module might be wrong.
  if (workspace.has("merge") && lost.some((path) => isOverrideFile(dialect, path)))
    return { directory, dialect, bodies: [] };
  return { directory, dialect, bodies, functions, unreadable: lost[0] };
}
