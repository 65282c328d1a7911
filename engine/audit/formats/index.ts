import type { ReportFormat } from "../report.js";
import { compact } from "./compact.js";
import { github } from "./github.js";
import { json } from "./json.js";
import { junit } from "./junit.js";
import { markdown } from "./markdown.js";
import { sarif } from "./sarif.js";
import { table } from "./table.js";
import { text } from "./text.js";

const FORMATS = { text, compact, table, markdown, json, sarif, junit, github };

export type ReportFormatName = keyof typeof FORMATS;

export const REPORT_FORMATS: ReadonlyMap<string, ReportFormat> = new Map(Object.entries(FORMATS));
