// What comparisons can tell about a text that is only partly known.

import { withoutOpenEnd } from "../../src/eval/template.js";
import { compilePattern } from "../../src/functions/pattern.js";
import type { Unknown } from "../../src/values/value.js";
import { selects } from "../language/ast.js";

const starsIn = (text: string): number => text.split("*").length - 1;

/** Whether a text has the known pieces of a template, in their order. Beyond ASCII, pieces may combine where they meet. */
export function fitsPieces(pieces: readonly (string | Unknown)[], text: string): boolean {
  if (/[^ -~]/.test(text)) return true;
  const hasNoHiddenStar = pieces.every((piece) => typeof piece === "string" || piece.facts.form);
  const known = pieces.filter((piece) => typeof piece === "string").join("");
  if (hasNoHiddenStar && starsIn(text) !== starsIn(known)) return false;

  const parts = [""];
  for (const piece of pieces) {
    if (typeof piece === "string") parts[parts.length - 1] += piece;
    else parts.push("");
  }
  return selects({ names: [], patterns: [parts] }, text);
}

/** In a pattern: an escape that stands for characters, or a class in brackets. */
const ESCAPE_OR_CLASS = /\\[^AbBzQ]|\[\^?\]?(?:\\.|[^\\\]])*\]/gs;

/** Whether a match may depend on the text around it, as it does with `^`, `$` and `\b`. */
const hasAnchor = (pattern: string): boolean => /[\\^$]/.test(pattern.replace(ESCAPE_OR_CLASS, ""));

/** Whether a pattern matches inside one known piece of a template, and so matches whatever the other pieces are. */
export function knownPieceMatches(text: Unknown, pattern: string): boolean {
  if (!text.facts.pieces || hasAnchor(pattern)) return false;
  const compiled = compilePattern(pattern);
  // Templates share their parts, so each is searched once. The loop also visits what it adds.
  const templates = new Set([text]);
  for (const { facts } of templates) {
    const pieces = facts.pieces ?? [];
    for (const [index, piece] of pieces.entries()) {
      const endsText = facts === text.facts && index === pieces.length - 1;
      if (typeof piece !== "string") templates.add(piece);
      else if (compiled.test(endsText ? piece : withoutOpenEnd(piece))) return true;
    }
  }
  return false;
}
