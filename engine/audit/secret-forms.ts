// How a secret looks where it is written.

import { CONCEALED } from "./secrets.js";

export const anyOf = (patterns: readonly RegExp[], flags = ""): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join("|"), flags);

/** Credentials that can be told by their form, whatever their name. */
export const KNOWN_FORM = anyOf([
  /\bAKIA(?![A-Z2-7]{9}EXAMPLE)[A-Z2-7]{16}\b/, // an AWS access key
  /\bgh[pousr]_[A-Za-z0-9]{36}\b/, // a GitHub token
  /\bxox[abp]-\d{10,}-[\w-]{20,}/, // a Slack token
  /\bAccountKey=[A-Za-z0-9+/]{86}==/, // an Azure storage key
  /-----BEGIN [A-Z ]*PRIVATE KEY-----(?:\s|\\n)*[A-Za-z0-9+/]{40}/,
]);

/** A file that holds one of those has its first letters, or an escape that may stand for one of them. */
export const MAY_HOLD_KNOWN_FORM = /AKIA|gh[pousr]_|xox[abp]-|AccountKey=|-----BEGIN|\\[uU]/;

/** A secret's name, and the string that it is given. A long line is cut off, so the string may have no end. */
const ASSIGNED_SECRET =
  /((?:passw(?:or)?d|passphrase|secret|token|(?:api|secret|access|private|shared)[_-]?key)(?:_wo)?"?\s*[=:]\s*)"(?!\$\{|")(?:[^"\\]|\\.)*"?/gi;

/** The password in `postgres://user:password@host`. */
const URL_PASSWORD = /(:\/\/[^\s/:@"]*:)(?!\$\{)[^\s/@"]+(?=@)/g;

/** To the end of its string, as a pattern may match only the start of a key. */
const KNOWN_TEXT = new RegExp(`(?:${KNOWN_FORM.source})[^"]*`, "g");

/** A finding's own text may hold a password, though its rule is about something else, such as an unused local. */
export function withoutLiteralSecrets(code: string): string {
  const named = code.replace(ASSIGNED_SECRET, `$1${CONCEALED}`).replace(URL_PASSWORD, `$1${CONCEALED}`);
  return named.replace(KNOWN_TEXT, CONCEALED);
}
