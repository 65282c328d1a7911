// Workflow commands of GitHub Actions, one a line, which become annotations.

import { escapeControls } from "../../../src/base/unicode.js";
import { doubtsOf, unreadModulesOf } from "../doubts.js";
import type { ReportFormat, Site } from "../report.js";
import { byHostPlace, hostSite, originsText } from "./host-places.js";
import { errorText, faultText, instancesText, joined, messageText } from "./wording.js";

const LEVELS = { error: "error", warning: "warning", note: "notice" } as const;

type Place = Pick<Site, "path" | "range">;

/** The runner decodes just these: in a message `%`, CR and LF, and in a property also `:` and `,`. */
const data = (text: string): string => escapeControls(text).replace(/[%\r\n]/g, encodeURIComponent);
const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);

function position({ path, range: { start, end } }: Place): string {
  // An annotation of several lines can have no columns.
  const extent = start.line === end.line ? `col=${start.column},endColumn=${end.column}` : `endLine=${end.line}`;
  return `file=${property(path)},line=${start.line},${extent},`;
}

const annotation = (level: string, place: Place | undefined, title: string, ...lines: (string | undefined)[]): string =>
  `::${level} ${place ? position(place) : ""}title=${property(title)}::${data(joined("\n", ...lines))}\n`;

/** The errors come first, as GitHub shows only the first few annotations of each level. */
export const github: ReportFormat = function* (report, { strict }) {
  for (const error of report.errors) {
    const { range } = error;
    const place = range && { range, path: report.pathOf(range.file) };
    yield annotation("error", place, "Not audited", errorText(error));
  }
  for (const group of byHostPlace(report, report.findings)) {
    const { rule, site, hits } = group;
    const faults = (hits[0]?.faults ?? []).map((fault) => faultText(fault));
    const lines = [messageText(rule, hits), ...faults, instancesText(hits), originsText(group), rule.help];
    yield annotation(LEVELS[rule.severity], site, rule.name, ...lines);
  }
  const level = strict ? "error" : "notice";
  for (const { rules, site, hits, cause } of doubtsOf(report))
    yield annotation(level, hostSite(report, site, hits[0]), `Undecided for ${rules}`, cause, instancesText(hits));
  for (const { site, hits, cause } of unreadModulesOf(report))
    yield annotation(level, hostSite(report, site, hits[0]), "Not audited", cause, instancesText(hits));
};
