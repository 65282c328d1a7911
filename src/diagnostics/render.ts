import { cellWidth, characterStart, clip, escapeControls } from "../base/unicode.js";
import type { DiagnosticInput, Snippet } from "./diagnostic.js";
import { type Colour, type Paint, painter } from "./paint.js";
import type { Range } from "./source.js";

export interface RenderOptions {
  /** Wraps details, and shortens source lines, to this many columns. By default nothing is wrapped. */
  readonly width?: number | undefined;
  /** Whether to use terminal colours. */
  readonly color?: boolean | undefined;
}

const LOOKS = {
  error: { label: "Error:", colour: "red" },
  warning: { label: "Warning:", colour: "yellow" },
} as const;

const visible = (code: string): string => escapeControls(code).replaceAll("\t", "  ");

function wrap(text: string, width: number): string {
  const wrapLine = (line: string): string => {
    const lines: string[] = [];
    for (const word of line.split(" ")) {
      const last = lines.at(-1);
      if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
      else lines.push(word);
    }
    return lines.join("\n");
  };
  return text.split("\n").map(wrapLine).join("\n");
}

/** `on FILE line N, in BLOCK:`, then the source line with the place marked. */
export function renderPlace(
  range: Range,
  snippet: Snippet | undefined,
  paint: Paint,
  colour: Colour,
  width = 160,
): string {
  const context = snippet?.context ? `, in ${clip(snippet.context, 120)}` : "";
  const heading = escapeControls(`  on ${range.file} line ${range.start.line}${context}:`);
  if (!snippet) return heading;
  const gutter = `${String(range.start.line).padStart(4)}: `;
  const room = Math.max(20, width - gutter.length);
  const lead = visible(snippet.code.slice(0, snippet.start));
  const rest = visible(snippet.code.slice(snippet.start));
  // In a line that is too long, the text before the mark gets half of the room, or more if the rest is short.
  const keep = Math.max(Math.floor(room / 2), room - rest.length);
  const before = lead.length > keep ? `…${lead.slice(characterStart(lead, lead.length + 1 - keep))}` : lead;
  const after = clip(rest, room - before.length);
  const marked = Math.min(cellWidth(visible(snippet.code.slice(snippet.start, snippet.end))), cellWidth(after));
  const marks = " ".repeat(gutter.length + cellWidth(before)) + paint(colour, "^".repeat(Math.max(1, marked)));
  return `${heading}\n${paint("dim", gutter)}${before}${after}\n${marks}`;
}

/** Diagnostics as text for people. Each ends with a blank line. */
export function renderDiagnostics(diagnostics: readonly DiagnosticInput[], options: RenderOptions = {}): string {
  const paint = painter(options.color ?? false);
  const render = ({ severity, summary, detail, range, snippet }: DiagnosticInput): string => {
    const { label, colour } = severity === "error" ? LOOKS.error : LOOKS.warning;
    const parts = [`${paint(colour, label)} ${paint("bold", escapeControls(summary))}`];
    if (range) parts.push(renderPlace(range, snippet, paint, colour, options.width));
    if (detail !== "") parts.push(wrap(escapeControls(detail), options.width ?? Number.POSITIVE_INFINITY));
    return `${parts.join("\n\n")}\n\n`;
  };
  return diagnostics.map(render).join("");
}
