// Tests for firewall rules: who may connect, and to which ports.
import { once } from "../../src/base/lazy.js";
import { type Network, readNetwork, sizeOf } from "../../src/functions/addresses.js";
import { CallError, define } from "../../src/functions/define.js";
import { typed, WHATEVER } from "../../src/functions/params.js";
import { preview } from "../../src/values/json.js";
import { type Numeric, parseNumber } from "../../src/values/number.js";
import { BOOL, NUMBER } from "../../src/values/types.js";
import { Null, Unknown } from "../../src/values/value.js";
import { every, related, some, type Truth, undecided } from "../match/compare.js";
import { anyText, textOrList } from "./any-text.js";

/** Private, loopback and link-local space. No two of these touch, so a range that stays inside lies in just one. */
const INNER_SPACE = {
  32: once(() => networksOf("10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "127.0.0.0/8", "169.254.0.0/16")),
  128: once(() => networksOf("fc00::/7", "::1/128", "fe80::/10")),
};

const networksOf = (...texts: string[]): Network[] => texts.map((text) => readNetwork(text) as Network);

const liesIn = (inner: Network, outer: Network): boolean =>
  inner.length >= outer.length && inner.first >= outer.first && inner.first < outer.first + sizeOf(outer);

/** How firewall rules say "from anywhere" without an address. */
const ANYWHERE = /^(?:\*|any|internet)$/i;

/** Throws `CallError` for a text that is no address, as nothing is known of what it stands for. */
function isPublic(written: string): boolean {
  const text = written.trim();
  if (text === "") return false;
  if (ANYWHERE.test(text)) return true;
  const network = readNetwork(text);
  if (!network) throw new CallError(`${preview(written)} is neither an IP address nor a range in CIDR notation`, 0);
  return !INNER_SPACE[network.bits]().some((space) => liesIn(network, space));
}

export const CIDRPUBLIC = define({
  summary: "Whether a range or address, or any of a list, reaches beyond private, loopback and link-local space.",
  params: [textOrList("cidr", isPublic)],
  returns: BOOL,
  run: (ranges) => anyText(ranges, (range) => (range instanceof Unknown ? undecided(range) : isPublic(range))),
});

type PortRange = "*" | readonly [least: Numeric, most: Numeric];

function readRange(text: string): PortRange {
  if (text === "*") return text;
  const [, first = "", last = first] = /^(-?\d+)(?:\s*-\s*(\d+))?$/.exec(text) ?? [];
  const least = parseNumber(first);
  const most = parseNumber(last);
  if (least !== undefined && most !== undefined && related("<=", least, most)) return [least, most];
  throw new CallError(`${preview(text)} is none of a number, a range such as "20-25", and "*"`, 1);
}

/** Commas may separate several ranges in one text. The empty text has none. Throws `CallError`. */
function readRanges(text: string): PortRange[] {
  const parts = text.split(",").map((part) => part.trim());
  return parts.filter((part) => part !== "").map(readRange);
}

function covers(range: PortRange, number: Numeric | Unknown): Truth {
  if (range === "*") return number instanceof Unknown && !number.facts.notNull ? undecided(number) : true;
  const [least, most] = range;
  return every([related(">=", number, least), related("<=", number, most)], (truth) => truth);
}

export const INRANGE = define({
  summary: 'Whether `"22"`, `"20-25"` or `"*"`, or any of a list of those, covers a number.',
  params: [typed<Numeric | Null | Unknown>("number", NUMBER, WHATEVER), textOrList("ports", readRanges)],
  returns: BOOL,
  run(number, ports) {
    if (number instanceof Null) return false;
    return anyText(ports, (text) =>
      text instanceof Unknown ? undecided(text) : some(readRanges(text), (range) => covers(range, number)),
    );
  },
});
