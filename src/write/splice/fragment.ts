// A fragment is new text for a file. It starts at the left margin, and is indented by two spaces a level.
import { moved } from "../margin.js";
import { heredocsIn } from "../tokens.js";

/** How the lines around a place are written. */
export interface Style {
  readonly indent: string;
  /** One level of indentation. */
  readonly unit: string;
  readonly eol: string;
}

/** Changes all of a text but its heredocs, whose spaces and line ends are a part of their value. */
function outsideHeredocs(text: string, change: (code: string) => string): string {
  let result = "";
  let at = 0;
  for (const [start, end] of heredocsIn(text)) {
    result += change(text.slice(at, start)) + text.slice(start, end);
    at = end;
  }
  return result + change(text.slice(at));
}

function withUnit(text: string, unit: string): string {
  if (unit === "  ") return text;
  return outsideHeredocs(text, (code) => code.replace(/(?<=\n)(?: {2})+/g, (levels) => unit.repeat(levels.length / 2)));
}

export const withCodeLineEnds = (text: string, eol: string): string =>
  outsideHeredocs(text, (code) => code.replace(/\r?\n/g, eol));

export const withLineEnds = (text: string, eol: string): string => (eol === "\n" ? text : text.replace(/\r?\n/g, eol));

/** A fragment for a place. Its first line is not indented. */
export const styled = (text: string, { indent, unit, eol }: Style): string =>
  text.includes("\n") ? withLineEnds(moved(withUnit(text, unit), "", indent), eol) : text;
