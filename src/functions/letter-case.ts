import { once } from "../base/lazy.js";

// Terraform maps each code point to one code point, whatever stands around it: "ß" has no capital, and "Σ" one small form.

const NON_ASCII = /[^\0-\x7f]/;
/** Greek small letters with an iota below. JavaScript makes two letters of their capitals. */
const IOTA_BELOW = /[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7\u1fb3\u1fc3\u1ff3]/;
/** Digraphs such as "ǆ", which have a form with just the first half in capitals. */
const TITLE_FORMS = "\u01c5\u01c8\u01cb\u01f2";
/** Georgian has capitals, but starts no word with one. */
const GEORGIAN = /[\u10d0-\u10ff]/;
/** A character at the start, or after white space or ASCII punctuation other than "_". */
const WORD_START = once(() => /(?<=^|[^\w\x80-\u{10ffff}]|\p{White_Space})\p{Cased}/gu);

function capital(letter: string): string {
  if (IOTA_BELOW.test(letter)) {
    const code = letter.charCodeAt(0);
    return String.fromCharCode(code + (code < 0x1fb0 ? 8 : 9));
  }
  const mapped = letter.toUpperCase();
  return mapped.length === letter.length ? mapped : letter;
}

const small = (letter: string): string => (letter === "İ" ? "i" : letter.toLowerCase());

function initial(letter: string): string {
  if (GEORGIAN.test(letter)) return letter;
  return Array.from(TITLE_FORMS).find((form) => small(form) === small(letter)) ?? capital(letter);
}

export const upperCase = (text: string): string =>
  NON_ASCII.test(text) ? text.replace(/\p{Cased}/gu, capital) : text.toUpperCase();

export const lowerCase = (text: string): string =>
  NON_ASCII.test(text) ? text.replace(/\p{Cased}/gu, small) : text.toLowerCase();

export const titleCase = (text: string): string => text.replace(WORD_START(), initial);
