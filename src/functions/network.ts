import { counted } from "../diagnostics/diagnostic.js";
import { preview } from "../values/json.js";
import { BOOL, listType, STRING } from "../values/types.js";
import { listOf } from "../values/value.js";
import { addressText, type Network, networkText, readNetwork, sizeOf } from "./addresses.js";
import { CallError, define, type FunctionTable, type Param } from "./define.js";
import { integer, text } from "./params.js";
import { bigInteger } from "./whole-numbers.js";

const prefix: Param<Network> = {
  name: "prefix",
  type: STRING,
  read(value) {
    const network = (value as string).includes("/") && readNetwork(value as string);
    if (!network) throw new CallError(`${preview(value)} is not a network in CIDR notation, such as "10.0.0.0/16"`);
    return network;
  },
};

const endOf = (network: Network): bigint => network.first + sizeOf(network);

/** The first subnet whose prefix is `newBits` longer. */
function extended(network: Network, newBits: number, argument: number): Network {
  const length = network.length + newBits;
  if (length >= 0 && length <= network.bits) return { ...network, length };
  throw new CallError(`the prefix would have ${length} bits, but an address has ${network.bits}`, argument);
}

function host(network: Network, number: bigint): string {
  const address = (number < 0n ? endOf(network) : network.first) + number;
  if (address >= network.first && address < endOf(network)) return addressText(address, network.bits);
  throw new CallError(`${networkText(network)} has no host number ${number}`, 1);
}

function subnet(network: Network, newBits: number, number: bigint): string {
  const base = extended(network, newBits, 1);
  const first = base.first + number * sizeOf(base);
  if (number >= 0n && first < endOf(network)) return networkText({ ...base, first });
  throw new CallError(`there is no subnet number ${number} in ${counted(newBits, "new bit")}`, 2);
}

function subnets(network: Network, extensions: readonly number[]): string[] {
  let free = network.first;
  return extensions.map((newBits, index) => {
    if (newBits < 1) throw new CallError("a subnet needs at least one new bit", index + 1);
    if (network.first === 0n) throw new CallError("Terraform cannot divide a network that starts at address zero", 0);
    const base = extended(network, newBits, index + 1);
    const size = sizeOf(base);
    const first = ((free + size - 1n) / size) * size;
    free = first + size;
    if (free <= endOf(network)) return networkText({ ...base, first });
    throw new CallError(`${networkText(network)} has no room left for a /${base.length}`, index + 1);
  });
}

function contains(outer: Network, written: string): boolean {
  const inner = readNetwork(written);
  if (!inner) throw new CallError(`${preview(written)} is neither an IP address nor a network`, 1);
  if (inner.bits !== outer.bits) throw new CallError("IPv4 and IPv6 cannot be compared", 1);
  return inner.first >= outer.first && endOf(inner) <= endOf(outer);
}

export const NETWORK_FUNCTIONS: FunctionTable = {
  cidrcontains: define({
    summary: "Whether a network holds an address, or all of another network.",
    params: [prefix, text("address")],
    returns: BOOL,
    run: contains,
  }),
  cidrhost: define({
    summary: "The address of a host in a network. A negative number counts from the end.",
    params: [prefix, bigInteger("hostnum")],
    returns: STRING,
    run: host,
  }),
  cidrnetmask: define({
    summary: "The mask of an IPv4 network, such as `255.255.0.0`.",
    params: [prefix],
    returns: STRING,
    run(network) {
      if (network.bits !== 32) throw new CallError("an IPv6 network has no netmask", 0);
      return addressText(2n ** 32n - sizeOf(network), 32);
    },
  }),
  cidrsubnet: define({
    summary: "The subnet with a number, among those whose prefix is `newbits` longer.",
    params: [prefix, integer("newbits"), bigInteger("netnum")],
    returns: STRING,
    run: subnet,
  }),
  cidrsubnets: define({
    summary: "Consecutive subnets, each with a prefix that is `newbits` longer.",
    params: [prefix],
    rest: integer("newbits"),
    returns: listType(STRING),
    run: (network, ...extensions) => listOf(STRING, subnets(network, extensions)),
  }),
};
