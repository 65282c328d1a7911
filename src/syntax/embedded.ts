import { once } from "../base/lazy.js";
import { normalize } from "../base/unicode.js";
import { Source, type Span, textOf } from "../diagnostics/source.js";
import { jsonStringText } from "./json-grammar.js";

/** How many characters of a quoted string spell the one that starts at an offset. */
function spellingLength(text: string, at: number): number {
  if (text[at] !== "\\") return 1;
  return text[at + 1] === "u" ? 6 : 2;
}

/** For each offset in the decoded text of a quoted string, the offset in the string. */
function quotedOffsets({ source: { text }, start, end }: Span): number[] {
  const offsets: number[] = [];
  for (let at = start + 1; at < end - 1; at += spellingLength(text, at)) offsets.push(at);
  return offsets;
}

/** The same for a heredoc, whose lines may have lost their indentation: it counts back from the end of the line. */
function heredocOffset({ source, start, end }: Span, decoded: string, offset: number): number {
  const line = source.lineAt(start) + decoded.slice(0, offset).split("\n").length;
  const remaining = decoded.slice(offset).search(/\r?\n|$/);
  return Math.min(end, Math.max(source.lineStart(line), source.lineEnd(line) - remaining));
}

/** The value of a string as a source of its own, whose positions lead back into the string. */
export function embeddedSource(string: Span, value: string): Source {
  const parent = string.source;
  const opening = parent.text[string.start];
  // The value is normalized, which may have joined characters. Edits need the offsets of those that are written.
  const maybeJoined = parent.syntax === "json" && opening === '"' && /[\u0080-\uffff]/.test(value);
  const written = maybeJoined ? jsonStringText(textOf(string)) : value;
  const decoded = maybeJoined && normalize(written) === value ? written : value;
  const offsets = once(() => quotedOffsets(string));
  const parentOffset = (offset: number): number =>
    opening === "<" ? heredocOffset(string, decoded, offset) : (offsets()[offset] ?? string.end - 1);
  return new Source(parent.name, decoded, "native", { parent, parentOffset });
}
