// JUnit's XML: a suite for each rule, a case for each match, and one passing case for a rule with none.
// GitLab compares branches by the names of cases, and keeps only the first case of a name. So a name holds no line number,
// and is unique.
import { clip, escapeControls } from "../../../src/base/unicode.js";
import { undecidedOf, unreadModulesOf } from "../doubts.js";
import { type Hit, type HitGroup, type Report, type ReportFormat, withoutKeys, withoutPosition } from "../report.js";
import type { RuleFields } from "../rules.js";
import { addressText, errorText, faultText, instancesText, joined, lineText, messageText } from "./wording.js";

const MAX_DETAIL_IN_NAME = 200;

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

type Suite = [name: string, cases: Case[]];

/** An undecided result is a failure only if it fails the audit. */
function undecidedResult(message: string, lines: CaseResult["lines"], strict: boolean): CaseResult {
  return strict ? { element: "failure", message, type: "undecided", lines } : { element: "skipped", message, lines };
}

function caseOf({ rule, site }: HitGroup, hit: Hit, strict: boolean): Case {
  const file = site?.path;
  const detail = hit.detail === undefined ? undefined : `(${clip(hit.detail, MAX_DETAIL_IN_NAME)})`;
  const name = joined(" ", `${rule.name}:`, file, withoutPosition(addressText(hit)), detail);
  const message = hit.cause === undefined ? messageText(rule, [hit]) : `Undecided: ${hit.cause}`;
  const faults = (hit.faults ?? []).map((fault) => faultText(fault));
  const lines = [message, joined(" ", lineText(site?.range), addressText(hit)), ...faults, rule.help];
  if (hit.cause !== undefined) return { name, file, outcome: undecidedResult(message, lines, strict) };
  return { name, file, outcome: { element: "failure", message, type: rule.severity, lines } };
}

/** What no rule has seen. */
function inputCases(report: Report, strict: boolean): Case[] {
  const broken = report.errors.map((error): Case => {
    const file = error.range && report.pathOf(error.range.file);
    const lines = [errorText(error), lineText(error.range)];
    return {
      name: joined(" ", file, error.summary),
      file,
      outcome: { element: "error", message: error.summary, lines },
    };
  });
  const unread = unreadModulesOf(report).map(({ site, hits, cause }): Case => {
    const outcome = undecidedResult(`Not audited: ${cause}`, [cause, instancesText(hits)], strict);
    return { name: joined(" ", site?.path, withoutKeys(hits[0]?.address ?? "")), file: site?.path, outcome };
  });
  return [...broken, ...unread];
}

/** Numbers the second and later cases of a name. */
function withUniqueNames(cases: readonly Case[]): Case[] {
  const taken = new Set<string>();
  const lastNumbers = new Map<string, number>();
  return cases.map((each) => {
    let number = lastNumbers.get(each.name) ?? 1;
    let { name } = each;
    while (taken.has(name)) name = `${each.name} #${++number}`;
    lastNumbers.set(each.name, number);
    taken.add(name);
    return { ...each, name };
  });
}

function suitesOf(report: Report, strict: boolean): Suite[] {
  const groups = new Map<RuleFields, HitGroup[]>(report.rules.map((rule) => [rule, []]));
  for (const group of [...report.findings, ...undecidedOf(report)]) groups.get(group.rule)?.push(group);
  // No rule has passed on input that was not read.
  const outcome: CaseResult = { element: "skipped", message: "Some of the input was not audited.", lines: [] };
  const suites = Array.from(groups, ([{ name }, own]): Suite => {
    const cases = own.flatMap((group) => group.hits.map((hit) => caseOf(group, hit, strict)));
    return [name, cases.length > 0 ? withUniqueNames(cases) : [{ name, ...(report.errors.length > 0 && { outcome }) }]];
  });
  const unaudited = inputCases(report, strict);
  return unaudited.length > 0 ? [...suites, ["input", withUniqueNames(unaudited)]] : suites;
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
