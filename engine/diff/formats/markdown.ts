// `-o markdown`: for a comment on a pull request.

import { markdownText } from "../../../query/output/markdown.js";
import { utf8Length } from "../../../src/base/bytes.js";
import { counted } from "../../../src/diagnostics/diagnostic.js";
import { namesText } from "../../../workspace/deployments/diagnostics.js";
import type { Differences } from "../result.js";
import { type Line, oneLine, type Section, sectionsOf, summaryOf } from "./lines.js";

/** GitHub takes 65,536 characters. This leaves room for the last note, and for what a job puts around the text. */
const MAX_BYTES = 60_000;
const MAX_LINE = 400;
const MAX_TITLES = 20;

/** In a `diff` block, only a sign in the first column gets a colour, and that of an update is `!`. */
function lineText({ sign, depth, text, place }: Line): string {
  const whole = oneLine(place === undefined ? text : `${text}  (${place})`);
  const clipped = whole.length > MAX_LINE ? `${whole.slice(0, MAX_LINE).replace(/[\ud800-\udbff]$/, "")}…` : whole;
  return `${sign === "~" ? "!" : sign} ${"    ".repeat(depth)}${clipped}\n`;
}

/** The fence is longer than any run of backticks inside. */
function fenced(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}diff\n${text}${fence}\n`;
}

/** GitHub would take `@name` for a mention and `#1` for an issue, so a space of no width follows those signs. */
function headingOf({ titles }: Section): string {
  const text = markdownText(oneLine(namesText(titles, MAX_TITLES)));
  return `\n#### ${text.replace(/[@#](?!8203;)/g, "$&&#8203;")}\n\n`;
}

/** The first lines of a section, as many as fit into some bytes. */
function fitting({ lines }: Section, bytes: number): string[] {
  const texts: string[] = [];
  let left = bytes;
  for (const line of lines) {
    const text = lineText(line);
    left -= utf8Length(text);
    if (left < 0) break;
    texts.push(text);
  }
  return texts;
}

export function* markdown(differences: Differences): Generator<string> {
  yield `**${summaryOf(differences)}**\n`;
  let left = MAX_BYTES;
  let omitted = 0;
  for (const section of sectionsOf(differences)) {
    const heading = headingOf(section);
    // Each of the two fences is at most as long as a line.
    const room = omitted > 0 ? 0 : left - utf8Length(heading) - 3 * MAX_LINE;
    if (room <= 0) {
      omitted += Math.max(section.lines.length, 1);
      continue;
    }
    const texts = fitting(section, room);
    omitted += section.lines.length - texts.length;
    const whole = heading + (texts.length > 0 ? fenced(texts.join("")) : "");
    left -= utf8Length(whole);
    yield whole;
  }
  if (omitted > 0) yield `\n${counted(omitted, "more line")} did not fit. \`hclq diff\` without \`-o\` prints all.\n`;
}
