import { createScope, type ScopeOptions } from "../eval/create-scope.js";
import { limitDiagnostic } from "../eval/evaluate.js";
import type { Body } from "../syntax/body.js";
import { AS_DATA } from "./assembly.js";
import { type Decoded, decodeBody } from "./decoder.js";
import { rootOf, type Spec } from "./spec.js";

/** Reads a body by a spec, as plain data. The options say what its expressions may refer to. */
export function decode<T>(body: Body, spec: Spec<T>, options: ScopeOptions = {}): Decoded<T> {
  try {
    return decodeBody(body, rootOf(spec), AS_DATA, createScope(options)) as Decoded<T>;
  } catch (thrown) {
    return { value: undefined, diagnostics: [limitDiagnostic(thrown)] };
  }
}
