import { native } from "../../src/base/native.js";

/** Has Node.js hash and encode bytes, which matters for a function such as `filesha256` on a large archive. */
export function useNativeCode(): void {
  native.hash = (name, bytes) => process.getBuiltinModule("node:crypto").createHash(name).update(bytes).digest();
  native.base64Text = (bytes) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
}
