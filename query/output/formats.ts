import { env, github, tfvars } from "./assignments.js";
import { dot } from "./dot.js";
import type { Format } from "./format.js";
import { hcl } from "./hcl.js";
import { json, jsonl } from "./json.js";
import { markdown } from "./markdown.js";
import { mermaid } from "./mermaid.js";
import { paths } from "./paths.js";
import { raw } from "./raw.js";
import { csv, tsv } from "./separated.js";
import { table } from "./table.js";
import { yaml } from "./yaml.js";

const BY_NAME = { hcl, raw, json, jsonl, yaml, table, markdown, csv, tsv, paths, env, github, tfvars, mermaid, dot };

export type FormatName = keyof typeof BY_NAME;

export const FORMATS: ReadonlyMap<string, Format> = new Map<string, Format>(Object.entries(BY_NAME));
