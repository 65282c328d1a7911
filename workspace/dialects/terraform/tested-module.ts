// The module that a test file, or one of its runs, is a test of.

import { joinNormalized } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Block, blocksOf } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import { Declarations } from "../../graph/declarations.js";
import { localSource } from "../../graph/module-sources.js";
import { FileGroups, type ModuleFiles } from "../../groups.js";
import { type RootContext, withOverrides } from "../dialect.js";

/** Faults in the tested module are not the test file's, so none is reported. */
function filesIn({ root, dialects }: RootContext, directory: string): ModuleFiles {
  return collecting(() => new FileGroups(root.host, dialects).inDirectory(directory, dialects.called)).result;
}

/** The nearest module at or above a test file. One level up, as from `tests/`, may lie outside the root. */
export function testedModule(context: RootContext): ModuleFiles | undefined {
  const { root } = context;
  if (!root.readsDisk) return undefined;
  let { directory } = context;
  for (let level = 0; level < 2 || root.holds(directory); level++) {
    const files = filesIn(context, directory);
    if (files.paths.length > 0) return files;
    const above = joinNormalized(directory, "..");
    if (root.realPath(above) === root.realPath(directory)) break;
    directory = above;
  }
  return undefined;
}

/** The value files that `terraform test` reads unasked: those of the module, and then those beside the test file. */
export function automaticTestFiles(context: RootContext): string[] {
  const module = testedModule(context);
  if (!module) return [];
  const places = module.directory === context.directory ? [module] : [module, filesIn(context, context.directory)];
  const { automaticFiles } = module.dialect.variables;
  return places.flatMap(({ directory, names }) => automaticFiles?.(names, { ...context, directory }) ?? []);
}

function declarationsIn({ root, dialects }: RootContext, { paths, dialect }: ModuleFiles): Declarations | undefined {
  const read = (): Declarations | undefined => {
    const bodies = paths.flatMap((path) => dialects.read(root.host, path) ?? []);
    const isWhole = bodies.length > 0 && bodies.length === paths.length;
    return isWhole ? new Declarations(withOverrides(dialect, bodies), dialect) : undefined;
  };
  return collecting(read).result;
}

/** What the module of a run declares, or why that cannot be told. Undefined if the test file has no module near it. */
export function testedDeclarations(context: RootContext, run: Block | undefined): Declarations | Cause | undefined {
  const { root } = context;
  const own = testedModule(context);
  const [other] = run ? blocksOf(run.body, "module") : [];
  const unreadable = { subject: "the tested module", reason: "is not on disk, or cannot be read", at: other ?? run };
  if (!other) return own && (declarationsIn(context, own) ?? unreadable);
  const source = localSource(other, ".");
  if (source === undefined || !own) return unreadable;
  const directory = root.locate(own.directory, source);
  return root.refusal(directory, other) ?? declarationsIn(context, filesIn(context, directory)) ?? unreadable;
}
