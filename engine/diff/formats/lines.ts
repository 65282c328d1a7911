// The lines of a report for people. The formats differ in what they put around them.

import { entryOf } from "../../../src/base/lazy.js";
import { counted } from "../../../src/diagnostics/diagnostic.js";
import { Mapping, Sequence, Unknown, type Value } from "../../../src/values/value.js";
import { keyText, valueText } from "../../../src/write/value-text.js";
import { diffHunks } from "../../edit/diff.js";
import type { AttributeChange, Change, DeploymentDifference, Differences } from "../result.js";

export type Sign = "+" | "-" | "~" | ">" | "?" | " ";

export interface Line {
  readonly sign: Sign;
  /** 0 for a change, 1 for its details, and 2 for the lines of a long text. */
  readonly depth: number;
  readonly text: string;
  /** `file:line` */
  readonly place?: string;
}

/** Some deployments, and what is the same in all of them. */
export interface Section {
  readonly titles: readonly string[];
  readonly lines: readonly Line[];
}

const SIGNS: Readonly<Record<Change["action"], Sign>> = { create: "+", delete: "-", update: "~", move: ">" };

/** A file's name may hold a line break, which would start a line of its own. */
export const oneLine = (text: string): string => text.replaceAll("\n", "\\n").replaceAll("\r", "\\r");

function inline(value: Value | undefined): string {
  if (value === undefined) return "(absent)";
  if (value instanceof Sequence) return `[${value.items.map(inline).join(", ")}]`;
  if (value instanceof Unknown)
    return valueText(value)
      .trim()
      .split("\n")
      .map((line) => line.trim())
      .join(" ");
  if (!(value instanceof Mapping)) return valueText(value);
  const pairs = Array.from(value.entries, ([key, item]) => `${keyText(key)} = ${inline(item)}`);
  return pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`;
}

const hasLines = (text: string): boolean => text.trimEnd().includes("\n");

function textLine(row: string): Line {
  if (row.startsWith("@@")) return { sign: " ", depth: 2, text: "…" };
  if (row.startsWith("\\")) return { sign: " ", depth: 2, text: "(no line break at the end)" };
  return { sign: row[0] as Sign, depth: 2, text: row.slice(1) };
}

const detail = (text: string): Line => ({ sign: " ", depth: 1, text });

function attributeLines({ path, before, after, only }: AttributeChange): Line[] {
  if (only === "layout") return [detail(`${path}: the same JSON data in another layout`)];
  if (only === "type") return [detail(`${path}: the same data in another type`)];
  const old = before ?? "";
  const fresh = after ?? "";
  if (typeof old === "string" && typeof fresh === "string" && (hasLines(old) || hasLines(fresh)))
    return [detail(`${path}:`), ...diffHunks(old, fresh).split("\n").slice(1, -1).map(textLine)];
  return [detail(`${path}: ${inline(before)} -> ${inline(after)}`)];
}

function changeLines({ action, id, from, file, line, attributes, twin }: Change): Line[] {
  const lines: Line[] = [{ sign: SIGNS[action], depth: 0, text: id, place: `${file}:${line}` }];
  if (from !== undefined) lines.push(detail(`moved from ${from}`));
  if (twin !== undefined)
    lines.push(detail(`the same arguments as ${twin}; without a moved block it is destroyed and made again`));
  return [...lines, ...attributes.flatMap(attributeLines)];
}

function titleOf({ name, formerName, status }: DeploymentDifference): string {
  const names = formerName === undefined ? name : `${formerName} -> ${name}`;
  return status === "added" || status === "removed" ? `${names} (${status})` : names;
}

/** Each change once, under the names of all the deployments that have it. */
export function sectionsOf({ deployments }: Differences): Section[] {
  const byText = new Map<string, { lines: Line[]; titles: Set<string> }>();
  for (const deployment of deployments) {
    const { changes, cause } = deployment;
    const entries = changes.map(changeLines);
    if (cause !== undefined) entries.push([{ sign: "?", depth: 0, text: `undecided: ${cause}` }]);
    // A deployment that comes or goes is listed even if it holds nothing.
    if (entries.length === 0) entries.push([]);
    for (const lines of entries)
      entryOf(byText, JSON.stringify(lines), () => ({ lines, titles: new Set<string>() })).titles.add(
        titleOf(deployment),
      );
  }
  const sections = new Map<string, { titles: string[]; lines: Line[] }>();
  for (const { lines, titles } of byText.values()) {
    const section = entryOf(sections, JSON.stringify([...titles]), () => ({ titles: [...titles], lines: [] }));
    for (const line of lines) section.lines.push(line);
  }
  return [...sections.values()];
}

const VERBS = new Map<Change["action"], string>([
  ["create", "add"],
  ["update", "change"],
  ["move", "move"],
  ["delete", "remove"],
]);

/** `1 of 7 deployments differs: 1 to add, 1 to change, 1 to remove.` */
export function summaryOf({ deployments, total }: Differences): string {
  const undecided = deployments.filter(({ status }) => status === "undecided").length;
  const differing = deployments.length - undecided;
  const changes = deployments.flatMap((deployment) => deployment.changes);
  const counts = [...VERBS].flatMap(([action, verb]) => {
    const count = changes.filter((change) => change.action === action).length;
    return count > 0 ? `${count} to ${verb}` : [];
  });
  const head = `${differing} of ${counted(total, "deployment")} ${differing === 1 || total === 1 ? "differs" : "differ"}`;
  const rest = undecided > 0 ? ` ${undecided} ${undecided === 1 ? "is" : "are"} undecided.` : "";
  return `${head}${counts.length > 0 ? `: ${counts.join(", ")}` : ""}.${rest}`;
}
