// The terms of templates. Text that is known runs together, however many templates and locals it came through.

import { normalize } from "../../../src/base/unicode.js";
import type { TemplatePart } from "../../../src/syntax/expression.js";
import { convert } from "../../../src/values/convert.js";
import { BOOL, STRING } from "../../../src/values/types.js";
import { type Context, evaluated } from "./context.js";
import { converted, withoutStringConversion } from "./convert.js";
import { loopTerm, roundsOf } from "./loops.js";
import { constant, hasSecret, operation, secret, type Term, textIn } from "./term.js";

/** Templates that double each other would have more pieces than fit in memory. */
const MAX_INLINED_PIECES = 1000;

function interpolated(term: Term): readonly Term[] {
  const piece = withoutStringConversion(term.kind === "constant" ? converted(term, STRING) : term);
  if (piece.kind !== "operation" || piece.operator !== "template" || piece.operands.length > MAX_INLINED_PIECES)
    return [piece];
  return piece.isSecret ? piece.operands.map(secret) : piece.operands;
}

function piecesOf(parts: readonly TemplatePart[], context: Context): Term[] {
  return parts.flatMap((part): Term | readonly Term[] => {
    if (typeof part === "string") return constant(part);
    if (part.kind === "for-directive") {
      const rounds = roundsOf(part, context);
      if (rounds) return rounds.flatMap((inner) => piecesOf(part.body, inner));
      return loopTerm(part, context, "directive", (inner) => [templateTerm(part.body, inner), constant(true)]);
    }
    if (part.kind !== "if-directive") return interpolated(context.termOf(part, context));
    const truth = convert(evaluated(part.condition, context), BOOL);
    if (typeof truth === "boolean") return piecesOf(truth ? part.whenTrue : part.whenFalse, context);
    const results = [part.whenTrue, part.whenFalse].map((branch) => templateTerm(branch, context));
    return operation("conditional", "", [context.termOf(part.condition, context), ...results]);
  });
}

export function templateTerm(parts: readonly TemplatePart[], context: Context): Term {
  const pieces: Term[] = [];
  for (const piece of piecesOf(parts, context)) {
    const text = textIn(piece);
    const last = pieces.at(-1);
    const earlier = textIn(last);
    if (text === undefined || earlier === undefined) {
      if (text !== "") pieces.push(piece);
      continue;
    }
    const joined = constant(earlier + text);
    pieces[pieces.length - 1] = hasSecret(piece) || hasSecret(last as Term) ? secret(joined) : joined;
  }
  const [only = constant(""), second] = pieces;
  if (second) return operation("template", "", pieces);
  return only.kind === "constant" && typeof only.value === "string"
    ? { ...only, value: normalize(only.value) }
    : converted(only, STRING);
}
