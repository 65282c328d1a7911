import { shapeOf } from "../../src/decode/shape.js";
import { rootOf, type Spec } from "../../src/decode/spec.js";
import type { Diagnostic } from "../../src/diagnostics/diagnostic.js";
import { type Overlay, parseOverlay } from "./overlay.js";

export interface PickedOverlays {
  readonly overlays: Overlay[];
  /** The other arguments in their order, with `--` and all that follows it. */
  readonly remaining: string[];
  readonly diagnostics: Diagnostic[];
}

/** An option with a value, up to the end of its address's first name. */
const OPTION = /^--([^=.:/[]+)(?:[.:/[][^=]*)?=/;

/** Picks out each `--a.b=c` before `--` whose first name is an attribute or a block of the spec. */
export function pickOverlays(args: readonly string[], spec: Spec): PickedOverlays {
  const { attributes, blocks } = shapeOf(rootOf(spec));
  const picked: PickedOverlays = { overlays: [], remaining: [], diagnostics: [] };
  let ended = false;
  for (const argument of args) {
    ended ||= argument === "--";
    const name = ended ? undefined : OPTION.exec(argument)?.[1];
    if (name === undefined || !(attributes.has(name) || blocks.has(name))) {
      picked.remaining.push(argument);
      continue;
    }
    const { overlay, diagnostics } = parseOverlay(argument.slice(2));
    if (overlay) picked.overlays.push(overlay);
    picked.diagnostics.push(...diagnostics);
  }
  return picked;
}
