// One place of the text report: its own text, the values at fault, and the instances, calls and deployments that have them.

import { groupedBy } from "../../../src/base/lazy.js";
import { directoryOf } from "../../../src/base/paths.js";
import { clip } from "../../../src/base/unicode.js";
import type { Hit, HitGroup, Site } from "../report.js";
import { faultText, foldsOf, foldText, joined } from "./wording.js";

const MAX_CODE = 100;

/** After the labels of a top-level block: `module.web[0]`, `resource.t.a["x"]`. */
const INSTANCE_KEY = /^[^.]+(?:\.[^.[]+){1,2}\[/;

/** How much the report shows of each kind of list. */
export interface Limits {
  /** For each rule, cause or section. */
  readonly places: number;
  /** The sets of values at one place, and the lines of instances for each. */
  readonly variants: number;
  /** In a list of instances, calls or deployments. */
  readonly names: number;
}

/** The lines of the first few items, and one that counts the rest. */
export function firstOf<T>(items: readonly T[], most: number, noun: string, linesOf: (item: T) => string[]): string[] {
  const lines = items.slice(0, most).flatMap(linesOf);
  const rest = items.length - most;
  return rest > 0 ? [...lines, `and ${rest} more ${noun}${rest === 1 ? "" : "s"}`] : lines;
}

export const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

/** `dynamic "ingress" in resource "aws_security_group" "web"` */
export function codeText({ snippet: { code, context }, range }: Site): string {
  const isHeader = context === undefined || context === code;
  const own = clip(range.end.line > range.start.line ? `${code} …` : code, MAX_CODE);
  return joined(" in ", own, isHeader ? undefined : clip(context, MAX_CODE));
}

function valueLines({ detail, faults = [] }: Hit, file: string | undefined): string[] {
  return [...(detail === undefined ? [] : detail.split("\n")), ...faults.map((fault) => faultText(fault, file))];
}

/** The lines below a place. */
export function placeDetails({ site, hits }: HitGroup, limits: Limits): string[] {
  const file = site?.range.file;
  const variants = [...groupedBy(hits, (hit) => valueLines(hit, file).join("\n")).values()];
  // The text of the place says all that a single address would, unless that has an instance key.
  const [first] = hits;
  const isPlain = hits.every(({ address }) => address === first?.address) && !INSTANCE_KEY.test(first?.address ?? "");
  const showsAddress = !isPlain || !site?.snippet.context;
  // Nor does a deployment need naming that is just the file's directory.
  const showsOwner = hits.some(({ root, deployment }) => (deployment ?? root) !== directoryOf(file ?? ""));
  const shown = (hit: Hit): Hit => ({
    module: hit.module,
    address: showsAddress ? hit.address : null,
    ...(showsOwner && { root: hit.root, deployment: hit.deployment }),
  });
  return firstOf(variants, limits.variants, "value", (alike) => {
    const folds = foldsOf(alike.map(shown));
    const texts = folds.map((fold) => foldText(fold, limits.names)).filter((text) => text !== "" && text !== ".");
    return [...valueLines(alike[0] as Hit, file), ...firstOf(texts, limits.variants, "group", (text) => [text])];
  });
}
