// Where an overlay is written among the files of one directory: where its value takes effect.

import { type Shape, shaped } from "../../src/decode/shape.js";
import { DiagnosticError, warning } from "../../src/diagnostics/diagnostic.js";
import { inFile } from "../../src/diagnostics/source.js";
import { collecting, report } from "../../src/eval/cell.js";
import type { Body } from "../../src/syntax/body.js";
import type { Address } from "../../transforms/overlay/address.js";
import { findInModule, knowledgeOf, type OverlayOptions } from "../../transforms/overlay/apply.js";
import { findInBody } from "../../transforms/overlay/find.js";
import type { Spot } from "../../transforms/overlay/spot.js";
import { isOverrideFile, withOverrides } from "../../workspace/dialects/dialect.js";
import type { Workspace } from "../../workspace/workspace.js";

const fileOf = ({ node }: Spot): string => inFile(node).source.name;

const inShape = (bodies: readonly Body[], shape: Shape | undefined): Body[] =>
  bodies.map((body) => shaped(body, shape));

/**
 * The files of the module that some of the inputs belong to, with its overrides merged. A merged item is still a span
 * of the file that it is written in. Undefined if there is no override.
 */
function mergedModule(workspace: Workspace, inputs: readonly Body[]): readonly Body[] | undefined {
  const group = inputs
    .map(({ source }) => workspace.groups.of(source.name))
    .find(({ dialect, shared }) => shared && dialect.overrides);
  if (!group?.paths.some((path) => isOverrideFile(group.dialect, path))) return undefined;
  const read = (path: string): Body | readonly Body[] =>
    inputs.find(({ source }) => source.name === path) ?? workspace.readInput(path) ?? [];
  return collecting(() => withOverrides(group.dialect, group.paths.flatMap(read))).result;
}

/** For an input that is only a part of its module, where the override may not be written. */
function warnIfHidden(
  merged: readonly Body[],
  inputs: ReadonlySet<string>,
  address: Address,
  options: OverlayOptions,
): void {
  let spots: Spot[] = [];
  try {
    spots = findInModule(inShape(merged, options.shape), address, options)
      .filter((_, file) => inputs.has(merged[file]?.source.name as string))
      .flat();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
  }
  const hiding = spots.find((spot) => !inputs.has(fileOf(spot)));
  const detail =
    "This override replaces the value that the overlay sets. To change it here, name the module's directory.";
  if (hiding) report(warning("an-override-hides-the-value", detail, hiding.node));
}

/** The spots of an address in each of the inputs of one directory. */
export function overlaySpots(
  workspace: Workspace,
  bodies: readonly Body[],
  address: Address,
  options: OverlayOptions,
): Spot[][] {
  const names = bodies.map(({ source }) => source.name);
  const merged = mergedModule(workspace, bodies);
  if (merged && workspace.files.length > 1 && merged.every(({ source }) => names.includes(source.name))) {
    const effective = bodies.map((body) => merged.find(({ source }) => source === body.source) ?? body);
    const spots = findInModule(inShape(effective, options.shape), address, options).flat();
    // A merge may also make up a value, such as the converted default of a variable.
    if (spots.every((spot) => names.includes(fileOf(spot))))
      return names.map((name) => spots.filter((spot) => fileOf(spot) === name));
  } else if (merged) warnIfHidden(merged, new Set(names), address, options);
  const seen = inShape(bodies, options.shape);
  const [only] = workspace.files.length === 1 ? seen : [];
  return only ? [findInBody(only, address, knowledgeOf(only, options))] : findInModule(seen, address, options);
}
