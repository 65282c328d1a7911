import { textOf } from "../diagnostics/source.js";
import type { Expression, TemplatePart } from "./expression.js";
import { isIdentifier } from "./identifier.js";

/** Makes text literal inside a template. */
export const escapeTemplate = (text: string): string => text.replace(/([$%])\{/g, "$1$1{");

/** The text of an expression, ready to be followed by more on the same line: a heredoc's marker needs a line break. */
export function inlineText(expression: Expression): string {
  const text = textOf(expression);
  const endsInMarker = text.includes("<<") && isIdentifier(text.slice(text.lastIndexOf("\n") + 1).trim());
  return endsInMarker ? `${text}\n` : text;
}

type Escape = (text: string) => string;

/** With `more`, a tag follows the last part. */
function partsText(parts: readonly TemplatePart[], escaped: Escape, more: boolean): string {
  const inner = (section: readonly TemplatePart[]): string => partsText(section, escaped, true);
  const partText = (part: TemplatePart, index: number): string => {
    if (typeof part === "string") {
      // A `$` or `%` at the end would turn the opener that follows into an escape.
      const opens = more || index < parts.length - 1;
      return opens ? escaped(part).replace(/(?<![$%])[$%]+$/, (signs) => `\${"${signs}"}`) : escaped(part);
    }
    if (part.kind === "if-directive") {
      const otherwise = part.whenFalse.length > 0 ? `%{else}${inner(part.whenFalse)}` : "";
      return `%{if ${inlineText(part.condition)}}${inner(part.whenTrue)}${otherwise}%{endif}`;
    }
    if (part.kind !== "for-directive") return `\${${inlineText(part)}}`;
    const names = part.keyName ? `${part.keyName}, ${part.valueName}` : part.valueName;
    return `%{for ${names} in ${inlineText(part.collection)}}${inner(part.body)}%{endfor}`;
  };
  return parts.map(partText).join("");
}

/** A template with the value of an expression: a template's own text, or else `${expression}`. */
export function templateText(expression: Expression, escaped: Escape = escapeTemplate): string {
  if (expression.kind === "group") return templateText(expression.inner, escaped);
  if (expression.kind === "invalid") return JSON.parse(textOf(expression)) as string;
  if (expression.kind !== "template") return `\${${inlineText(expression)}}`;
  const [only, ...others] = expression.parts.filter((part) => part !== "");
  // A lone interpolation would give its value unconverted, where this template gives a string.
  const lone = others.length === 0 && typeof only === "object" && !only.kind.endsWith("-directive");
  return partsText(expression.parts, escaped, false) + (lone ? '${""}' : "");
}
