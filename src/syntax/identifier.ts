import { once } from "../base/lazy.js";

/** Built on demand: the Unicode classes take a millisecond to compile, and most files never need them. */
const unicodeIdentifier = once(() => /[\p{ID_Start}_][\p{ID_Continue}-]*/uy);

/** For each ASCII code: 2 if it may start an identifier, 1 if it may only continue one. */
const ASCII = new Uint8Array(128)
  .fill(2, 65, 91) // A to Z
  .fill(2, 97, 123) // a to z
  .fill(2, 95, 96) // _
  .fill(1, 48, 58) // 0 to 9
  .fill(1, 45, 46); // -

/** The end of the identifier that starts at `start`, or `start` if none does. */
export function identifierEnd(text: string, start: number): number {
  let end = start;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128) {
      const pattern = unicodeIdentifier();
      pattern.lastIndex = start;
      return pattern.test(text) ? pattern.lastIndex : start;
    }
    if ((ASCII[code] as number) < (end === start ? 2 : 1)) break;
  }
  return end;
}

export const isIdentifier = (text: string): boolean => text !== "" && identifierEnd(text, 0) === text.length;
