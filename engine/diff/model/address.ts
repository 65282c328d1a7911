// Terraform's addresses, taken apart so that `moved` blocks can be applied to them.

import { compareText } from "../../../src/base/unicode.js";
import type { Block } from "../../../src/syntax/body.js";
import { quote } from "../../../src/write/value-text.js";
import { instanceAddress } from "../../../workspace/graph/instance-address.js";

/** A module call or a resource. */
export interface AddressStep {
  /** `module.app`, `aws_vpc.main` or `data.aws_ami.base` */
  readonly name: string;
  /** `[0]`, `["a"]`, `[*]`, or empty. */
  readonly key: string;
}

export type Address = readonly AddressStep[];

export const addressText = (address: Address): string => address.map(({ name, key }) => name + key).join(".");

/** The name by which its module knows a top-level block. */
export const blockName = ({ type, labels }: Block): string =>
  (type === "resource" ? labels : [type, ...labels]).join(".");

export const stepOf = (block: Block): AddressStep => ({ name: blockName(block), key: instanceAddress("", block) });

export const isModuleStep = ({ name }: AddressStep): boolean => name.startsWith("module.");

/** The first words of the addresses that have three names. */
const MODES = new Set(["data", "ephemeral", "action"]);

/** A name after a dot, or a key in brackets. */
export type Word = string | { readonly key: string | number };

/**
 * The address that some words start with, and the words that follow it.
 * @param entersModules Whether what follows a module is a resource in it, and not its output.
 */
export function readAddress(
  words: readonly Word[],
  entersModules: boolean,
): { address: Address; rest: readonly Word[] } {
  const address: AddressStep[] = [];
  let rest = words;
  for (;;) {
    if (rest[0] === "resource") rest = rest.slice(1);
    const length = MODES.has(rest[0] as string) ? 3 : 2;
    const names = rest.slice(0, length);
    if (names.length < length || names.some((name) => typeof name !== "string")) return { address, rest };
    const next = rest[length];
    const key = typeof next === "object" ? `[${typeof next.key === "string" ? quote(next.key) : next.key}]` : "";
    address.push({ name: names.join("."), key });
    rest = rest.slice(key === "" ? length : length + 1);
    if (names[0] !== "module" || !entersModules) return { address, rest };
  }
}

/** Orders ids and paths as text, but indexes as numbers. */
export function compareAddresses(a: string, b: string): number {
  const padded = (text: string): string =>
    text.replace(/\[(\d+)\]/g, (_, digits: string) => `[${digits.padStart(12, "0")}]`);
  return compareText(padded(a), padded(b));
}
