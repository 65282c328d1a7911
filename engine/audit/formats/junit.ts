// JUnit's XML: a suite for each rule, a case for each match, and one passing case for a rule with none.
import { escapeControls } from "../../../src/base/unicode.js";
import {
  addressText,
  errorText,
  type HitGroup,
  lineText,
  messageText,
  type Report,
  type ReportFormat,
} from "../report.js";
import type { Rule } from "../rules.js";

const ENTITIES = new Map(Object.entries({ "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" }));

/** XML has no way to write most control characters, U+FFFE or U+FFFF, so they are spelled out. */
const xml = (text: string): string =>
  escapeControls(text)
    .replace(/[\ufffe\uffff]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16)}`)
    .replace(/[<>&"\t\n\r]/g, (sign) => ENTITIES.get(sign) ?? `&#${sign.charCodeAt(0)};`);

const attributes = (values: Record<string, string | number | undefined>): string =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${xml(String(value))}"`))
    .join("");

interface CaseResult {
  readonly element: "failure" | "error" | "skipped";
  readonly message: string;
  readonly type?: string;
  readonly lines: readonly (string | undefined)[];
}

interface Case {
  readonly name: string;
  readonly file?: string | undefined;
  readonly outcome?: CaseResult;
}

function casesOf({ rule, site, hits }: HitGroup, strict: boolean): Case[] {
  return hits.map((hit) => {
    const name = `${lineText(site?.range)} ${addressText(hit)}`.trim() || messageText(rule, hit);
    const isFinding = hit.cause === undefined;
    const message = isFinding ? messageText(rule, hit) : `Undecided: ${hit.cause}`;
    const outcome: CaseResult =
      isFinding || strict
        ? {
            element: "failure",
            message,
            type: isFinding ? rule.severity : "undecided",
            lines: [message, name, rule.help],
          }
        : { element: "skipped", message, lines: [] };
    return { name, file: site?.range.file, outcome };
  });
}

function suitesOf({ rules, findings, undecided, errors }: Report, strict: boolean): [name: string, cases: Case[]][] {
  const groups = new Map<Rule, HitGroup[]>(rules.map((rule) => [rule, []]));
  for (const group of [...findings, ...undecided]) groups.get(group.rule)?.push(group);
  // No rule has passed on input that was not read.
  const outcome: CaseResult = { element: "skipped", message: "Some of the input was not audited.", lines: [] };
  const suites = Array.from(groups, ([{ name }, own]): [string, Case[]] => [
    name,
    own.length > 0 ? own.flatMap((group) => casesOf(group, strict)) : [{ name, ...(errors.length > 0 && { outcome }) }],
  ]);
  const broken = errors.map(
    (error): Case => ({
      name: `${lineText(error.range)} ${error.summary}`.trim(),
      file: error.range?.file,
      outcome: { element: "error", message: error.summary, lines: [errorText(error)] },
    }),
  );
  return broken.length > 0 ? [...suites, ["input", broken]] : suites;
}

function totals(name: string, cases: readonly Case[]): string {
  const count = (element: CaseResult["element"]): number =>
    cases.filter(({ outcome }) => outcome?.element === element).length;
  return attributes({
    name,
    tests: cases.length,
    failures: count("failure"),
    errors: count("error"),
    skipped: count("skipped"),
  });
}

function caseText(classname: string, { name, file, outcome }: Case): string {
  const open = `    <testcase${attributes({ classname, name, file })}`;
  if (!outcome) return `${open}/>\n`;
  const { element, message, type, lines } = outcome;
  const content = lines.flatMap((line) => (line ? xml(line) : [])).join("\n");
  return `${open}>\n      <${element}${attributes({ message, type })}>${content}</${element}>\n    </testcase>\n`;
}

export const junit: ReportFormat = function* (report, { strict }) {
  const suites = suitesOf(report, strict);
  const all = suites.flatMap(([, cases]) => cases);
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${totals("hclq audit", all)}>\n`;
  for (const [name, cases] of suites) {
    yield `  <testsuite${totals(name, cases)}>\n`;
    for (const each of cases) yield caseText(name, each);
    yield "  </testsuite>\n";
  }
  yield "</testsuites>\n";
};
