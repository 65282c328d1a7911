// SARIF 2.1.0, within the limits of GitHub's code scanning. Section numbers are those of the OASIS standard.

import manifest from "../../../package.json" with { type: "json" };
import { hexText, utf8Bytes } from "../../../src/base/bytes.js";
import { counted, type Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import { hash } from "../../../src/functions/crypto.js";
import { doubtsOf, undecidedOf, unreadModulesOf } from "../doubts.js";
import {
  type HitGroup,
  type Report,
  type ReportFormat,
  type ReportOptions,
  reportRule,
  withoutKeys,
} from "../report.js";
import { byHostPlace, hostSite, originsText, type PlacedGroup, placeKey } from "./host-places.js";
import { jsonList } from "./json-list.js";
import { artifactLocation, descriptor, location, message } from "./sarif-parts.js";
import { errorText, gravestFirst, instancesText, joined, messageText } from "./wording.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** GitHub rejects a file with more. */
const MAX_RESULTS = 25_000;

const NOT_AUDITED = reportRule(
  "not-audited",
  "The module could not be read, so no rule was run on it.",
  "Run terraform init before the audit.",
);

/** One for each rule and place, the most important first: findings, then what is undecided, then what is ignored. */
function groupsOf(report: Report, { strict }: ReportOptions): PlacedGroup[] {
  const lists: (readonly HitGroup[])[] = [report.findings];
  if (strict) {
    const modules = unreadModulesOf(report).map(({ site, hits }) => ({ rule: NOT_AUDITED, site, hits: [...hits] }));
    lists.push(undecidedOf(report), modules);
  }
  if (report.isByDeployment || report.hasBuiltinRules) {
    lists.push(report.ignored.map((group) => ({ ...group, hits: group.hits.filter(({ cause }) => !cause) })));
  }
  const byPlace = new Map<string, PlacedGroup>();
  for (const list of lists) {
    // A suppressed result at the place of an open one could dismiss its alert.
    for (const group of gravestFirst(byHostPlace(report, list))) {
      if (!byPlace.has(placeKey(group))) byPlace.set(placeKey(group), group);
    }
  }
  return [...byPlace.values()];
}

/** What stays the same when lines move, and when instances, calls or deployments come and go. */
function identityOf({ rule, site, hits: [first] }: PlacedGroup): string {
  const subject = first?.call ? site.snippet.code : withoutKeys(first?.address ?? "");
  return JSON.stringify([rule.name, site.path, subject]);
}

function verdictOf(group: PlacedGroup): object {
  const { rule, hits } = group;
  const cause = hits[0]?.cause;
  const instances = instancesText(hits);
  // Code scanning shows neither logical locations nor properties, so the message names the instances too.
  const where = joined(" ", instances && `Found at ${instances}.`, originsText(group));
  // An `open` result is one that the tool could not decide, and it has no level (3.27.9).
  if (cause !== undefined)
    return { kind: "open", level: "none", message: message(joined(" ", `Undecided: ${cause}.`, where)) };
  return { level: rule.severity, message: message(joined(" ", messageText(rule, hits), where)) };
}

function suppressionsOf({ hits }: PlacedGroup): object[] | undefined {
  const reasons = new Set(hits.flatMap(({ ignoredBy }) => ignoredBy?.reason ?? []));
  if (reasons.size === 0) return undefined;
  return Array.from(reasons, (reason) => ({ kind: "inSource", justification: reason || undefined }));
}

function* results(groups: readonly PlacedGroup[], ruleIndexes: ReadonlyMap<object, number>): Generator<object> {
  const occurrences = new Map<string, number>();
  for (const group of groups) {
    const { rule, site, hits } = group;
    const identity = identityOf(group);
    const occurrence = (occurrences.get(identity) ?? 0) + 1;
    occurrences.set(identity, occurrence);
    const digest = hexText(hash("sha256", utf8Bytes(identity))).slice(0, 16);
    const deployments = [...new Set(hits.flatMap(({ deployment }) => deployment ?? []))];
    yield {
      ruleId: rule.name,
      ruleIndex: ruleIndexes.get(rule),
      ...verdictOf(group),
      locations: [location(site, hits)],
      // Code scanning reads no fingerprint of another name.
      partialFingerprints: { primaryLocationLineHash: `${digest}:${occurrence}` },
      suppressions: suppressionsOf(group),
      properties: deployments.length > 0 ? { deployments } : undefined,
    };
  }
}

function errorNotification({ pathOf }: Report, error: Diagnostic): object {
  const { range } = error;
  const physicalLocation = range && {
    artifactLocation: artifactLocation(pathOf(range.file)),
    region: { startLine: range.start.line },
  };
  return { level: "error", message: message(errorText(error)), locations: physicalLocation && [{ physicalLocation }] };
}

/** Code scanning makes an alert of every result. So undecided ones are notifications, unless they fail the audit. */
function doubtNotifications(report: Report): object[] {
  const notes = [
    ...doubtsOf(report).map((doubt) => ({ ...doubt, text: `Undecided for ${doubt.rules}: ${doubt.cause}` })),
    ...unreadModulesOf(report).map((module) => ({ ...module, text: `Not audited: ${module.cause}` })),
  ];
  return notes.map(({ text, site, hits }) => ({
    level: "note",
    message: message(text),
    locations: [location(hostSite(report, site, hits[0]), hits)],
  }));
}

export const sarif: ReportFormat = function* (report, options) {
  const { errors } = report;
  const groups = groupsOf(report, options);
  const rules = groups.some(({ rule }) => rule === NOT_AUDITED) ? [...report.rules, NOT_AUDITED] : report.rules;
  const notifications = [
    ...errors.map((error) => errorNotification(report, error)),
    ...(options.strict ? [] : doubtNotifications(report)),
  ];
  if (groups.length > MAX_RESULTS) {
    const leftOut = counted(groups.length - MAX_RESULTS, "result");
    const text = `Code scanning takes at most ${MAX_RESULTS} results, so this file leaves out the ${leftOut} that matter least.`;
    notifications.unshift({ level: "warning", message: message(text) });
  }
  yield `{\n  "$schema": "${SCHEMA}",\n  "version": "2.1.0",\n  "runs": [{\n`;
  yield `    "tool": {"driver": {"name": "hclq", "version": ${JSON.stringify(manifest.version)}, "rules": `;
  yield* jsonList(rules.map(descriptor), "    ");
  yield `}},\n    "invocations": [{"executionSuccessful": ${errors.length === 0}, "toolExecutionNotifications": `;
  yield* jsonList(notifications, "    ");
  yield '}],\n    "columnKind": "utf16CodeUnits",\n    "results": ';
  yield* jsonList(results(groups.slice(0, MAX_RESULTS), new Map(rules.map((rule, index) => [rule, index]))), "    ");
  yield "\n  }]\n}\n";
};
