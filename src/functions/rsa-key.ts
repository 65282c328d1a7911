// Reads an RSA private key from PEM: as PKCS #1 (RFC 8017), as PKCS #8 (RFC 5208), or as `ssh-keygen` writes it.
import { hexText, readBase64, textOfUnits, viewOf } from "../base/bytes.js";

export interface RsaKey {
  readonly modulus: bigint;
  readonly privateExponent: bigint;
}

/** Bytes as an unsigned number, the most significant first. */
export const numberOf = (bytes: Uint8Array): bigint => BigInt(`0x0${hexText(bytes)}`);

function keyOf(modulus: Uint8Array | undefined, privateExponent: Uint8Array | undefined): RsaKey | undefined {
  if (!modulus || !privateExponent) return undefined;
  return { modulus: numberOf(modulus), privateExponent: numberOf(privateExponent) };
}

/** The contents of the DER values that follow each other, up to the first that is cut short. */
function derValues(bytes: Uint8Array | undefined): Uint8Array[] {
  const values: Uint8Array[] = [];
  let rest = bytes ?? new Uint8Array();
  while (rest.length >= 2) {
    // A tag is followed by the length, or from 128 on by the number of bytes that hold the length.
    const first = rest[1] as number;
    const start = first < 0x80 ? 2 : 2 + first - 0x80;
    const length = first < 0x80 ? first : Number(numberOf(rest.subarray(2, start)));
    if (start + length > rest.length) break;
    values.push(rest.subarray(start, start + length));
    rest = rest.subarray(start + length);
  }
  return values;
}

const derSequence = (bytes: Uint8Array | undefined): Uint8Array[] => derValues(derValues(bytes)[0]);

function pkcs1Key(bytes: Uint8Array | undefined): RsaKey | undefined {
  const [_version, modulus, _publicExponent, privateExponent] = derSequence(bytes);
  return keyOf(modulus, privateExponent);
}

/** The object identifier 1.2.840.113549.1.1.1, `rsaEncryption`. */
const RSA_ALGORITHM = "2a864886f70d010101";

function pkcs8Key(bytes: Uint8Array): RsaKey | undefined {
  const [_version, algorithm, key] = derSequence(bytes);
  const [identifier] = derValues(algorithm);
  return identifier && hexText(identifier) === RSA_ALGORITHM ? pkcs1Key(key) : undefined;
}

/** Reads at most `count` fields that each start with their length, and gives them with the bytes that follow. */
function sshFields(bytes: Uint8Array, count: number): { fields: Uint8Array[]; rest: Uint8Array } {
  const fields: Uint8Array[] = [];
  let rest = bytes;
  while (fields.length < count && rest.length >= 4) {
    const end = 4 + viewOf(rest).getUint32(0);
    if (end > rest.length) break;
    fields.push(rest.subarray(4, end));
    rest = rest.subarray(end);
  }
  return { fields, rest };
}

const OPENSSH_MAGIC = "openssh-key-v1\0";

function openSshKey(bytes: Uint8Array): RsaKey | undefined {
  // Skipped: the cipher and its two settings, the number of keys, the public key, and two check numbers.
  const { rest } = sshFields(bytes.subarray(OPENSSH_MAGIC.length), 3);
  const [_publicKey, secret] = sshFields(rest.subarray(4), 2).fields;
  if (!secret) return undefined;
  const [type, modulus, _publicExponent, privateExponent] = sshFields(secret.subarray(8), 4).fields;
  return type && textOfUnits(type) === "ssh-rsa" ? keyOf(modulus, privateExponent) : undefined;
}

const READERS = new Map([
  ["RSA PRIVATE KEY", pkcs1Key],
  ["PRIVATE KEY", pkcs8Key],
  ["OPENSSH PRIVATE KEY", openSshKey],
]);

const PEM = /-----BEGIN ((?:[A-Z]+ )?PRIVATE KEY)-----([^-]*)-----END/;

/** Undefined for anything but an RSA key without a passphrase. */
export function readRsaKey(pem: string): RsaKey | undefined {
  const [, label = "", body = ""] = PEM.exec(pem) ?? [];
  const bytes = readBase64(body.replace(/\s/g, ""));
  return bytes && READERS.get(label)?.(bytes);
}
