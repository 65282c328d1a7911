// `hclq audit --list-rules`

import { ruleData } from "../../../engine/audit/rule-data.js";
import type { Rule } from "../../../engine/audit/rules.js";
import { markdownTable } from "../../../query/output/markdown.js";
import { tableText } from "../../../query/output/table.js";
import { refuse } from "../../../src/diagnostics/diagnostic.js";
import { fromData } from "../../../src/values/data.js";
import { stringifyIndented } from "../../../src/values/json.js";
import { type Session, Status } from "../../io/session.js";

const COLUMNS = ["name", "severity", "default", "tags", "message"];

const rowOf = ({ name, severity, enabled, tags, message }: Rule): string[] =>
  [name, severity, enabled ? "on" : "off", tags.join(","), message].map((cell) => cell.replace(/\s+/g, " "));

/** A line a rule, so that `grep` finds all of one. */
function alignedText(rows: readonly string[][]): string {
  const widths = COLUMNS.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const lineOf = (row: readonly string[]): string =>
    row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ");
  return rows.map((row) => `${lineOf(row).trimEnd()}\n`).join("");
}

function listText({ commandLine, paint, width }: Session, rules: readonly Rule[]): string {
  const format = commandLine.text("output") ?? "text";
  const grid = { columns: COLUMNS, rows: rules.map(rowOf) };
  if (format === "text") return alignedText([COLUMNS, ...grid.rows]);
  if (format === "table") return tableText(grid, { paint, width, many: true, locate: false, nul: false });
  if (format === "markdown") return markdownTable(grid);
  if (format === "json") return `${stringifyIndented(fromData(rules.map(ruleData)))}\n`;
  return refuse(
    { code: "invalid-flag-value", summary: "Invalid value for --output" },
    `With --list-rules it is one of text, table, markdown, json; not "${format}".`,
  );
}

export function listRules(session: Session, rules: readonly Rule[]): Status {
  const text = listText(session, rules);
  if (!session.commandLine.has("quiet")) session.print(text);
  return Status.success;
}
