// Workflow commands of GitHub Actions, one a line, which become annotations.

import { escapeControls } from "../../../src/base/unicode.js";
import type { Range } from "../../../src/diagnostics/source.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import { addressesText, doubtsOf, errorText, type Hit, messageText, type ReportFormat } from "../report.js";

const LEVELS = { error: "error", warning: "warning", note: "notice" } as const;

const MAX_DEPLOYMENTS = 20;

/** The runner decodes just these: in a message `%`, CR and LF, and in a property also `:` and `,`. */
const data = (text: string): string => escapeControls(text).replace(/[%\r\n]/g, encodeURIComponent);
const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);

function position({ file, start, end }: Range): string {
  // An annotation of several lines can have no columns.
  const extent = start.line === end.line ? `col=${start.column},endColumn=${end.column}` : `endLine=${end.line}`;
  return `file=${property(file)},line=${start.line},${extent},`;
}

const annotation = (level: string, range: Range | undefined, title: string, ...lines: (string | undefined)[]): string =>
  `::${level} ${range ? position(range) : ""}title=${property(title)}::${data(lines.filter(Boolean).join("\n"))}\n`;

/** The first address names only its own deployment. */
function deploymentsLine(hits: readonly Hit[]): string | undefined {
  const names = [...new Set(hits.flatMap(({ deployment }) => deployment ?? []))];
  return names.length > 1 ? `In deployments ${namesText(names, MAX_DEPLOYMENTS)}.` : undefined;
}

/** The errors come first, as GitHub shows only the first few annotations of each level. */
export const github: ReportFormat = function* (report, { strict }) {
  for (const error of report.errors) yield annotation("error", error.range, "Not audited", errorText(error));
  for (const { rule, site, hits } of report.findings) {
    const message = messageText(rule, hits[0] as Hit);
    yield annotation(
      LEVELS[rule.severity],
      site?.range,
      rule.name,
      message,
      addressesText(hits),
      deploymentsLine(hits),
      rule.help,
    );
  }
  for (const { rules, site, hits, cause } of doubtsOf(report))
    yield annotation(strict ? "error" : "notice", site?.range, `Undecided for ${rules}`, cause, addressesText(hits));
};
