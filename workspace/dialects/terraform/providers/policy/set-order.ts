// The order in which a provider that is built with Terraform's plugin SDK goes through a set of blocks.
// It shows in a policy where two blocks add to one list.
import { compareText } from "../../../../../src/base/unicode.js";

/** The CRC-32 of a text's UTF-8, in decimal digits. */
export function checksum(text: string): string {
  let remainder = ~0;
  for (const byte of new TextEncoder().encode(text)) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
  }
  return String(~remainder >>> 0);
}

/** Each item once, by the checksum of its key. Checksums are compared as text. */
export function inSetOrder<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const byChecksum = new Map(items.map((item) => [checksum(keyOf(item)), item]));
  return [...byChecksum].sort(([a], [b]) => compareText(a, b)).map(([, item]) => item);
}

const terminated = (strings: readonly string[]): string => strings.map((string) => `${string};`).join("");

/** The key of a `principals` block. */
export function principalKey(type: string, identifiers: readonly string[]): string {
  return `identifiers:{${terminated(inSetOrder(identifiers, (identifier) => `${identifier};`))}};type:${type};`;
}

/** The key of a `condition` block. */
export function conditionKey(test: string, variable: string, values: readonly string[]): string {
  return `test:${test};values:(${terminated(values)});variable:${variable};`;
}
