import type { ReportFormat } from "../report.js";
import { auditErrorOf, findingsOf, ignoredFindingsOf, unauditedOf, undecidedFindingsOf } from "../report-data.js";
import { jsonList } from "./json-list.js";

export const json: ReportFormat = function* (report) {
  const lists = new Map<string, Iterable<object>>();
  lists.set("findings", findingsOf(report.findings));
  lists.set("undecided", undecidedFindingsOf(report));
  if (report.isByDeployment) lists.set("unaudited", unauditedOf(report));
  lists.set("ignored", ignoredFindingsOf(report));
  if (report.errors.length > 0) lists.set("errors", report.errors.map(auditErrorOf));
  let before = "{";
  for (const [name, items] of lists) {
    yield `${before}\n  "${name}": `;
    yield* jsonList(items, "  ");
    before = ",";
  }
  yield "\n}\n";
};
