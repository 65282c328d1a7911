// HashiCorp's `hclfmt` as the judge of validity and layout.
import { spawnSync } from "node:child_process";
import { format } from "../../index.js";
import { hasErrors } from "../../src/diagnostics/diagnostic.js";
import { folder } from "../bin/run.js";

const place = folder();

/** For each text, how hclq differs from `hclfmt`, if it does. */
export function differences(hclfmt: string, texts: readonly string[]): (string | undefined)[] {
  const names = texts.map((_, index) => `${index}.hcl`);
  for (const [index, name] of names.entries()) place.write(name, texts[index]);
  const options = { cwd: place.path, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { stderr, status, error } = spawnSync(hclfmt, ["-check", "-w", ...names], options);
  if (error || (status !== 0 && status !== 1)) throw error ?? new Error(`hclfmt failed: ${stderr.slice(-500)}`);
  const errors = stderr.matchAll(/^Error: (.*)\n\n {2}on (\d+\.hcl) line/gm);
  const refused = new Map(Array.from(errors, ([, summary, name]) => [name, summary]));
  return names.map((name, index) => {
    // Builds of hclfmt from before HCL 2.20 lack namespaced functions, and all turn a lone byte order mark into spaces.
    if (/::|^\ufeff *$/.test(texts[index] as string)) return undefined;
    const { text, diagnostics } = format(texts[index] as string);
    if (refused.has(name)) return hasErrors(diagnostics) ? undefined : `only hclfmt refuses it: ${refused.get(name)}`;
    if (hasErrors(diagnostics)) return `only hclq refuses it: ${diagnostics[0]?.summary}`;
    // hclfmt drops a byte order mark, which hclq keeps.
    return place.read(name) === text.replace(/^\ufeff/, "") ? undefined : "hclfmt lays it out otherwise";
  });
}
