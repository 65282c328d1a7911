// The library's `transforms`. A transform is lazy: its diagnostics come with the query or decoding that reads its body.

import { shapeOf } from "../../src/decode/shape.js";
import type { Spec } from "../../src/decode/spec.js";
import { rootOf } from "../../src/decode/spec.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { collecting, report, uninterrupted } from "../../src/eval/cell.js";
import { createScope, type ScopeOptions } from "../../src/eval/create-scope.js";
import { deriveBody, inside, rescope, type Transform } from "../../src/eval/derived-body.js";
import { AS_WRITTEN, STRICT } from "../../src/eval/standard.js";
import type { Body, Item } from "../../src/syntax/body.js";
import { listedReference, type Reference } from "../../src/syntax/listed-reference.js";
import { expandDynamic } from "../../transforms/dynblock/expand.js";
import { dynamicReferences } from "../../transforms/dynblock/references.js";
import { expandInstances } from "../../transforms/instances.js";
import { applyOverlays, applyOverlaysPartly } from "../../transforms/overlay/apply.js";
import type { Overlay } from "../../transforms/overlay/overlay.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { mergeOverrides } from "../../workspace/dialects/terraform/overrides.js";
import { overlayOptions } from "../../workspace/overlays.js";
import { open } from "../open.js";
import { diagnosticsOf, workspaceOf } from "./calls.js";
import { type ResolveOptions, settingsFrom, type TransformOptions } from "./options.js";

export { pickOverlays } from "../../transforms/overlay/arguments.js";
export { parseOverlay } from "../../transforms/overlay/overlay.js";

/** A transform of the program's own: from the items of a body to those that take their place. */
export const mapItems =
  (change: (items: readonly Item[], body: Body) => readonly Item[]): Transform =>
  (body) =>
    deriveBody(body, () => {
      const { items } = body;
      return uninterrupted(() => change(items, body));
    });

/** Applies a transform to a body, and then to the body of each block that it gives, at every depth. */
export function atEveryDepth(transform: Transform): Transform {
  const deep: Transform = mapItems((_, body) => transform(body).items.map((item) => inside(item, deep)));
  return deep;
}

export const chain =
  (...transforms: readonly Transform[]): Transform =>
  (body) =>
    transforms.reduce((sofar, transform) => transform(sofar), body);

/** Runs transforms now, and gives the diagnostics of the blocks that they make. Attributes are not evaluated. */
export function apply(body: Body, ...transforms: readonly Transform[]): { body: Body; diagnostics: Diagnostic[] } {
  let result = body;
  const visit = ({ items }: Body): void => {
    for (const item of items) if (item.kind === "block") visit(item.body);
  };
  const diagnostics = diagnosticsOf(() => {
    result = chain(...transforms)(body);
    visit(result);
  });
  return { body: result, diagnostics };
}

/** After an error that leaves no body, a transform gives an empty one. */
const asFlags = (options: TransformOptions): Transform =>
  mapItems((_, body) => {
    const workspace = workspaceOf(body, settingsFrom(options), options.host);
    return open(workspace).units.flatMap(({ files }) =>
      files.flatMap((file) => workspace.open(file)?.body.items ?? []),
    );
  });

/** Replaces `include` blocks with their files, which must lie inside `root`. */
export const include = ({ root, host }: Pick<ResolveOptions, "host"> & { readonly root: string }): Transform =>
  asFlags({ include: true, root, host });

/** Makes `function` blocks callable, and removes them. */
export const userFunctions = (): Transform => asFlags({ userFunctions: true });

/** Merges override bodies in order, by Terraform's rules. */
export const merge = (...overrides: readonly Body[]): Transform =>
  mapItems((_, body) => mergeOverrides([body, ...overrides], (each) => each !== body).flatMap(({ items }) => items));

interface OverlayOptions {
  /** What a spec allows: it tells blocks from objects, types the values and refuses other names. */
  readonly spec?: Spec<unknown> | undefined;
}

const withDialects = ({ spec }: OverlayOptions): ReturnType<typeof overlayOptions> =>
  overlayOptions(DIALECTS, spec && shapeOf(rootOf(spec)));

/** Applies the overlays whose first name the spec has, or without one the body, and gives back the others. */
export function overlayPartly(
  body: Body,
  overlays: readonly Overlay[],
  options: OverlayOptions = {},
): { body: Body; remaining: Overlay[]; diagnostics: Diagnostic[] } {
  const { result, diagnostics } = collecting(() => applyOverlaysPartly(body, overlays, withDialects(options)));
  return { ...result, diagnostics: [...diagnostics, ...result.diagnostics] };
}

/** Applies overlays in order, and creates what they lack. */
export const overlay = (overlays: readonly Overlay[], options: OverlayOptions = {}): Transform =>
  mapItems((_, body) => {
    const overlaid = applyOverlays(body, overlays, withDialects(options));
    for (const diagnostic of overlaid.diagnostics) report(diagnostic);
    return overlaid.body.items;
  });

/** Gives references the values that the body itself declares. */
export const resolve = (options: ResolveOptions = {}): Transform => asFlags({ ...options, resolve: true });

/** `resolve`, with the outputs of the modules that the body calls inside `root`. */
export const modules = (options: ResolveOptions & { readonly root: string }): Transform =>
  asFlags({ ...options, modules: true });

/** Repeats blocks for `count` and `for_each`. It comes after `resolve`. */
export const instances = (): Transform => (body) => expandInstances(body, DIALECTS.of(body.source.name).repeats);

/** Gives a body the program's own variables and functions. Any other reference stays unknown. */
export function withScope(options: ScopeOptions): Transform {
  const scope = createScope(options).rebased(STRICT, AS_WRITTEN);
  return (body) => rescope(body, (own) => own.rebased(AS_WRITTEN, scope));
}

/** Expands `dynamic` blocks. It comes after `resolve` or `withScope`, unless every `for_each` is constant. */
export const expand = (): Transform => expandDynamic;

/** The references that must have values for a body's `dynamic` blocks to be expanded. */
export const dynamicVariables = (body: Body): Reference[] =>
  collecting(() => dynamicReferences(body)).result.map(listedReference);
