import { type Shape, shaped } from "../../src/decode/shape.js";
import { type Diagnostic, DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { type Body, findAttribute, nameOf } from "../../src/syntax/body.js";
import type { Address } from "./address.js";
import { findInBlock, findInBody, type Knowledge, oneOfEachHeader, selectBlocks } from "./find.js";
import type { Overlay } from "./overlay.js";
import { rebuild } from "./rebuild.js";
import type { Spot } from "./spot.js";

/** What the dialect of a file says about it. */
export interface FileKind extends Pick<Knowledge, "schema" | "objectsOnly"> {
  /** Whether it and the others of its module count as one body. */
  readonly joined: boolean;
}

export interface OverlayOptions {
  /** What a spec allows: it tells blocks from objects, types the values and refuses other names. */
  readonly shape?: Shape | undefined;
  kindOf(file: Body): FileKind;
}

export interface Overlaid {
  /** The body with all overlays applied, except those that have an error. */
  readonly body: Body;
  readonly diagnostics: Diagnostic[];
}

/** What is known of a whole file. */
export const knowledgeOf = (file: Body, { shape, kindOf }: OverlayOptions): Knowledge => ({ ...kindOf(file), shape });

/** Runs an action, and keeps the diagnostics that end it. */
export function attempt(diagnostics: Diagnostic[], action: () => void): void {
  try {
    action();
  } catch (thrown) {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    for (const diagnostic of thrown.diagnostics) diagnostics.push(diagnostic);
  }
}

const firstName = ([step]: Address): string => (step && step.kind !== "index" ? step.name : "");

/** Whether the top-level block or attribute of an address exists. */
export const startsIn = (body: Body, address: Address): boolean =>
  findAttribute(body, firstName(address)) !== undefined || selectBlocks(body, address).length > 0;

/** Applies overlays in order, and creates what they lack. */
export function applyOverlays(body: Body, overlays: readonly Overlay[], options: OverlayOptions): Overlaid {
  const { shape } = options;
  const diagnostics: Diagnostic[] = [];
  let result = overlays.length > 0 ? shaped(body, shape) : body;
  for (const { address, value } of overlays) {
    attempt(diagnostics, () => {
      result = rebuild(result, findInBody(result, address, knowledgeOf(body, options)), value);
    });
  }
  return { body: result, diagnostics };
}

/**
 * Applies the overlays whose first name the shape allows, and gives back the others.
 * Without a shape, it applies those whose top-level block or attribute exists.
 */
export function applyOverlaysPartly(
  body: Body,
  overlays: readonly Overlay[],
  options: OverlayOptions,
): Overlaid & { readonly remaining: Overlay[] } {
  const { shape } = options;
  const applies = ({ address }: Overlay): boolean => {
    if (!shape) return startsIn(body, address);
    const name = firstName(address);
    return shape.open || shape.attributes.has(name) || shape.blocks.has(name);
  };
  const remaining = overlays.filter((overlay) => !applies(overlay));
  return { ...applyOverlays(body, overlays.filter(applies), options), remaining };
}

/**
 * The spots of an address in each file of one directory, where its top-level block or attribute exists.
 * Files that are joined count as one body. Any other file is its own.
 */
export function findInModule(bodies: readonly Body[], address: Address, options: OverlayOptions): Spot[][] {
  const inModule = bodies.flatMap((body, file) =>
    options.kindOf(body).joined ? selectBlocks(body, address).map((selected) => ({ ...selected, file })) : [],
  );
  const chosen = oneOfEachHeader(inModule);
  return bodies.map((body, file) => {
    const known = knowledgeOf(body, options);
    if (inModule.some((selected) => selected.file === file)) {
      return chosen.flatMap((selected) => (selected.file === file ? findInBlock(selected, address, known) : []));
    }
    return startsIn(body, address) ? findInBody(body, address, known) : [];
  });
}

export interface OverlaidModule {
  readonly bodies: Body[];
  /** The overlays whose top-level block or attribute exists, even if they then have an error. */
  readonly applied: Set<Overlay>;
  readonly diagnostics: Diagnostic[];
}

/** Applies overlays to the files of one directory. No top-level block or attribute is created. */
export function overlayModule(
  files: readonly Body[],
  overlays: readonly Overlay[],
  options: OverlayOptions,
): OverlaidModule {
  const diagnostics: Diagnostic[] = [];
  const applied = new Set<Overlay>();
  let bodies = files.map((body) => shaped(body, options.shape));
  for (const overlay of overlays) {
    if (!bodies.some((body) => startsIn(body, overlay.address))) continue;
    applied.add(overlay);
    attempt(diagnostics, () => {
      const spots = findInModule(bodies, overlay.address, options);
      bodies = bodies.map((body, file) => rebuild(body, spots[file] ?? [], overlay.value));
    });
  }
  return { bodies, applied, diagnostics };
}

/** The error for an overlay that applied in no directory. `bodies` give a suggestion. */
export function appliesNowhere({ address }: Overlay, bodies: readonly Body[] = []): Diagnostic {
  const names = new Set(bodies.flatMap(({ items }) => items.map(nameOf)));
  const suggestion = names.has(firstName(address)) ? "" : didYouMean(firstName(address), names);
  const detail = `No input has its top-level block or attribute. To create that, name one file.${suggestion}`;
  return error("the-overlay-applies-nowhere", detail, address[0]?.at);
}
