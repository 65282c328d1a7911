import * as assert from "uvu/assert";
import { decode, parse } from "../../../index.js";

export function bodyOf(text, options = {}) {
  const { body, diagnostics } = parse(text, { file: "in.hcl", ...options });
  assert.equal(diagnostics, []);
  return body;
}

export function decoded(text, spec, options = {}) {
  const { value, diagnostics } = decode(bodyOf(text, options), spec, options);
  assert.equal(diagnostics, []);
  return value;
}

/** `2:3 Summary` for each diagnostic. */
export const located = (diagnostics) =>
  diagnostics.map(({ range, summary }) => `${range?.start.line}:${range?.start.column} ${summary}`);

export function refused(text, spec, options = {}) {
  const { value, diagnostics } = decode(bodyOf(text, options), spec, options);
  assert.is(value, undefined);
  return diagnostics;
}
