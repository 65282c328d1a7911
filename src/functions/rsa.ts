import type { JsonWebKey, KeyObject } from "node:crypto";
import { CallError } from "./define.js";

const crypto = (): typeof import("node:crypto") => process.getBuiltinModule("node:crypto");

const OPENSSH_KEY = /-----BEGIN OPENSSH PRIVATE KEY-----([^-]*)-----END/;
const OPENSSH_MAGIC = "openssh-key-v1\0";
/** PKCS #1 v1.5 puts 0, 2, at least eight other bytes and a 0 before the message. */
const MIN_PADDING = 10;

/** Reads `count` fields that each start with their length, and gives them with the bytes that follow. */
function sshFields(bytes: Buffer, count: number): { fields: Buffer[]; rest: Buffer } {
  const fields: Buffer[] = [];
  let rest = bytes;
  while (fields.length < count) {
    const end = 4 + rest.readUInt32BE();
    fields.push(rest.subarray(4, end));
    rest = rest.subarray(end);
  }
  return { fields, rest };
}

function jwkNumber(number: bigint): string {
  const hex = number.toString(16);
  return Buffer.from(hex.length % 2 === 0 ? hex : `0${hex}`, "hex").toString("base64url");
}

/** Node does not read the format of `ssh-keygen`. Throws if it holds no RSA key in the clear. */
function openSshKey(bytes: Buffer): JsonWebKey {
  const { rest } = sshFields(bytes.subarray(OPENSSH_MAGIC.length), 3);
  // Skipped: the number of keys, the public key, and two check numbers.
  const secret = sshFields(rest.subarray(4), 2).fields[1] as Buffer;
  const [type, ...parts] = sshFields(secret.subarray(8), 7).fields;
  if (type?.toString() !== "ssh-rsa") throw new TypeError("not an RSA key");
  const [n = 0n, e = 0n, d = 0n, qi = 0n, p = 0n, q = 0n] = parts.map((part) => BigInt(`0x${part.toString("hex")}`));
  const numbers = Object.entries({ n, e, d, p, q, qi, dp: d % (p - 1n), dq: d % (q - 1n) });
  return { kty: "RSA", ...Object.fromEntries(numbers.map(([name, number]) => [name, jwkNumber(number)])) };
}

function privateKey(pem: string): KeyObject | undefined {
  const openSsh = OPENSSH_KEY.exec(pem)?.[1];
  try {
    // With a passphrase given, a protected key fails instead of asking for one.
    if (openSsh === undefined) return crypto().createPrivateKey({ key: pem, passphrase: "" });
    return crypto().createPrivateKey({ key: openSshKey(Buffer.from(openSsh, "base64")), format: "jwk" });
  } catch {
    return undefined;
  }
}

/** Node refuses to remove PKCS #1 v1.5 padding, so this gives the whole block. */
function decryptBlock(ciphertext: Buffer, key: KeyObject): Buffer | undefined {
  try {
    return crypto().privateDecrypt({ key, padding: crypto().constants.RSA_NO_PADDING }, ciphertext);
  } catch {
    return undefined;
  }
}

export function rsaDecrypt(ciphertext: Buffer, pem: string): string {
  const key = privateKey(pem);
  if (key?.asymmetricKeyType !== "rsa") throw new CallError("it is not an RSA private key without a passphrase", 1);
  const block = decryptBlock(ciphertext, key);
  const paddingEnd = block?.indexOf(0, 2) ?? -1;
  if (block?.readUInt16BE() !== 2 || paddingEnd < MIN_PADDING) throw new CallError("the key does not decrypt it", 0);
  return block.subarray(paddingEnd + 1).toString();
}
