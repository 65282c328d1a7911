// Between text and bytes, with only what Node.js and browsers both have.
import { once } from "./lazy.js";
import { native } from "./native.js";

const encoder = once(() => new TextEncoder());
const lenientDecoder = once(() => new TextDecoder("utf-8", { ignoreBOM: true }));
const strictDecoder = once(() => new TextDecoder("utf-8", { ignoreBOM: true, fatal: true }));

/** Half a surrogate pair becomes U+FFFD. */
export const utf8Bytes = (text: string): Uint8Array => encoder().encode(text);

export const utf8Length = (text: string): number => (/[^\0-\x7f]/.test(text) ? utf8Bytes(text).length : text.length);

/** The text, with its byte order mark if it has one. Bytes that are not UTF-8 become U+FFFD. */
export const lenientUtf8 = (bytes: Uint8Array): string => lenientDecoder().decode(bytes);

/** The text, with its byte order mark if it has one. Undefined if the bytes are not UTF-8. */
export function readUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder().decode(bytes);
  } catch (thrown) {
    // By name, as the decoder may belong to another realm.
    if ((thrown as Error).name === "TypeError") return undefined;
    throw thrown;
  }
}

/** How many arguments one call can safely take. */
const MAX_ARGUMENTS = 8192;

/** The text that has one UTF-16 code unit for each number. For bytes, that is Latin-1. */
export function textOfUnits(units: Uint8Array | Uint16Array): string {
  const pieces: string[] = [];
  for (let start = 0; start < units.length; start += MAX_ARGUMENTS) {
    pieces.push(Reflect.apply(String.fromCharCode, undefined, units.subarray(start, start + MAX_ARGUMENTS)));
  }
  return pieces.join("");
}

/** The text must have no character past U+00FF. */
export function latin1Bytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export type Utf16 = "utf-16le" | "utf-16be";

/** Half a surrogate pair is kept, so that the text gives the same bytes again. An odd last byte is dropped. */
export function utf16Text(bytes: Uint8Array, encoding: Utf16): string {
  const view = viewOf(bytes);
  const littleEndian = encoding === "utf-16le";
  const units = new Uint16Array(bytes.length >> 1);
  for (let index = 0; index < units.length; index++) units[index] = view.getUint16(index * 2, littleEndian);
  return textOfUnits(units);
}

export function utf16Bytes(text: string, encoding: Utf16): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  const littleEndian = encoding === "utf-16le";
  for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), littleEndian);
  return new Uint8Array(view.buffer);
}

export const base64Text = (bytes: Uint8Array): string => native.base64Text?.(bytes) ?? btoa(textOfUnits(bytes));

/** Standard Base64 with its padding. Line breaks are skipped. */
export function readBase64(text: string): Uint8Array | undefined {
  const packed = text.replace(/[\r\n]/g, "");
  const isBase64 = packed.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(packed);
  return isBase64 ? latin1Bytes(atob(packed)) : undefined;
}

export const hexText = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

/** The text must be pairs of hexadecimal digits. */
export const hexBytes = (text: string): Uint8Array =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

export function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece, offset);
    offset += piece.length;
  }
  return joined;
}
