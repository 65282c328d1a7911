// A platform's own code for work that the portable code does several times slower. The answers are the same.

export type HashName = "md5" | "sha1" | "sha256" | "sha512";

export interface Native {
  hash?: (name: HashName, bytes: Uint8Array) => Uint8Array;
  base64Text?: (bytes: Uint8Array) => string;
}

/** Empty in a browser. On Node.js, engine/node/native.ts fills it. */
export const native: Native = {};
