// `-o text`: in the signs and colours of a plan.

import type { Colour, Paint } from "../../../src/diagnostics/paint.js";
import type { Differences } from "../result.js";
import { type Line, oneLine, type Sign, sectionsOf, summaryOf } from "./lines.js";

const COLOURS = new Map<Sign, Colour>([
  ["+", "green"],
  ["-", "red"],
  ["~", "yellow"],
  [">", "cyan"],
  ["?", "magenta"],
]);

/** The width to which ids are padded, so that their places line up. */
const ID_WIDTH = 48;

function lineText({ sign, depth, text, place }: Line, paint: Paint): string {
  const colour = COLOURS.get(sign);
  const painted = (part: string): string => (colour ? paint(colour, part) : part);
  const own = oneLine(text);
  if (depth === 1) return `      ${own}`;
  if (depth === 2) return `        ${painted(`${sign} ${own}`)}`;
  if (place === undefined) return `  ${painted(sign)} ${own}`;
  return `  ${painted(sign)} ${own.padEnd(ID_WIDTH)}  ${paint("dim", oneLine(place))}`;
}

export function* text(differences: Differences, paint: Paint): Generator<string> {
  for (const { titles, lines } of sectionsOf(differences)) {
    yield `${paint("bold", oneLine(titles.join(", ")))}\n`;
    for (const line of lines) yield `${lineText(line, paint)}\n`;
    yield "\n";
  }
  yield `${summaryOf(differences)}\n`;
}
