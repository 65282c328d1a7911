// The report for people: short, and with the gravest findings first.

import type { Style } from "../../../query/output/format.js";
import { groupedBy } from "../../../src/base/lazy.js";
import { cellWidth, escapeControls } from "../../../src/base/unicode.js";
import type { Colour } from "../../../src/diagnostics/paint.js";
import { doubtsOf, unreadModulesOf } from "../doubts.js";
import type { HitGroup, Report, ReportFormat } from "../report.js";
import type { RuleFields, Severity } from "../rules.js";
import { codeText, firstOf, indented, type Limits, placeDetails } from "./text-place.js";
import { gravestFirst, hitCount, joined, lineText, summaryText } from "./wording.js";

const LOOKS: Record<Severity, readonly [label: string, colour: Colour]> = {
  error: ["Error", "red"],
  warning: ["Warning", "yellow"],
  note: ["Note", "cyan"],
};

const SHORT: Limits = { places: 5, variants: 3, names: 3 };
const ALL: Limits = { places: Infinity, variants: Infinity, names: Infinity };

interface RuleFindings {
  readonly rule: RuleFields;
  readonly places: readonly HitGroup[];
}

/** Text from the input stays on its line, so that it cannot pass for a part of the report. */
const plain = (text: string): string => escapeControls(text.replace(/\r?\n/g, " "));

const paragraph = (lines: readonly string[]): string => `${lines.join("\n")}\n\n`;

function byRule({ rules, findings }: Report): RuleFindings[] {
  const placesByName = groupedBy(findings, ({ rule }) => rule.name);
  const all = rules.map((rule) => ({ rule, places: placesByName.get(rule.name) ?? [] }));
  return gravestFirst(all.filter(({ places }) => places.length > 0));
}

function ruleText({ rule, places }: RuleFindings, { paint }: Style, limits: Limits): string {
  const [label, colour] = LOOKS[rule.severity];
  const heading = `${paint(colour, `${label}:`)} ${paint("bold", plain(rule.message))} [${plain(rule.name)}]`;
  const placeLines = firstOf(places, limits.places, "place", (group) => {
    const { site } = group;
    const details = placeDetails(group, limits).map(plain);
    if (!site) return details;
    return [joined(": ", paint(colour, plain(lineText(site.range))), plain(codeText(site))), ...indented(details)];
  });
  const help = joined("\n", rule.help, rule.url);
  const helpLines = help === "" ? [] : help.split("\n").map((line) => paint("dim", plain(line)));
  return paragraph([heading, ...indented([...placeLines, ...helpLines])]);
}

/** Each cause once, the most far-reaching first, with the places that it leaves undecided. */
function undecidedLines(report: Report, limits: Limits): string[] {
  const byCause = [...groupedBy(doubtsOf(report), ({ cause }) => cause)].sort(([, a], [, b]) => b.length - a.length);
  return firstOf(byCause, limits.places, "cause", ([cause, doubts]) => {
    const places = firstOf(doubts, limits.variants, "place", ({ rule, site, hits, rules }) => [
      joined(" ", joined(": ", lineText(site?.range), site && codeText(site)), `[${rules}]`),
      ...(limits === ALL ? indented(placeDetails({ rule, site, hits }, limits)) : []),
    ]);
    return [cause, ...indented(places)];
  });
}

/** Standard error has each error in full. */
function unauditedLines(report: Report, limits: Limits): string[] {
  const errors = report.errors.map(({ range, summary }) => joined(": ", lineText(range), summary));
  const modules = firstOf(unreadModulesOf(report), limits.places, "module", ({ site, cause }) => [
    // Most causes name the call and its place.
    site && !cause.includes(`(${site.range.file}:`) ? `${lineText(site.range)}: ${cause}` : cause,
  ]);
  return [...errors, ...modules];
}

function countsTable(rules: readonly RuleFindings[], { paint }: Style): string {
  const header = ["findings", "places", "severity", "rule"];
  const row = (cells: readonly string[]): string =>
    cells
      .map((cell, index) => {
        const padding = " ".repeat(Math.max(0, (header[index] as string).length - cellWidth(cell)));
        return index < 2 ? padding + cell : cell + padding;
      })
      .join("  ")
      .trimEnd();
  const rows = rules.map(({ rule, places }) =>
    row([String(hitCount(places)), String(places.length), rule.severity, plain(rule.name)]),
  );
  return paragraph([paint("bold", row(header)), ...rows]);
}

export const text: ReportFormat = function* (report, { style, verbose }) {
  const limits = verbose ? ALL : SHORT;
  const rules = byRule(report);
  const sections = [
    ...rules.map((each) => ruleText(each, style, limits)),
    ...Object.entries({ Undecided: undecidedLines(report, limits), "Not audited": unauditedLines(report, limits) })
      .filter(([, lines]) => lines.length > 0)
      .map(([title, lines]) => paragraph([style.paint("bold", `${title}:`), ...indented(lines.map(plain))])),
  ];
  yield* sections;
  if (!verbose && sections.some((section) => /^ +and \d+ more [a-z]+$/m.test(section)))
    yield paragraph([style.paint("dim", "--verbose lists everything.")]);
  if (rules.length > 0) yield countsTable(rules, style);
  yield `${summaryText(report)}\n`;
};
