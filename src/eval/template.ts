import { once } from "../base/lazy.js";
import { normalize } from "../base/unicode.js";
import { checkText } from "../diagnostics/limits.js";
import type { Expression, Template, TemplatePart } from "../syntax/expression.js";
import { convert } from "../values/convert.js";
import { preview } from "../values/json.js";
import { bringsQuotes } from "../values/text-facts.js";
import { STRING } from "../values/types.js";
import { Unknown, type Value } from "../values/value.js";
import { iterate } from "./collections.js";
import { evaluateChoice } from "./conditional.js";
import type { Evaluation } from "./evaluation.js";
import type { Scope } from "./scope.js";

/** The last character of a text, unless it is punctuation: what follows may combine with it. */
const OPEN_END = once(() => /(?:\P{M}?\p{M}+|[^-_:;/\\,.(){}[\]|?!~ \t@#$%^&*+"'])$/u);

/** The part of a text that stays as it is, whatever follows it. */
export const withoutOpenEnd = (text: string): string => text.slice(0, -256) + text.slice(-256).replace(OPEN_END(), "");

/** The text of a directive that an unknown value controls. Its body may hold anything. */
const directiveText = (control: Unknown): Unknown => control.derive(STRING, { notNull: true, madeWithQuotes: true });

/** The string that some pieces make, of which at least one is unknown. */
export function joinPieces(pieces: readonly (string | Unknown)[]): Unknown {
  const unknown = pieces.find((piece) => piece instanceof Unknown) as Unknown;
  const [first] = pieces;
  const prefix = typeof first === "string" ? withoutOpenEnd(first.slice(0, 256)) : "";
  return unknown.derive(STRING, { notNull: true, prefix, pieces, madeWithQuotes: pieces.some(bringsQuotes) });
}

export function evaluateTemplate(run: Evaluation, node: Template, outer: Scope): Value {
  /** What came before `text`. It stays empty until a part is unknown. */
  const pieces: (string | Unknown)[] = [];
  let text = "";
  let length = 0;

  function endText(): void {
    if (text !== "") pieces.push(normalize(text));
    text = "";
  }

  function add(piece: string | Unknown): void {
    if (piece instanceof Unknown) {
      endText();
      pieces.push(piece);
    } else {
      length += piece.length;
      checkText(length);
      text += piece;
    }
  }

  function interpolate(part: Expression, scope: Scope): string | Unknown {
    const value = run.evaluate(part, scope);
    const piece = value instanceof Unknown ? value : convert(value, STRING);
    if (typeof piece === "string" || piece instanceof Unknown) return piece;
    const detail = (): string => `A template takes a string, a number or a bool, but this is ${preview(value)}.`;
    return run.fail(part, "invalid-interpolation", detail);
  }

  function render(parts: readonly TemplatePart[], scope: Scope): void {
    for (const part of parts) {
      if (typeof part === "string") add(part);
      else if (part.kind === "for-directive") {
        const unknown = iterate(run, part, scope, (inner) => render(part.body, inner));
        if (unknown) add(directiveText(unknown));
      } else if (part.kind !== "if-directive") add(interpolate(part, scope));
      else {
        const condition = evaluateChoice(run, part.condition, scope);
        if (condition instanceof Unknown) add(directiveText(condition));
        else render(condition ? part.whenTrue : part.whenFalse, scope);
      }
    }
  }

  render(node.parts, outer);
  run.generated(0, length);
  if (pieces.length === 0) return normalize(text);
  endText();
  return joinPieces(pieces);
}
