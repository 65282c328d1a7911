// The patterns of match() and search(), which are those of I-Regexp (RFC 9485), run by RE2.
import { once } from "../../../src/base/lazy.js";
import { compilePattern, type Pattern } from "../../../src/functions/pattern.js";

const CATEGORY = String.raw`\\[pP]\{(?:L[lmotu]?|M[cen]?|N[dlo]?|P[c-fios]?|Z[lps]?|S[ckmo]?|C[cfno]?)\}`;
const ESCAPE = String.raw`\\[-()*+.?[\\\]^nrt{|}]`;
const CLASS_CHARACTER = String.raw`(?:[^-[\\\]]|${ESCAPE})`;
const CLASS_ITEM = `(?:${CLASS_CHARACTER}(?:-${CLASS_CHARACTER})?|${CATEGORY})`;
const CLASS = String.raw`\[(?:\^|(?!\^))(?:-|${CLASS_ITEM})${CLASS_ITEM}*-?\]`;
const ATOM = String.raw`[^(*+?[\\\]{|}]|${ESCAPE}|${CATEGORY}|${CLASS}`;
const QUANTIFIER = String.raw`[*+?]|\{\d+(?:,\d*)?\}`;

/** A sign that takes no quantifier, or an atom and its quantifier. A closing parenthesis counts as an atom. */
const PIECE = once(() => new RegExp(`[(|]|(${ATOM})(${QUANTIFIER})?`, "guy"));

/** Undefined if the text is no I-Regexp. */
function asRe2(pattern: string): string | undefined {
  let translated = "";
  let length = 0;
  let depth = 0;
  for (const [piece, atom, quantifier = ""] of pattern.matchAll(PIECE())) {
    if (piece === "(") depth++;
    if (atom === ")") depth--;
    if (depth < 0) return undefined;
    // In RE2, the dot also matches a carriage return.
    translated += atom === "." ? `[^\\n\\r]${quantifier}` : piece;
    length += piece.length;
  }
  return length === pattern.length && depth === 0 ? translated : undefined;
}

/**
 * For `match`, a pattern must fit the whole text, and for `search` a part of it. Undefined if the pattern is no
 * I-Regexp. Throws a `CallError` if RE2 cannot run it.
 */
export function compileIRegexp(pattern: string, use: "match" | "search"): Pattern | undefined {
  const translated = asRe2(pattern);
  if (translated === undefined) return undefined;
  return compilePattern(use === "match" ? `^(?:${translated})$` : translated);
}
