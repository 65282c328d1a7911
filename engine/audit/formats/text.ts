import type { Style } from "../../../query/output/format.js";
import { entryOf } from "../../../src/base/lazy.js";
import { escapeControls } from "../../../src/base/unicode.js";
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import type { Colour } from "../../../src/diagnostics/paint.js";
import { renderPlace } from "../../../src/diagnostics/render.js";
import {
  addressesText,
  addressText,
  type Doubt,
  doubtsOf,
  type Hit,
  type HitGroup,
  lineText,
  type ReportFormat,
  summaryText,
} from "../report.js";
import type { Severity } from "../rules.js";

const LOOKS: Record<Severity, readonly [label: string, colour: Colour]> = {
  error: ["Error", "red"],
  warning: ["Warning", "yellow"],
  note: ["Note", "cyan"],
};

/** How many of a finding's instances and module calls are named. */
const MAX_HITS = 5;

const line = (indent: string, text: string): string =>
  `${indent}${escapeControls(text).replaceAll("\n", `\n${indent}  `)}\n`;

const joined = (separator: string, ...parts: (string | undefined)[]): string => parts.filter(Boolean).join(separator);

const hitLine = (hit: Hit): string => line("  ", joined(": ", addressText(hit), hit.detail));

function findingText({ rule, site, hits }: HitGroup, { paint, width }: Style): string {
  const [label, colour] = LOOKS[rule.severity];
  const heading = `${paint(colour, `${label}:`)} ${paint("bold", escapeControls(rule.message))} [${escapeControls(rule.name)}]\n`;
  const place = site && `${renderPlace(site.range, site.snippet, paint, colour, width)}\n`;
  const shown = hits.length > MAX_HITS ? hits.slice(0, MAX_HITS - 1) : hits;
  const more = shown.length < hits.length ? `  and ${hits.length - shown.length} more\n` : "";
  const where = `${place ?? ""}${shown.map(hitLine).join("")}${more}`;
  return `${joined("\n", heading, where, rule.help && `${escapeControls(rule.help)}\n`)}\n`;
}

/** Each cause once, with a line for each place that it leaves undecided. */
function* undecidedLines(doubts: readonly Doubt[]): Generator<string> {
  const byCause = new Map<string, Doubt[]>();
  for (const doubt of doubts) entryOf(byCause, doubt.cause, () => []).push(doubt);
  for (const [cause, places] of byCause) {
    yield line("  ", cause);
    for (const { site, hits, rules } of places)
      yield line("    ", joined(" ", lineText(site?.range), addressesText(hits), `[${rules}]`));
  }
}

/** Standard error has each in full. */
const errorLine = ({ range, summary }: Diagnostic): string => line("  ", joined(": ", lineText(range), summary));

export const text: ReportFormat = function* (report, { style }) {
  const { paint } = style;
  for (const group of report.findings) yield findingText(group, style);
  if (report.undecided.length > 0) {
    yield `${paint("bold", "Undecided:")}\n\n`;
    yield* undecidedLines(doubtsOf(report));
    yield "\n";
  }
  if (report.errors.length > 0) yield `${paint("red", "Not audited:")}\n\n${report.errors.map(errorLine).join("")}\n`;
  yield `${summaryText(report)}\n`;
};
