// IP addresses and networks, as whole numbers.
import packages from "../base/packages.cjs";

/** The addresses that share the first `length` bits with `first`. One address is a network of full length. */
export interface Network {
  readonly bits: 32 | 128;
  readonly first: bigint;
  readonly length: number;
}

/** The bits that an IPv4 address has before it when written as IPv6: `::ffff:10.0.0.1`. */
const MAPPED = { high: 0xffffn, length: 96 };

export const sizeOf = ({ bits, length }: Network): bigint => 1n << BigInt(bits - length);

const joinParts = (parts: readonly number[], width: bigint): bigint =>
  parts.reduce((sum, part) => (sum << width) | BigInt(part), 0n);

const splitParts = (address: bigint, count: number, width: number): number[] =>
  Array.from({ length: count }, (_, index) =>
    Number(BigInt.asUintN(width, address >> BigInt((count - 1 - index) * width))),
  );

/** Leading zeros are decimal, as in Terraform; ipaddr.js would take them for octal. */
function readIPv4(text: string): bigint | undefined {
  const parts = /^\d+\.\d+\.\d+\.\d+$/.test(text) ? text.split(".").map(Number) : undefined;
  return parts?.every((part) => part <= 255) ? joinParts(parts, 8n) : undefined;
}

function readIPv6(text: string): bigint | undefined {
  const tailStart = text.lastIndexOf(":") + 1;
  const tail = readIPv4(text.slice(tailStart));
  const groups = tail === undefined ? undefined : splitParts(tail, 2, 16).map((part) => part.toString(16));
  const hex = (groups ? text.slice(0, tailStart) + groups.join(":") : text).replace(/\b0+(?=[\da-f])/gi, "");
  // "::" stands for at least one group.
  const overfull = hex.includes("::") && hex.split(":").filter(Boolean).length > 7;
  if (overfull || !/^[\da-f:]{2,39}$/i.test(hex) || !packages.ipaddr().IPv6.isValid(hex)) return undefined;
  return joinParts(packages.ipaddr().IPv6.parse(hex).parts, 16n);
}

/** Reads `10.0.0.0/8` or `fd00::/64`, or an address alone. Bits past the prefix are dropped. */
export function readNetwork(text: string): Network | undefined {
  const [, written = "", suffix] = /^([^/]*)(?:\/(\d+))?$/.exec(text) ?? [];
  const bits = written.includes(":") ? 128 : 32;
  const address = bits === 32 ? readIPv4(written) : readIPv6(written);
  const length = Number(suffix ?? bits);
  if (address === undefined || length > bits) return undefined;
  const first = address - (address % (1n << BigInt(bits - length)));
  if (first >> 32n !== MAPPED.high) return { bits, first, length };
  return { bits: 32, first: BigInt.asUintN(32, first), length: length - MAPPED.length };
}

export function addressText(address: bigint, bits: Network["bits"]): string {
  if (bits === 32) return splitParts(address, 4, 8).join(".");
  return new (packages.ipaddr().IPv6)(splitParts(address, 8, 16)).toRFC5952String();
}

export const networkText = ({ bits, first, length }: Network): string => `${addressText(first, bits)}/${length}`;
