// Quoted templates and heredocs. Their text is always escaped; only code is interpolated.
import { isIdentifier } from "../../syntax/identifier.js";
import { trimSpace } from "../../syntax/template-parts.js";
import { escapeTemplate } from "../../syntax/template-text.js";
import { quote } from "../value-text.js";
import { Code, type Input, type Writer } from "./code.js";

/** Text and interpolations by turns, with text first and last. */
type Parts = readonly Input[];

/** A `$` or `%` at the end would turn the opener that follows into an escape. */
const beforeTag = (text: string): string => text.replace(/(?<![$%])[$%]+$/, (signs) => `\${"${signs}"}`);

const templateParts = new WeakMap<Code, Parts>();

function partsText(
  parts: Parts,
  writer: Writer,
  indent: string,
  escaped: (text: string, index: number) => string,
): string {
  const partText = (part: Input, index: number): string => {
    if (index % 2 === 1) return `\${${writer.inside("", () => writer.inline(part, indent))}}`;
    const text = escaped(part as string, index);
    return index < parts.length - 1 ? beforeTag(text) : text;
  };
  return parts.map(partText).join("");
}

/** A tag for template literals: ``template`${name}-${ref("var.stage")}` ``. Strings are text, and the rest is interpolated. */
export function template(texts: readonly string[], ...values: Input[]): Code {
  const parts: Input[] = [""];
  const add = (part: Input): void => {
    if (typeof part === "string") parts.push((parts.pop() as string) + part);
    else if (part !== undefined) parts.push(part, "");
  };
  for (const [index, text] of texts.entries()) {
    add(text);
    add(values[index]);
  }
  const code = new Code(
    (writer, indent) => `"${partsText(parts, writer, indent, (text) => quote(text).slice(1, -1))}"`,
  );
  templateParts.set(code, parts);
  return code;
}

/** A heredoc has no escapes, and cannot hold a CR that no LF follows. */
const heredocText = (text: string): string =>
  text
    .split(/\r(?!\n)/)
    .map((piece, index, pieces) =>
      index < pieces.length - 1 ? beforeTag(escapeTemplate(piece)) : escapeTemplate(piece),
    )
    .join('${"\\r"}');

/** `<<-` takes off the indentation that all lines share, and a combining mark would go with the space before it. */
function canIndent(lines: readonly string[]): boolean {
  const filled = lines.filter((line) => trimSpace(line) !== "");
  const flush = (line: string): boolean => trimSpace(line.charAt(0)) !== "";
  return filled.some(flush) && !filled.some((line) => /^[\p{M}\p{Cf}\p{Emoji_Modifier}]/u.test(line));
}

/** A heredoc of a text or a template, which gets a final line break if it has none. A marker that the text holds is changed. */
export function heredoc(content: string | Code, marker = "EOT"): Code {
  const parts = typeof content === "string" ? [content] : (templateParts.get(content) ?? ["", content, ""]);
  return new Code((writer, indent) => {
    if (!isIdentifier(marker)) return writer.fail("invalid-heredoc-marker", `${quote(marker)} is no identifier.`);
    const text = partsText(parts, writer, "", (part, index) =>
      heredocText(index === parts.length - 1 && part.endsWith("\r") ? `${part}\n` : part),
    );
    const lines = text === "" ? [] : text.replace(/\n$/, "").split("\n");
    const taken = new Set(lines.map(trimSpace));
    let end = marker;
    for (let count = 2; taken.has(end); count++) end = `${marker}${count}`;
    const literalText = parts.filter((part) => typeof part === "string").join("");
    const tagsSpanLines = text.split("\n").length > literalText.split("\n").length;
    if (tagsSpanLines || !canIndent(lines)) return [`<<${end}`, ...lines, end].join("\n");
    const indented = lines.map((line) => (trimSpace(line) === "" ? line : `${indent}  ${line}`));
    return [`<<-${end}`, ...indented, indent + end].join("\n");
  });
}
