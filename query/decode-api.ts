// Decoding files, as the library offers it.
import { decode } from "../src/decode/decode.js";
import type { Decoded } from "../src/decode/decoder.js";
import { shapeOf } from "../src/decode/shape.js";
import { rootOf, type Spec } from "../src/decode/spec.js";
import { hasErrors } from "../src/diagnostics/diagnostic.js";
import type { Syntax } from "../src/diagnostics/source.js";
import { createScope, type ScopeOptions } from "../src/eval/api.js";
import { collecting, report } from "../src/eval/cell.js";
import { combineSteps, type TransformStep } from "../transforms/options.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import { joinedBody } from "./decode-files.js";
import { diskHost } from "./disk.js";
import { findFiles } from "./files.js";

export { type PickedOverlays, pickOverlays } from "../transforms/argv.js";

export interface DecodeFileOptions extends ScopeOptions {
  /** By default `json` for a name that ends in `.json`, and else `native`. */
  readonly syntax?: Syntax | undefined;
  readonly overlays?: readonly Overlay[] | undefined;
  /** Each does what the command's flag of that name does, and they apply in the flags' order. */
  readonly transforms?: readonly Exclude<TransformStep["kind"], "overlay">[] | undefined;
  /** The directory outside which `include` and the file functions read nothing. */
  readonly root?: string | undefined;
}

/** Reads a file by a spec, as plain data. Several files, or a directory's, are read as one body. */
export function decodeFile<T>(
  path: string | readonly string[],
  spec: Spec<T>,
  options: DecodeFileOptions = {},
): Decoded<T> {
  const { syntax, root, overlays = [], transforms = [] } = options;
  const paths = [path].flat();
  if (paths.length === 0) throw new TypeError("decodeFile needs at least one path.");
  const steps = combineSteps([{ kind: "overlay", overlays }, ...transforms.map((kind) => ({ kind }))]);
  const settings = { steps, syntax, root, shape: shapeOf(rootOf(spec)) };
  const [host, scope] = [diskHost(), createScope(options)];
  const { result, diagnostics } = collecting(() => {
    const body = joinedBody(host, settings, [...findFiles(host, paths)], scope);
    const decoded = body && decode(body, spec, { scope });
    decoded?.diagnostics.forEach(report);
    return decoded?.value;
  });
  return { value: hasErrors(diagnostics) ? undefined : result, diagnostics };
}
