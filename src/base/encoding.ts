// Text from bytes as editors save them, and back again unchanged.
import { isUtf8 } from "node:buffer";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Windows-1252 from 0x80 to 0x9F. Everywhere else it is Latin-1. */
const WINDOWS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Without a byte order mark, UTF-16 shows in the zero half of each ASCII character. */
export function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    const [first, second] = [bytes[0], bytes[1]];
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** A byte order mark stays in the text, as U+FEFF. The parsers skip it, and an edit keeps it. */
export function decodeText(data: Uint8Array): { text: string; encoding: Encoding } {
  const bytes = Buffer.isBuffer(data) ? data : Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const encoding = encodingOf(bytes);
  if (encoding === "utf-8") return { text: bytes.toString(), encoding };
  if (encoding !== "windows-1252") {
    return { text: (encoding === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le"), encoding };
  }
  const latin = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "\ufeff");
  return { text: latin.replace(/[\x80-\x9f]/g, (c) => WINDOWS.charAt(c.charCodeAt(0) - 0x80)), encoding };
}

/** Where the text of bytes that were read as Windows-1252 first shows that they are not UTF-8. */
export function firstNotUtf8(bytes: Uint8Array, text: string): number {
  const lenient = Buffer.from(bytes).toString();
  return Buffer.byteLength(lenient.slice(0, lenient.indexOf("\ufffd"))) - (bytes.length - text.length);
}

/** Undefined if the encoding lacks a character of the text. */
export function encodeText(text: string, encoding: Encoding): Uint8Array | undefined {
  if (encoding === "utf-8") return Buffer.from(text);
  if (encoding === "utf-16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  let fits = true;
  const narrow = text.replace(/^\ufeff/, "\xef\xbb\xbf").replace(/[\x80-\x9f\u0100-\uffff]/g, (character) => {
    fits &&= WINDOWS.includes(character);
    return String.fromCharCode(0x80 + WINDOWS.indexOf(character));
  });
  return fits ? Buffer.from(narrow, "latin1") : undefined;
}
