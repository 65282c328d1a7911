// Between text and bytes.
import { preview } from "../values/json.js";
import { STRING } from "../values/types.js";
import { CallError, type Param } from "./define.js";

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Standard Base64 with its padding. Line breaks are skipped. */
export function readBase64(text: string): Buffer | undefined {
  const packed = text.replace(/[\r\n]/g, "");
  return packed.length % 4 === 0 && /^[A-Za-z0-9+/]*={0,2}$/.test(packed) ? Buffer.from(packed, "base64") : undefined;
}

/** The text, with its byte order mark if it has one. Undefined if the bytes are not UTF-8. */
export function readUtf8(bytes: Uint8Array): string | undefined {
  const text = asBuffer(bytes).toString();
  return !text.includes("\ufffd") || Buffer.from(text).equals(bytes) ? text : undefined;
}

export const base64 = (name: string): Param<Buffer> => ({
  name,
  type: STRING,
  read(value) {
    const bytes = readBase64(value as string);
    if (!bytes) throw new CallError(`${preview(value)} is not Base64`);
    return bytes;
  },
});
