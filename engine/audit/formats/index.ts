import type { ReportFormat } from "../report.js";
import { github } from "./github.js";
import { json } from "./json.js";
import { junit } from "./junit.js";
import { markdown } from "./markdown.js";
import { sarif } from "./sarif.js";
import { table } from "./table.js";
import { text } from "./text.js";

export const REPORT_FORMATS: ReadonlyMap<string, ReportFormat> = new Map(
  Object.entries({ text, table, markdown, json, sarif, junit, github }),
);
