// `--test`: compares what rules give with what the marks of the input expect.

import { directoryOf } from "../../src/base/paths.js";
import { compareText } from "../../src/base/unicode.js";
import { collecting, report } from "../../src/eval/cell.js";
import { readSource } from "../../src/read.js";
import type { Workspace } from "../../workspace/workspace.js";
import { MARKER, type Mark, marksIn, type Outcome } from "./marks.js";
import type { HitGroup, Report } from "./report.js";

/** A line on which a rule does not give what is marked. */
export interface Difference {
  readonly rule: string;
  /** Undefined for a result that has no place. */
  readonly file: string | undefined;
  readonly line: number;
  readonly expected: Set<Outcome>;
  readonly actual: Set<Outcome>;
  /** Why a result is undecided. */
  cause?: string | undefined;
}

/** @param names The rules that a mark may name. */
export function readMarks({ host, files, dialects }: Workspace, names: ReadonlySet<string>): Mark[] {
  return files.flatMap(({ path }) => {
    const isMarked = collecting(() => readSource(host, path)).result?.source.text.includes(MARKER);
    if (!isMarked) return [];
    const { result: body, diagnostics } = collecting(() => dialects.read(host, path));
    if (!body) for (const found of diagnostics) report(found);
    return body ? marksIn(body.source, names) : [];
  });
}

const isSame = (a: ReadonlySet<Outcome>, b: ReadonlySet<Outcome>): boolean =>
  a.size === b.size && [...a].every((outcome) => b.has(outcome));

/**
 * A result is compared if a mark names its rule in the directory of its file, or in that of its root module.
 * @param realPath Tells two spellings of one path for the same.
 */
export function differencesOf(marks: readonly Mark[], found: Report, realPath: (path: string) => string): Difference[] {
  const lines = new Map<string, Difference>();
  function lineOf(rule: string, file: string | undefined, line: number): Difference {
    const key = JSON.stringify([rule, file && realPath(file), line]);
    const entry = lines.get(key) ?? { rule, file, line, expected: new Set(), actual: new Set() };
    lines.set(key, entry);
    return entry;
  }
  const scopeKey = (rule: string, directory: string): string => JSON.stringify([rule, realPath(directory)]);
  const tested = new Set(marks.map(({ rule, file }) => scopeKey(rule, directoryOf(file))));
  for (const { rule, file, line, outcome } of marks) {
    const { expected } = lineOf(rule, file, line);
    if (outcome) expected.add(outcome);
  }
  function add({ rule, site, hits }: HitGroup, outcome: Outcome): void {
    const { file, start } = site?.range ?? {};
    const directories = file === undefined ? [] : [directoryOf(file), ...hits.flatMap(({ root }) => root ?? [])];
    if (site && !directories.some((directory) => tested.has(scopeKey(rule.name, directory)))) return;
    const entry = lineOf(rule.name, file, start?.line ?? 0);
    entry.actual.add(outcome);
    entry.cause ??= hits[0]?.cause;
  }
  for (const group of found.findings) add(group, "finding");
  for (const group of found.undecided) add(group, "undecided");
  return [...lines.values()]
    .filter(({ expected, actual }) => !isSame(expected, actual))
    .sort((a, b) => compareText(a.file ?? "", b.file ?? "") || a.line - b.line);
}

const WORDS = { finding: "a finding", undecided: "an undecided result" };

const outcomesText = (outcomes: ReadonlySet<Outcome>): string =>
  outcomes.size === 0 ? "nothing" : Array.from(outcomes, (outcome) => WORDS[outcome]).join(" and ");

/** `main.tf:8: expected nothing, got a finding [unlocked]` */
export function differenceText({ rule, file, line, expected, actual, cause }: Difference): string {
  const place = file === undefined ? "(no place)" : `${file}:${line}`;
  const why = cause !== undefined && !expected.has("undecided") ? `: ${cause}` : "";
  return `${place}: expected ${outcomesText(expected)}, got ${outcomesText(actual)}${why} [${rule}]`;
}
