// Which neighbouring tokens have a space between them in the canonical layout.

import type { Token } from "./tokens.js";
import { tagDepthChange } from "./tokens.js";

const OPENERS = new Set("([{");
const CLOSERS = new Set(")]}");

/** A `-` after one of these negates. Anywhere else it is spaced as a subtraction, even after `${`, as HashiCorp has it. */
const BEFORE_NEGATION = new Set("( [ { = : , ? + - * / % == != < <= > >= && || !".split(" "));

const opensTag = ({ kind }: Token): boolean => kind === "head" || kind === "middle";
const closesTag = ({ kind }: Token): boolean => kind === "middle" || kind === "tail";

/** How many more brackets and tags are open after a token than before it. */
export function depthChange({ kind, text }: Token): number {
  if (kind !== "sign") return tagDepthChange(kind);
  if (OPENERS.has(text)) return 1;
  return CLOSERS.has(text) ? -1 : 0;
}

/** `earlier` is the token before `left` on the same line. The first rule that fits decides. */
export function spaceBetween(earlier: Token | undefined, left: Token, right: Token): boolean {
  const a = left.text;
  const b = right.text;
  if (right.kind === "newline" || a === "." || b === "." || b === "," || b === "...") return false;
  if (left.kind === "word" && (b === "(" || b === "::")) return false;
  if (a === "::" && right.kind === "word") return false;
  if (a === "," || (a === "in" && earlier?.kind === "word")) return true;
  if (b === "[" && (left.kind === "word" || left.kind === "number" || CLOSERS.has(a))) return false;
  if (a === "!") return false;
  if (a === "-") return earlier !== undefined && !BEFORE_NEGATION.has(earlier.text);
  if (a === "{" || b === "}") return a !== "{" || b !== "}";
  if (opensTag(left)) return b === "{";
  if (closesTag(right)) return a === "}";
  return !OPENERS.has(a) && !CLOSERS.has(b);
}
