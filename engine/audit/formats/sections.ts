// What the two tabular formats share.
import type { Grid } from "../../../query/output/rows.js";
import { addressesText, addressText, doubtsOf, errorText, lineText, messageText, type Report } from "../report.js";

export interface Section extends Grid {
  readonly title: string;
}

/** The parts of a report that are not empty. */
export function sectionsOf(report: Report): Section[] {
  const findings = report.findings.flatMap(({ rule, site, hits }) =>
    hits.map((hit) => [rule.severity, rule.name, lineText(site?.range), addressText(hit), messageText(rule, hit)]),
  );
  const undecided = doubtsOf(report).map(({ rules, site, hits, cause }) => [
    rules,
    lineText(site?.range),
    addressesText(hits),
    cause,
  ]);
  const errors = report.errors.map((error) => [lineText(error.range), errorText(error)]);
  return [
    { title: "Findings", columns: ["severity", "rule", "place", "address", "message"], rows: findings },
    { title: "Undecided", columns: ["rule", "place", "address", "cause"], rows: undecided },
    { title: "Not audited", columns: ["place", "error"], rows: errors },
  ].filter(({ rows }) => rows.length > 0);
}
