// A line for each result, in the form that editors and problem matchers read from compilers.

import { escapeControls } from "../../../src/base/unicode.js";
import type { Range } from "../../../src/diagnostics/source.js";
import { doubtsOf, unreadModulesOf } from "../doubts.js";
import type { ReportFormat } from "../report.js";
import { byDetail, errorText, messageText } from "./wording.js";

export const compact: ReportFormat = function* (report, { strict }) {
  function line(range: Range | undefined, severity: string, message: string, rule: string): string {
    const { file, start } = range ?? report.firstInput.range;
    const text = `${file}:${start.line}:${start.column}: ${severity}: ${message} [${rule}]`;
    return `${escapeControls(text.replace(/\r?\n/g, " "))}\n`;
  }
  for (const { rule, site, hits } of report.findings) {
    for (const alike of byDetail(hits)) yield line(site?.range, rule.severity, messageText(rule, alike), rule.name);
  }
  const level = strict ? "error" : "note";
  for (const { site, cause, rules } of doubtsOf(report)) yield line(site?.range, level, `Undecided: ${cause}`, rules);
  for (const { site, cause } of unreadModulesOf(report)) yield line(site?.range, level, cause, "not-audited");
  for (const error of report.errors) yield line(error.range, "error", errorText(error), "not-audited");
};
