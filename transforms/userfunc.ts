import { error } from "../src/diagnostics/diagnostic.js";
import { report } from "../src/eval/cell.js";
import { deriveBody, rescope } from "../src/eval/derived-body.js";
import { userFunctions } from "../src/eval/user-functions.js";
import type { HclFunction } from "../src/functions/define.js";
import type { Body } from "../src/syntax/body.js";

export type Functions = ReadonlyMap<string, HclFunction>;

export const withFunctions = (body: Body, functions: Functions): Body =>
  rescope(body, (scope) => scope.child({ functions }));

/** Makes the `function` blocks of some files callable in all of them, and removes the blocks. */
export function declareFunctions(files: readonly Body[]): { bodies: Body[]; functions: Functions } {
  const functions = new Map<string, HclFunction>();
  const bodies = files.map((body) => {
    const declared = userFunctions(body);
    for (const diagnostic of declared.diagnostics) report(diagnostic);
    for (const [name, fn] of declared.functions) {
      const first = functions.get(name);
      const detail = `"${name}" is declared again in ${body.source.name}. ${first?.summary}`;
      if (first) report(error("duplicate-function", detail));
      else functions.set(name, fn);
    }
    // The map is shared, so this file also gets the functions of those that come after it.
    const remaining = deriveBody(body, () => declared.remaining);
    return withFunctions(remaining, functions);
  });
  return { bodies, functions };
}
