// The small objects of SARIF 2.1.0. Section numbers are those of the OASIS standard.

import { isAbsolute } from "../../../src/base/paths.js";
import { clip } from "../../../src/base/unicode.js";
import type { Hit, Site } from "../report.js";
import type { RuleFields } from "../rules.js";
import { addressText } from "./wording.js";

/** GitHub's limits. */
const MAX_DESCRIPTION = 1024;
const MAX_TAGS = 20;

const MAX_LOGICAL_LOCATIONS = 100;

interface Message {
  readonly text: string;
}

/** Braces would be placeholders (3.11.5), and `[a](b)` a link (3.11.6). */
export function message(text: string): Message {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

/** The text is cut before it is escaped, so that no escape is cut in two. */
function description(text: string): Message {
  let length = MAX_DESCRIPTION;
  while (message(clip(text, length)).text.length > MAX_DESCRIPTION) length -= 8;
  return message(clip(text, length));
}

/** Half of a surrogate pair cannot be encoded. */
const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, "\ufffd");

export function artifactLocation(path: string): object {
  const encoded = wellFormed(path).split("/").map(encodeURIComponent).join("/");
  if (!isAbsolute(path)) return { uri: encoded };
  // A path that starts with a drive keeps its colon.
  return { uri: `file://${path.startsWith("/") ? encoded : `/${encoded.replace("%3A", ":")}`}` };
}

export function location({ path, range, units }: Site, hits: readonly Hit[]): object {
  const region = { startLine: range.start.line, startColumn: units[0], endLine: range.end.line, endColumn: units[1] };
  const names = new Set(hits.slice(0, MAX_LOGICAL_LOCATIONS).map(addressText));
  names.delete("");
  return {
    physicalLocation: { artifactLocation: artifactLocation(path), region },
    logicalLocations: Array.from(names, (fullyQualifiedName) => ({ fullyQualifiedName })),
  };
}

/** A text that is no absolute URI would make the whole file invalid. */
function uriOf(url: string | undefined): string | undefined {
  if (url === undefined || !/^https?:\/\/[\w.-]+(?::\d+)?(?:[/?#]|$)/.test(url)) return undefined;
  return encodeURI(wellFormed(url)).replace(/%25(?=[\da-f]{2})/gi, "%");
}

export const descriptor = (rule: RuleFields): object => ({
  id: rule.name,
  shortDescription: description(rule.message),
  fullDescription: description(rule.message),
  help: message(rule.help ?? rule.message),
  helpUri: uriOf(rule.url),
  defaultConfiguration: { level: rule.severity },
  properties: rule.tags.length > 0 ? { tags: [...new Set(rule.tags)].slice(0, MAX_TAGS) } : undefined,
});
