import { once } from "./lazy.js";
import packages from "./packages.cjs";

/** Below U+0300 nothing combines, so every code unit is its own grapheme (CRLF aside) and text is already NFC. */
const MAY_COMBINE = /[\u0300-\uffff]/;
const segmenter = once(() => new Intl.Segmenter("en", { granularity: "grapheme" }));
/** `Intl.Segmenter` takes quadratic time on long text, so it is given pieces of about this many code units. */
const PIECE = 512;

export const normalize = (text: string): string => (MAY_COMBINE.test(text) ? text.normalize("NFC") : text);

/** All but the commonest characters that never join another: Latin, Greek, Cyrillic, signs, and most of CJK. */
const MAY_JOIN =
  /\r\n|[^\0-\u02ff\u0370-\u0482\u2010-\u20cf\u2100-\u2bff\u3000-\u3029\u3030-\u3098\u309b-\u9fff\uac00-\ud7a3]/;

const isSimple = (text: string): boolean => !MAY_JOIN.test(text);

/** The characters of a text as a reader counts them. */
export function graphemes(text: string): string[] {
  if (isSimple(text)) return text.split("");
  const found: string[] = [];
  for (let start = 0, size = PIECE; start < text.length; ) {
    const piece = Array.from(segmenter().segment(text.slice(start, start + size)), ({ segment }) => segment);
    // The cut may have split a surrogate pair, which would leave the last two segments wrong.
    if (start + size < text.length) piece.length = Math.max(0, piece.length - 2);
    size = piece.length === 0 ? size * 2 : PIECE;
    for (const segment of piece) {
      found.push(segment);
      start += segment.length;
    }
  }
  return found;
}

export const graphemeCount = (text: string): number => (isSimple(text) ? text.length : graphemes(text).length);

const eastAsian = once(packages.eastAsianWidth);

/** A flag, and a sign with a skin tone or U+FE0F after it, are drawn as a wide emoji although their first character is narrow. */
const EMOJI = /[\u{1f1e6}-\u{1f1ff}]|[\u{1f3fb}-\u{1f3ff}]|\ufe0f/u;

const isWide = (grapheme: string): boolean =>
  eastAsian().eastAsianWidth(grapheme.codePointAt(0) as number) === 2 || EMOJI.test(grapheme);

const ZERO_WIDTH = once(() => /^[\p{Mn}\p{Me}\p{Cf}]+$/u);

function graphemeWidth(grapheme: string): number {
  if (!MAY_COMBINE.test(grapheme)) return 1;
  if (ZERO_WIDTH().test(grapheme)) return 0;
  // A letter with a vowel sign or a conjunct is one grapheme, but a terminal gives each part a column.
  return isWide(grapheme) ? 2 : [...grapheme].filter((part) => !ZERO_WIDTH().test(part)).length;
}

/** How many columns of a terminal one line of text takes. */
export const cellWidth = (text: string): number =>
  isSimple(text) && !MAY_COMBINE.test(text)
    ? text.length
    : graphemes(text).reduce((sum, each) => sum + graphemeWidth(each), 0);

/** Orders by code point, as Go orders UTF-8. JavaScript's `<` puts surrogate pairs too early. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) {
    if (a.charCodeAt(index) !== b.charCodeAt(index)) return (a.codePointAt(index) ?? 0) - (b.codePointAt(index) ?? 0);
  }
  return a.length - b.length;
}

/** Makes control characters and direction overrides visible, so that input cannot drive a terminal. */
export function escapeControls(text: string): string {
  return text.replace(
    /[^\P{Cc}\t\n\r]|\r(?!\n)|[\u202a-\u202e\u2066-\u2069]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The offset itself, or the one before it if it lies inside a surrogate pair. */
export const characterStart = (text: string, offset: number): number =>
  (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;

/** Cuts text to at most `length` code units, with an ellipsis where something was cut. */
export function clip(text: string, length: number): string {
  return text.length <= length ? text : `${text.slice(0, characterStart(text, length - 1))}…`;
}
