import { base64Text, hexBytes, hexText, joinBytes, utf8Bytes } from "../base/bytes.js";
import { type HashName, native } from "../base/native.js";
import packages from "../base/packages.cjs";
import { preview } from "../values/json.js";
import { STRING } from "../values/types.js";
import { base64 } from "./bytes.js";
import { CallError, define, type FunctionTable, type Param } from "./define.js";
import { integer, text } from "./params.js";
import { rsaDecrypt } from "./rsa.js";
import { textFunction } from "./strings.js";
import { unpredictable } from "./unpredictable.js";

const PORTABLE_HASHES: Record<HashName, (bytes: Uint8Array) => Uint8Array> = {
  md5: (bytes) => packages.legacyHashes().md5(bytes),
  sha1: (bytes) => packages.legacyHashes().sha1(bytes),
  sha256: (bytes) => packages.sha2().sha256(bytes),
  sha512: (bytes) => packages.sha2().sha512(bytes),
};

export const hash = (name: HashName, bytes: Uint8Array): Uint8Array =>
  native.hash?.(name, bytes) ?? PORTABLE_HASHES[name](bytes);

export interface Digest {
  /** The name of the function that hashes a string. With `file` before it, it hashes a file. */
  readonly name: string;
  summary(subject: string): string;
  of(bytes: Uint8Array): string;
}

const digest = (title: string, encoding: "hex" | "base64"): Digest => {
  const algorithm = title.toLowerCase().replace("-", "") as HashName;
  const write = encoding === "hex" ? hexText : base64Text;
  return {
    name: encoding === "hex" ? algorithm : `base64${algorithm}`,
    summary: (subject) => `The ${title} hash of ${subject}, in ${encoding === "hex" ? "hexadecimal" : "Base64"}.`,
    of: (bytes) => write(hash(algorithm, bytes)),
  };
};

export const DIGESTS: readonly Digest[] = [
  digest("SHA-256", "base64"),
  digest("SHA-512", "base64"),
  digest("MD5", "hex"),
  digest("SHA-1", "hex"),
  digest("SHA-256", "hex"),
  digest("SHA-512", "hex"),
];

/** From RFC 4122, appendix C. */
const NAMESPACES = new Map([
  ["dns", "6ba7b810-9dad-11d1-80b4-00c04fd430c8"],
  ["url", "6ba7b811-9dad-11d1-80b4-00c04fd430c8"],
  ["oid", "6ba7b812-9dad-11d1-80b4-00c04fd430c8"],
  ["x500", "6ba7b814-9dad-11d1-80b4-00c04fd430c8"],
]);
const DASHED = "[\\da-f]{8}(?:-[\\da-f]{4}){3}-[\\da-f]{12}";
const UUID = new RegExp(`^(?:([\\da-f]{32})|(?:urn:uuid:)?(${DASHED})|\\{(${DASHED})\\})$`, "i");

const namespace: Param<Uint8Array> = {
  name: "namespace",
  type: STRING,
  read(value) {
    const match = UUID.exec(NAMESPACES.get(value as string) ?? (value as string));
    if (!match) throw new CallError(`${preview(value)} is neither a UUID nor "dns", "url", "oid" or "x500"`);
    return hexBytes(match.slice(1).join("").replaceAll("-", ""));
  },
};

function nameBasedUuid(space: Uint8Array, name: string): string {
  const bytes = hash("sha1", joinBytes([space, utf8Bytes(name)])).subarray(0, 16);
  // The version, then the variant.
  bytes[6] = ((bytes[6] as number) & 0x0f) | 0x50;
  bytes[8] = ((bytes[8] as number) & 0x3f) | 0x80;
  return hexText(bytes).replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

export const CRYPTO_FUNCTIONS: FunctionTable = {
  ...Object.fromEntries(
    DIGESTS.map(({ name, summary, of }) => [
      name,
      textFunction(summary("a string"), (string) => of(utf8Bytes(string))),
    ]),
  ),
  bcrypt: define({
    summary: "A Blowfish hash with a random salt. Always unknown.",
    params: [text("string")],
    rest: integer("cost"),
    returns: STRING,
    run(_, ...costs) {
      if (costs.length > 1) throw new CallError("only one cost can be given", 2);
      return unpredictable("bcrypt", this);
    },
  }),
  rsadecrypt: define({
    summary: "Decrypts Base64 ciphertext (PKCS #1 v1.5) with an RSA private key in PEM or OpenSSH form.",
    params: [base64("ciphertext"), text("privatekey")],
    returns: STRING,
    run: rsaDecrypt,
  }),
  uuid: define({
    summary: "A random UUID. Always unknown.",
    params: [],
    returns: STRING,
    run() {
      return unpredictable("uuid", this);
    },
  }),
  uuidv5: define({
    summary: "The UUID of a name in a namespace: `dns`, `url`, `oid`, `x500` or a UUID.",
    params: [namespace, text("name")],
    returns: STRING,
    run: nameBasedUuid,
  }),
};
