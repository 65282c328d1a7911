// What the two tabular formats share.
import type { Grid } from "../../../query/output/rows.js";
import { doubtsOf, unreadModulesOf } from "../doubts.js";
import type { Report } from "../report.js";
import { addressesText, addressText, errorText, gravestFirst, lineText, messageText } from "./wording.js";

export interface Section extends Grid {
  readonly title: string;
}

/** The parts of a report that are not empty. */
export function sectionsOf(report: Report): Section[] {
  const findings = gravestFirst(report.findings).flatMap(({ rule, site, hits }) =>
    hits.map((hit) => [rule.severity, rule.name, lineText(site?.range), addressText(hit), messageText(rule, [hit])]),
  );
  const undecided = doubtsOf(report).map(({ rules, site, hits, cause }) => [
    rules,
    lineText(site?.range),
    addressesText(hits),
    cause,
  ]);
  const unaudited = [
    ...report.errors.map((error) => [lineText(error.range), errorText(error)]),
    ...unreadModulesOf(report).map(({ site, cause }) => [lineText(site?.range), cause]),
  ];
  return [
    { title: "Findings", columns: ["severity", "rule", "place", "address", "message"], rows: findings },
    { title: "Undecided", columns: ["rule", "place", "address", "cause"], rows: undecided },
    { title: "Not audited", columns: ["place", "cause"], rows: unaudited },
  ].filter(({ rows }) => rows.length > 0);
}
