// All that a user has set up on the page, as plain data.

import type { QueryFilesOptions, RenderResultsOptions } from "hclq/browser";

export type Format = NonNullable<RenderResultsOptions["format"]>;

/** The compiler checks that this lists every format of the library. */
const FORMAT_NAMES: Record<Format, null> = {
  hcl: null,
  raw: null,
  json: null,
  jsonl: null,
  yaml: null,
  table: null,
  markdown: null,
  csv: null,
  tsv: null,
  paths: null,
  env: null,
  github: null,
  tfvars: null,
  mermaid: null,
  dot: null,
};

export const FORMATS = Object.keys(FORMAT_NAMES) as Format[];

interface Flag {
  /** As the command spells it. */
  readonly spelling: string;
  readonly help: string;
  readonly implies?: readonly (keyof QueryFilesOptions)[];
}

const EFFECTIVE = ["merge", "resolve", "expand"] as const;

/** By the names of the library's options. */
const FLAG_TABLE = {
  effective: { spelling: "-e", help: "See what Terraform would see in each module", implies: EFFECTIVE },
  deployments: {
    spelling: "-E",
    help: "Evaluate each deployment, with its variable files and called modules",
    implies: ["effective", ...EFFECTIVE, "instances", "modules"],
  },
  merge: { spelling: "--merge", help: "Merge override files" },
  resolve: { spelling: "--resolve", help: "Give references their values" },
  expand: { spelling: "--expand", help: "Expand dynamic blocks" },
  instances: { spelling: "--instances", help: "Repeat blocks for count and for_each" },
  modules: { spelling: "--modules", help: "Follow module calls" },
  include: { spelling: "--include", help: "Replace include blocks with their files" },
  userFunctions: { spelling: "--functions", help: "Make function blocks callable" },
} as const satisfies Partial<Record<keyof QueryFilesOptions, Flag>>;

export type FlagName = keyof typeof FLAG_TABLE;

export const FLAGS = new Map(Object.entries(FLAG_TABLE)) as ReadonlyMap<string, Flag> as ReadonlyMap<FlagName, Flag>;

/** Whether another flag that is on does all that this one does. */
export const isImplied = (name: FlagName, flags: readonly FlagName[]): boolean =>
  flags.some((other) => FLAGS.get(other)?.implies?.includes(name));

export interface File {
  readonly path: string;
  readonly text: string;
}

export interface State {
  /** Never empty. */
  readonly files: readonly File[];
  readonly mode: "query" | "audit";
  readonly query: string;
  readonly flags: readonly FlagName[];
  readonly format: Format;
}

/** Why a file cannot have a path beside some others. */
export function pathProblem(path: string, others: readonly string[]): string | undefined {
  if (path.split("/").some((name) => ["", ".", ".."].includes(name)) || /[\\\p{Cc}]/u.test(path))
    return "Write a relative path, such as modules/db/main.tf.";
  if (others.includes(path)) return `There is a file ${path} already.`;
  const clash = others.find((other) => other.startsWith(`${path}/`) || path.startsWith(`${other}/`));
  return clash && `${path} and ${clash} would make one name both a file and a directory.`;
}

/** The editors know one kind of line end, and the offsets of diagnostics must fit their text. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, "\n");

function filesFrom(data: unknown): File[] | undefined {
  if (!Array.isArray(data) || data.length === 0) return undefined;
  const files: File[] = [];
  const paths: string[] = [];
  for (const entry of data) {
    const { path, text }: Record<string, unknown> = entry ?? {};
    if (typeof path !== "string" || typeof text !== "string" || pathProblem(path, paths)) return undefined;
    files.push({ path, text: withLineFeeds(text) });
    paths.push(path);
  }
  return files;
}

/** The state in data that came from a link. Flags and formats that this version lacks are passed over. */
export function stateFrom(data: unknown): State | undefined {
  const { files: given, mode, query, flags, format } = (data ?? {}) as Record<string, unknown>;
  const files = filesFrom(given);
  if (!files || typeof query !== "string" || !Array.isArray(flags)) return undefined;
  return {
    files,
    mode: mode === "audit" ? "audit" : "query",
    query: withLineFeeds(query),
    flags: [...FLAGS.keys()].filter((name) => flags.includes(name)),
    format: FORMATS.find((name) => name === format) ?? "hcl",
  };
}
