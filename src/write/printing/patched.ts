// An object or list in which an overlay changed something, as its written text with just that change.
import { inFile, type Span, textOf } from "../../diagnostics/source.js";
import { startsLine } from "../../syntax/comments.js";
import type { Expression, ObjectItem } from "../../syntax/expression.js";
import { marginAt } from "../margin.js";
import { expressionText, keyText } from "../value-text.js";
import { lineBreakOf } from "./layout.js";

function partText(part: Expression, place: Span, indent: string): string {
  if (!part.source.embedding) return textOf(part);
  const text = patchedText(part) ?? expressionText(part, indent).replaceAll("\n", lineBreakOf(place.source));
  // A heredoc comes with a line break, which an object's line has already.
  return /[\r\n]/.test(place.source.text.charAt(place.end)) ? text.trimEnd() : text;
}

/**
 * Undefined for any other expression, and where new keys have no line to go on.
 * The positions of a changed part lead to the part that it replaces, and those of a new one to the collection's end.
 */
export function patchedText(node: Expression): string | undefined {
  if (node.kind !== "object" && node.kind !== "tuple") return undefined;
  const old = inFile(node);
  const { source } = old;
  const entries: readonly (Partial<ObjectItem> & Pick<ObjectItem, "value">)[] =
    node.kind === "object" ? node.items : node.items.map((value) => ({ value }));
  const rebuilt = entries.some(({ value }) => value.source !== node.source);
  const inPlace = entries.some(({ key, value }) => !(key ?? value).source.embedding);
  if (!rebuilt || !inPlace || source.syntax !== "native") return undefined;
  let text = "";
  let at = old.start;
  let added = "";
  const indent = `${marginAt(source, old.end - 1)}  `;
  for (const { key, value } of entries) {
    const place = inFile(value);
    if (key?.kind === "literal" && key.source.embedding) {
      added += `${indent}${keyText(String(key.value))} = ${partText(value, place, indent).trimEnd()}${lineBreakOf(source)}`;
    } else if (value.source.embedding) {
      text += source.text.slice(at, place.start) + partText(value, place, marginAt(source, place.start));
      at = place.end;
    }
  }
  if (added === "") return text + source.text.slice(at, old.end);
  if (!startsLine(source, old.end - 1)) return undefined;
  const lastLine = source.lineStart(source.lineAt(old.end - 1));
  return text + source.text.slice(at, lastLine) + added + source.text.slice(lastLine, old.end);
}
