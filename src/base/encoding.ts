// Text from bytes as editors save them, and back again unchanged.
import {
  latin1Bytes,
  lenientUtf8,
  readUtf8,
  textOfUnits,
  type Utf16,
  utf8Bytes,
  utf8Length,
  utf16Bytes,
  utf16Text,
} from "./bytes.js";

export type Encoding = "utf-8" | Utf16 | "windows-1252";

/** Windows-1252 from 0x80 to 0x9F. Everywhere else it is Latin-1. */
const WINDOWS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Without a byte order mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Of(bytes: Uint8Array): Utf16 | undefined {
  if (bytes.length < 2 || bytes.length % 2 !== 0) return undefined;
  const first = bytes[0];
  const second = bytes[1];
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function windowsText(bytes: Uint8Array): string {
  const latin = textOfUnits(bytes).replace(/^\xef\xbb\xbf/, "\ufeff");
  return latin.replace(/[\x80-\x9f]/g, (control) => WINDOWS.charAt(control.charCodeAt(0) - 0x80));
}

/** A byte order mark stays in the text, as U+FEFF. The parsers skip it, and an edit keeps it. */
export function decodeText(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const utf16 = utf16Of(bytes);
  if (utf16) return { text: utf16Text(bytes, utf16), encoding: utf16 };
  const text = readUtf8(bytes);
  return text === undefined ? { text: windowsText(bytes), encoding: "windows-1252" } : { text, encoding: "utf-8" };
}

export const encodingOf = (bytes: Uint8Array): Encoding => decodeText(bytes).encoding;

/** Where the text of bytes that were read as Windows-1252 first shows that they are not UTF-8. */
export function firstNotUtf8(bytes: Uint8Array, text: string): number {
  const lenient = lenientUtf8(bytes);
  return utf8Length(lenient.slice(0, lenient.indexOf("\ufffd"))) - (bytes.length - text.length);
}

/** Undefined if the encoding lacks a character of the text. */
export function encodeText(text: string, encoding: Encoding): Uint8Array | undefined {
  if (encoding === "utf-8") return utf8Bytes(text);
  if (encoding !== "windows-1252") return utf16Bytes(text, encoding);
  let fits = true;
  const narrow = text.replace(/^\ufeff/, "\xef\xbb\xbf").replace(/[\x80-\x9f\u0100-\uffff]/g, (character) => {
    fits &&= WINDOWS.includes(character);
    return String.fromCharCode(0x80 + WINDOWS.indexOf(character));
  });
  return fits ? latin1Bytes(narrow) : undefined;
}
