// SARIF 2.1.0. Section numbers are those of the OASIS standard.
import type { Diagnostic } from "../../../src/diagnostics/diagnostic.js";
import {
  addressesText,
  addressText,
  type Doubt,
  doubtsOf,
  errorText,
  messageText,
  type Report,
  type ReportFormat,
  type Site,
} from "../report.js";
import type { Rule } from "../rules.js";
import { jsonList } from "./json-list.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** Braces would be placeholders (3.11.5), and `[a](b)` a link (3.11.6). */
function message(text: string): { text: string } {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

function artifactLocation(file: string): object {
  const path = file.split("/").map(encodeURIComponent).join("/");
  return { uri: file.startsWith("/") ? `file://${path}` : path };
}

function locations(site: Site | undefined, address: string): object[] | undefined {
  if (!site) return undefined;
  const { file, start, end } = site.range;
  const region = { startLine: start.line, startColumn: site.units[0], endLine: end.line, endColumn: site.units[1] };
  const physicalLocation = { artifactLocation: artifactLocation(file), region };
  return [{ physicalLocation, logicalLocations: [{ fullyQualifiedName: address }] }];
}

const descriptor = (rule: Rule): object => ({
  id: rule.name,
  shortDescription: message(rule.message),
  fullDescription: message(rule.message),
  help: message(rule.help ?? rule.message),
  defaultConfiguration: { level: rule.severity },
});

function* results({ rules, findings, undecided }: Report, strict: boolean): Generator<object> {
  for (const { rule, site, hits } of strict ? [...findings, ...undecided] : findings) {
    const named = { ruleId: rule.name, ruleIndex: rules.indexOf(rule) };
    for (const hit of hits) {
      // An `open` result is one that the tool could not decide, and it has no level (3.27.9).
      const verdict =
        hit.cause === undefined
          ? { level: rule.severity, message: message(messageText(rule, hit)) }
          : { kind: "open", level: "none", message: message(`Undecided: ${hit.cause}`) };
      const { deployment } = hit;
      // Code scanning shows neither logical locations nor properties, so the message names the deployment too.
      const text =
        verdict.message.text + (deployment === undefined ? "" : message(` In deployment ${deployment}.`).text);
      const properties = deployment === undefined ? undefined : { deployment };
      yield { ...named, ...verdict, message: { text }, locations: locations(site, addressText(hit)), properties };
    }
  }
}

function errorNotification(error: Diagnostic): object {
  const { range } = error;
  const physicalLocation = range && {
    artifactLocation: artifactLocation(range.file),
    region: { startLine: range.start.line },
  };
  return { level: "error", message: message(errorText(error)), locations: physicalLocation && [{ physicalLocation }] };
}

const doubtNotification = ({ rules, cause, site, hits }: Doubt): object => ({
  level: "note",
  message: message(`Undecided for ${rules}: ${cause}`),
  locations: locations(site, addressesText(hits)),
});

/** Code scanning makes an alert of every result. So undecided ones are notifications, unless they fail the audit. */
export const sarif: ReportFormat = function* (report, { strict, version }) {
  const { rules, errors } = report;
  const notifications = [...errors.map(errorNotification), ...(strict ? [] : doubtsOf(report).map(doubtNotification))];
  yield `{\n  "$schema": "${SCHEMA}",\n  "version": "2.1.0",\n  "runs": [{\n`;
  yield `    "tool": {"driver": {"name": "hclq", "version": ${JSON.stringify(version)}, "rules": `;
  yield* jsonList(rules.map(descriptor), "    ");
  yield `}},\n    "invocations": [{"executionSuccessful": ${errors.length === 0}, "toolExecutionNotifications": `;
  yield* jsonList(notifications, "    ");
  yield '}],\n    "columnKind": "utf16CodeUnits",\n    "results": ';
  yield* jsonList(results(report, strict), "    ");
  yield "\n  }]\n}\n";
};
