// Decoding files, as the library offers it.

import { decode } from "../../src/decode/decode.js";
import type { Decoded } from "../../src/decode/decoder.js";
import { shapeOf } from "../../src/decode/shape.js";
import { rootOf, type Spec } from "../../src/decode/spec.js";
import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { createScope, type ScopeOptions } from "../../src/eval/create-scope.js";
import { joinedBody } from "../decode.js";
import type { WithHost } from "./calls.js";
import { diagnosticsOf, inputFiles, requiredHost } from "./calls.js";
import { settingsFrom, type TransformOptions } from "./options.js";

export interface DecodeFileOptions extends ScopeOptions, TransformOptions {}

/** Reads a file by a spec, as plain data. Several files, or a directory's, are read as one body. */
export function decodeFile<T>(
  path: string | readonly string[],
  spec: Spec<T>,
  options: WithHost<DecodeFileOptions>,
): Decoded<T> {
  const paths = [path].flat();
  if (paths.length === 0) throw new TypeError("decodeFile needs at least one path.");
  const host = requiredHost(options);
  let value: T | undefined;
  const diagnostics = diagnosticsOf(() => {
    const settings = { ...settingsFrom(options), shape: shapeOf(rootOf(spec)) };
    const scope = createScope(options);
    const body = joinedBody(host, settings, inputFiles(host, paths, {}), scope);
    const decoded = body && decode(body, spec, { scope });
    decoded?.diagnostics.forEach(report);
    value = decoded?.value;
  });
  return { value: hasErrors(diagnostics) ? undefined : value, diagnostics };
}
