import type { ReportFormat } from "../report.js";
import { auditErrorOf, findingsOf } from "../report-data.js";
import { jsonList } from "./json-list.js";

export const json: ReportFormat = function* ({ findings, undecided, errors }) {
  yield '{\n  "findings": ';
  yield* jsonList(findingsOf(findings), "  ");
  yield ',\n  "undecided": ';
  yield* jsonList(findingsOf(undecided), "  ");
  if (errors.length > 0) {
    yield ',\n  "errors": ';
    yield* jsonList(errors.map(auditErrorOf), "  ");
  }
  yield "\n}\n";
};
