import { define } from "../../src/functions/define.js";
import { knownEnd } from "../../src/values/text-facts.js";
import { BOOL, isPrimitiveType } from "../../src/values/types.js";
import { Unknown } from "../../src/values/value.js";
import { type Truth, undecided } from "../match/compare.js";
import { anyText, textOrList } from "./any-text.js";

const lettersOf = (text: string): string[] => Array.from(text, (letter) => letter.toLowerCase());

/** After a mismatch, the last `*` takes one more letter. No earlier `*` needs to, so the time is at most quadratic. */
function fits(pattern: readonly string[], text: readonly string[]): boolean {
  let inPattern = 0;
  let inText = 0;
  let lastStar: { readonly inPattern: number; inText: number } | undefined;
  while (inText < text.length) {
    const wanted = pattern[inPattern];
    if (wanted === "*") {
      inPattern++;
      lastStar = { inPattern, inText };
    } else if (wanted === "?" || wanted === text[inText]) {
      inPattern++;
      inText++;
    } else if (lastStar) {
      lastStar.inText++;
      inPattern = lastStar.inPattern;
      inText = lastStar.inText;
    } else return false;
  }
  return pattern.slice(inPattern).every((wanted) => wanted === "*");
}

const knownStart = (text: string | Unknown): string[] =>
  lettersOf(text instanceof Unknown ? (text.facts.prefix ?? "") : text);

/** Whether the start of a pattern, up to its first `*`, differs from the start of a text. */
function startsDiffer(pattern: readonly string[], text: readonly string[]): boolean {
  for (const [index, wanted] of pattern.entries()) {
    if (wanted === "*" || index >= text.length) return false;
    if (wanted !== "?" && wanted !== text[index]) return true;
  }
  return false;
}

function matches(pattern: string | Unknown, text: string | Unknown): Truth {
  const patternStart = knownStart(pattern);
  const textStart = knownStart(text);
  if (startsDiffer(patternStart, textStart)) return false;
  if (pattern instanceof Unknown) return undecided(pattern);
  if (typeof text === "string") return fits(patternStart, textStart);
  if (startsDiffer(lettersOf(pattern).reverse(), lettersOf(knownEnd(text)).reverse())) return false;
  // A last `*` takes whatever follows the known start.
  const isText = text.facts.notNull === true && isPrimitiveType(text.type);
  return (isText && pattern.endsWith("*") && fits(patternStart, textStart)) || undecided(text);
}

export const GLOBMATCH = define({
  summary:
    "Whether a text fits a pattern with `*` and `?`, in any letter case. Either may be a list: then any of it counts.",
  params: [textOrList("pattern"), textOrList("text")],
  returns: BOOL,
  run: (patterns, texts) => anyText(patterns, (pattern) => anyText(texts, (text) => matches(pattern, text))),
});
