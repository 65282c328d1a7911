// The text of ignore comments: ours, and those of Checkov, Trivy, tfsec and TFLint.

import { nearest } from "../../../src/diagnostics/suggest.js";

/** tfsec's comments are Trivy's under another name. */
export type Tool = "hclq" | "checkov" | "trivy" | "tflint";

export interface Expiry {
  /** As it is written. */
  readonly date: string;
  /** The first moment at which the comment no longer holds, as `Date.now()` counts. */
  readonly time: number;
}

export interface Directive {
  readonly tool: Tool;
  /** The names of rules, or another tool's ids. */
  readonly ids: readonly string[];
  readonly reason: string;
  readonly isForFile?: boolean | undefined;
  readonly expiry?: Expiry | undefined;
  /** Globs. If there are any, it holds only in a deployment that one of them matches. */
  readonly deployments?: readonly string[] | undefined;
  /** A glob for the workspaces that it holds in. */
  readonly workspace?: string | undefined;
  /** It holds only for a block whose arguments have these values. */
  readonly values?: readonly (readonly [path: string, text: string])[] | undefined;
  /** Set if it cannot be understood. It then silences nothing. */
  readonly mistake?: string | undefined;
}

/** A file without any of these has no ignore comment. */
export const MARKERS = /(?:hclq|trivy|tfsec):(?:ignore|exp:|ws:)|(?:checkov|bridgecrew):skip=|tflint-ignore/;

const DAY = 24 * 60 * 60 * 1000;

/** The start of a day in UTC. Undefined for a text that is no such day as `2027-03-31`. */
function startOfDay(date: string): number | undefined {
  const time = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(date) : Number.NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date) ? time : undefined;
}

/** @param daysOfGrace 1 if the comment still holds on the day itself. */
function expiryOf(date: string | undefined, daysOfGrace: number): Pick<Directive, "expiry" | "mistake"> {
  if (date === undefined) return {};
  const start = startOfDay(date);
  if (start === undefined) return { mistake: `"${date}" is not a date. Write it as 2027-03-31.` };
  return { expiry: { date, time: start + daysOfGrace * DAY } };
}

const wordsOf = (text: string): string[] => text.split(/\s+/).filter((word) => word !== "");

/** Without the signs that part it from the directive, and without quotes around it. */
const reasonOf = (text: string): string =>
  text
    .replace(/^(?:[\s:#]|\/\/|-+\s)+/, "")
    .trimEnd()
    .replace(/^"([^"]*)"$/, "$1");

/** The marker, then a name in quotes or names joined by commas, then options and the reason. */
const OWN = /^[ \t]*hclq:ignore(-file)?(?![\w-])[ \t]*(?:"([^"]*)"|(\S*))(.*)$/s;

const OPTIONS = ["deployment", "until"];

/** Taken for the start of the reason, a misspelt option would let the comment hold always and everywhere. */
function misspeltOption(words: readonly string[]): string | undefined {
  const key = /^([a-z]+)=/i.exec(words[0] ?? "")?.[1];
  const meant = key && nearest(key, OPTIONS);
  return meant && `It has no option "${key}". Did you mean "${meant}"?`;
}

function ownDirective(line: string, isName: (word: string) => boolean): Directive[] {
  const match = OWN.exec(line);
  if (!match) return [];
  const [, file, quoted, word = "", rest = ""] = match;
  const ids = quoted !== undefined || isName(word) ? [quoted ?? word] : word.replace(/[,:]$/, "").split(",");
  const words = wordsOf(rest);
  const valuesOf = (option: string): string[] =>
    words.filter((each) => each.startsWith(`${option}=`)).map((each) => each.slice(option.length + 1));
  const others = words.filter((each) => !OPTIONS.some((option) => each.startsWith(`${option}=`)));
  const deployments = valuesOf("deployment").map((glob) => glob.replace(/^(["'])(.*)\1$/, "$2"));
  const { expiry, mistake: badDate } = expiryOf(valuesOf("until")[0]?.replace(/[,.:;]$/, ""), 1);
  const noGlob = deployments.includes("") ? "Write deployment=GLOB, with no space." : undefined;
  const mistake = badDate ?? noGlob ?? misspeltOption(others);
  const reason = reasonOf(others.join(" "));
  return [{ tool: "hclq", ids, reason, isForFile: file !== undefined, expiry, deployments, mistake }];
}

const CHECKOV = /(?:checkov|bridgecrew):skip= *([\w,-]+)(.*)/s;

function checkovDirective(line: string): Directive[] {
  const [, ids, rest = ""] = CHECKOV.exec(line) ?? [];
  return ids === undefined ? [] : [{ tool: "checkov", ids: ids.split(","), reason: reasonOf(rest) }];
}

const TFLINT = /tflint-ignore(-file)?: ([^#/]*)(.*)/s;

function tflintDirective(line: string): Directive[] {
  const [, file, list, rest = ""] = TFLINT.exec(line) ?? [];
  if (list === undefined) return [];
  const ids = list.split(",").map((id) => id.trim());
  return [{ tool: "tflint", ids, reason: reasonOf(rest), isForFile: file !== undefined }];
}

/** One word: `trivy:ignore:ID[port=80,name=web]:exp:DATE:ws:NAME`. The pairs may come in any order. */
const TRIVY_WORD = /^[#/*]*(?:trivy|tfsec):([^[]*)(?:\[([^\]]*)\](.*))?$/s;

function trivyDirective(word: string, reason: string): Directive[] {
  const [, before, inBrackets, after = ""] = TRIVY_WORD.exec(word) ?? [];
  const parts = `${before ?? ""}${after}`.split(":");
  const partAfter = (key: string): string | undefined =>
    parts.find((_, index) => index % 2 === 1 && parts[index - 1] === key);
  const id = partAfter("ignore");
  if (!id) return [];
  const values = inBrackets?.split(",").map((pair) => {
    const [path = "", ...text] = pair.split("=");
    return [path, text.join("=")] as const;
  });
  return [{ tool: "trivy", ids: [id], reason, values, workspace: partAfter("ws"), ...expiryOf(partAfter("exp"), 0) }];
}

function trivyDirectives(line: string): Directive[] {
  const words = wordsOf(line);
  const reason = reasonOf(words.filter((word) => !TRIVY_WORD.test(word)).join(" "));
  return words.flatMap((word) => trivyDirective(word, reason));
}

const MAX_GLOB = 1000;

function withCheckedGlobs(directive: Directive): Directive {
  const globs = [...(directive.deployments ?? []), directive.workspace ?? ""];
  if (globs.every(({ length }) => length <= MAX_GLOB)) return directive;
  return { ...directive, mistake: `A glob may have at most ${MAX_GLOB} characters.` };
}

/**
 * The directives in one line of a comment, which is given without the comment's own signs.
 * @param isName Whether a word is the name of one rule, though it may hold commas.
 */
export function directivesIn(line: string, isName: (word: string) => boolean): Directive[] {
  if (!MARKERS.test(line)) return [];
  const others = [...checkovDirective(line), ...tflintDirective(line), ...trivyDirectives(line)];
  return [...ownDirective(line, isName), ...others].map(withCheckedGlobs);
}
