// Decryption with RSA and the padding of PKCS #1 v1.5. Web Crypto has no such padding, and is not synchronous.
import { hexBytes, lenientUtf8 } from "../base/bytes.js";
import { CallError } from "./define.js";
import { numberOf, type RsaKey, readRsaKey } from "./rsa-key.js";

/** PKCS #1 v1.5 puts 0, 2, at least eight other bytes and a 0 before the message. */
const MIN_PADDING = 10;
/** As in OpenSSL. The time to decrypt grows with the cube of a key's length. */
const MAX_KEY_BITS = 16384n;

const isUsable = ({ modulus, privateExponent }: RsaKey): boolean =>
  privateExponent < modulus && modulus >> MAX_KEY_BITS === 0n;

function modularPower(base: bigint, exponent: bigint, modulus: bigint): bigint {
  let power = 1n;
  for (const bit of exponent.toString(2)) {
    power = (power * power) % modulus;
    if (bit === "1") power = (power * base) % modulus;
  }
  return power;
}

/** The padded message, which is as long as the key. Undefined if the ciphertext is too large for the key. */
function decryptBlock(ciphertext: Uint8Array, { modulus, privateExponent }: RsaKey): Uint8Array | undefined {
  const keyBytes = Math.ceil(modulus.toString(16).length / 2);
  if (ciphertext.length > keyBytes || numberOf(ciphertext) >= modulus) return undefined;
  const block = modularPower(numberOf(ciphertext), privateExponent, modulus);
  return hexBytes(block.toString(16).padStart(keyBytes * 2, "0"));
}

export function rsaDecrypt(ciphertext: Uint8Array, pem: string): string {
  const key = readRsaKey(pem);
  if (!key || !isUsable(key)) throw new CallError("it is not an RSA private key without a passphrase", 1);
  const block = decryptBlock(ciphertext, key) ?? new Uint8Array();
  const paddingEnd = block.indexOf(0, 2);
  if (block[0] !== 0 || block[1] !== 2 || paddingEnd < MIN_PADDING)
    throw new CallError("the key does not decrypt it", 0);
  return lenientUtf8(block.subarray(paddingEnd + 1));
}
