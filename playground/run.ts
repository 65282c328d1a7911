// Runs the query or the audit of a state, through `hclq/browser` as any other program would.

import {
  audit,
  type Diagnostic,
  type Finding,
  memoryHost,
  type QueryFilesOptions,
  queryFiles,
  type Result,
  renderResults,
} from "hclq/browser";
import type { Message, Outcome, Place } from "./outcome.js";
import type { State } from "./state.js";

const DIRECTORY = "/playground";

/** More than this would only make the page slow. The summary still counts them all. */
const MAX_MESSAGES = 200;

const SEVERITIES: readonly Finding["severity"][] = ["error", "warning", "note"];

type Texts = ReadonlyMap<string, string>;

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function messageOf({ severity, summary, detail, range }: Diagnostic): Message {
  const place = range && { file: range.file, line: range.start.line, from: range.start.offset, to: range.end.offset };
  return { level: severity, title: summary, detail, place };
}

/** The text of the line where a result or a finding starts, without its indentation. */
function lineOf({ file, line }: Pick<Result | Finding, "file" | "line">, texts: Texts): Place | undefined {
  const lines = file ? texts.get(file)?.split("\n") : undefined;
  const text = line ? lines?.[line - 1] : undefined;
  if (!file || !line || !lines || text === undefined) return undefined;
  const start = lines.slice(0, line - 1).reduce((offset, before) => offset + before.length + 1, 0);
  return { file, line, from: start + text.length - text.trimStart().length, to: start + text.trimEnd().length };
}

function subjectOf({ address, module, deployment }: Result | Finding): string {
  const where = [module, deployment].filter(Boolean).join(", ");
  return [address, where && `(${where})`].filter(Boolean).join(" ");
}

function summaryOf(found: string, undecided: number, diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  return [found, undecided > 0 && `${undecided} undecided`, errors > 0 && counted(errors, "error")]
    .filter(Boolean)
    .join(", ");
}

const inMemory = (
  texts: Texts,
): Required<Pick<QueryFilesOptions, "root">> & { host: ReturnType<typeof memoryHost> } => ({
  host: memoryHost(texts, { directory: DIRECTORY }),
  root: ".",
});

function runQuery({ query, flags, format }: State, texts: Texts): Outcome {
  if (query.trim() === "") return { text: "", messages: [], summary: "Write a query. The query . is a whole file." };
  const switches = Object.fromEntries(flags.map((name) => [name, true]));
  const { results, undecided, diagnostics } = queryFiles(".", query, { ...inMemory(texts), ...switches });
  const { text, diagnostics: unprintable } = renderResults(results, { format });
  const all = [...diagnostics, ...unprintable];
  const doubts = undecided.slice(0, MAX_MESSAGES).map(
    (result): Message => ({
      level: "undecided",
      title: subjectOf(result) || "The answer",
      detail: result.cause ?? "",
      place: lineOf(result, texts),
    }),
  );
  return {
    text,
    messages: [...all.slice(0, MAX_MESSAGES).map(messageOf), ...doubts],
    summary: summaryOf(counted(results.length, "result"), undecided.length, all),
  };
}

function runAudit(texts: Texts): Outcome {
  const { findings, undecided, unaudited, diagnostics } = audit(".", inMemory(texts));
  const described = (finding: Finding): Message => ({
    level: finding.cause === undefined ? finding.severity : "undecided",
    title: `${finding.message} [${finding.rule}]`,
    detail: [subjectOf(finding), finding.detail, finding.cause].filter(Boolean).join("\n"),
    place: lineOf(finding, texts),
  });
  const unread = unaudited.map(
    (module): Message => ({
      level: "undecided",
      title: `${module.address} is not audited.`,
      detail: module.cause,
      place: lineOf(module, texts),
    }),
  );
  const gravestFirst = findings.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
  const hits = [...gravestFirst, ...undecided].slice(0, MAX_MESSAGES);
  return {
    text: "",
    messages: [...diagnostics.slice(0, MAX_MESSAGES).map(messageOf), ...hits.map(described), ...unread],
    summary: summaryOf(counted(findings.length, "finding"), undecided.length + unread.length, diagnostics),
  };
}

export function run(state: State): Outcome {
  const texts = new Map(state.files.map(({ path, text }) => [path, text]));
  return state.mode === "audit" ? runAudit(texts) : runQuery(state, texts);
}
