import { Source, type Span } from "../diagnostics/source.js";

/** The offset in a quoted string of the character at `offset` in its decoded text. */
function quotedOffset({ source: { text }, start, end }: Span, offset: number): number {
  let at = start + 1;
  for (let seen = 0; seen < offset && at < end - 1; seen++) {
    at += text[at] !== "\\" ? 1 : text[at + 1] === "u" ? 6 : 2;
  }
  return Math.min(at, end - 1);
}

/** The same for a heredoc, whose lines may have lost their indentation: it counts back from the end of the line. */
function heredocOffset({ source, start, end }: Span, decoded: string, offset: number): number {
  const line = source.lineAt(start) + decoded.slice(0, offset).split("\n").length;
  const remaining = decoded.slice(offset).search(/\r?\n|$/);
  return Math.min(end, Math.max(source.lineStart(line), source.lineEnd(line) - remaining));
}

/** The decoded text of a string as a source of its own, whose positions lead back into the string. */
export function embeddedSource(string: Span, decoded: string): Source {
  const parent = string.source;
  const heredoc = parent.text[string.start] === "<";
  const parentOffset = (offset: number): number =>
    heredoc ? heredocOffset(string, decoded, offset) : quotedOffset(string, offset);
  return new Source(parent.name, decoded, "native", { parent, parentOffset });
}
