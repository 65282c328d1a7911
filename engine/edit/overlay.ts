// Overlays as edits of the text.

import { entryOf, once } from "../../src/base/lazy.js";
import { directoryOf } from "../../src/base/paths.js";
import type { SpecNode } from "../../src/decode/node.js";
import { shaped } from "../../src/decode/shape.js";
import { missingRequired } from "../../src/decode/survey.js";
import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import type { Body } from "../../src/syntax/body.js";
import { appliesNowhere, startsIn } from "../../transforms/overlay/apply.js";
import type { Overlay } from "../../transforms/overlay/overlay.js";
import { type Spot, typedFor } from "../../transforms/overlay/spot.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import { overlayOptions } from "../../workspace/overlays.js";
import type { Workspace } from "../../workspace/workspace.js";
import { Drafts, reporting, splicerFor } from "./drafts.js";
import { fill } from "./fill.js";
import { overlaySpots } from "./overlay-spots.js";
import { parseEdited } from "./reparse.js";
import { type EditOutcome, refusalOf } from "./run.js";

/** A file after some overlays. It is parsed again only if another overlay, or a spec, needs that. */
interface OverlaidFile {
  readonly text: string;
  body(): Body;
}

function filled(file: OverlaidFile, spots: readonly Spot[], { value }: Overlay): OverlaidFile {
  if (spots.length === 0) return file;
  const splicer = splicerFor(file.body());
  for (const spot of spots) {
    const text = typedFor(spot, value);
    fill(splicer, spot, { text, string: typeof value === "string" && text[0] === '"' ? value : undefined });
  }
  const { source } = splicer.body;
  const text = splicer.text();
  return { text, body: once(() => parseEdited(source, text)) };
}

/**
 * The input paths of each directory. Override files come late, so that a block is changed where it is declared, and after
 * them the files that the module does not read, such as one that its `.tofu` twin hides.
 */
function byDirectory(workspace: Workspace): string[][] {
  const rank = (path: string): number => {
    const { shared, dialect } = workspace.groups.of(path);
    if (!shared) return 2;
    return isOverrideFile(dialect, path) ? 1 : 0;
  };
  const groups = new Map<string, string[]>();
  for (const { path } of workspace.files) entryOf(groups, directoryOf(path), () => []).push(path);
  return Array.from(groups.values(), (paths) => paths.toSorted((a, b) => rank(a) - rank(b)));
}

/**
 * Applies overlays to the inputs, each to the text that the one before has left.
 * @param spec What a single input must then hold. Several may each hold a part.
 */
export function overlayFiles(workspace: Workspace, overlays: readonly Overlay[], spec?: SpecNode): EditOutcome {
  const refusal = refusalOf(workspace);
  if (refusal) return { changes: [], matched: 0, undecided: [], diagnostics: [refusal] };
  const { files, settings, dialects } = workspace;
  const { shape } = settings;
  const options = overlayOptions(dialects, shape);
  const drafts = new Drafts(workspace);
  const unused = new Set(overlays);
  let sample: readonly Body[] = [];
  let isBroken = false;

  function apply(current: readonly OverlaidFile[], overlay: Overlay): OverlaidFile[] {
    const bodies = current.map((file) => file.body());
    const { address } = overlay;
    if ((files.length === 1 && bodies.length > 0) || bodies.some((body) => startsIn(shaped(body, shape), address)))
      unused.delete(overlay);
    const spots = overlaySpots(workspace, bodies, address, options);
    return current.map((file, index) => filled(file, spots[index] ?? [], overlay));
  }

  const { result, diagnostics } = collecting(() => {
    for (const paths of byDirectory(workspace)) {
      const written = paths.flatMap((path) => workspace.readInput(path) ?? []);
      let current = written.map((body): OverlaidFile => ({ text: body.source.text, body: () => body }));
      for (const overlay of overlays) {
        reporting(() => {
          current = apply(current, overlay);
        });
      }
      for (const [index, body] of written.entries())
        reporting(() => drafts.record(body, (current[index] as OverlaidFile).text));
      const [only] = files.length === 1 ? current : [];
      if (spec && only) reporting(() => missingRequired(only.body(), spec).forEach(report));
      sample = written;
      isBroken ||= written.length < paths.length;
    }
    if (!isBroken) for (const overlay of unused) report(appliesNowhere(overlay, sample));
    return drafts.changes();
  });
  return { changes: hasErrors(diagnostics) ? [] : result, matched: overlays.length, undecided: [], diagnostics };
}
