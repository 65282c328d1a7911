// The values that made a node a finding, and where each was set.

import { plainName } from "../../query/language/ast.js";
import type { Reading } from "../../query/match/trail.js";
import { addressOf } from "../../query/tree/address.js";
import { anchorOf, isBodyNode, type Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { placeOf } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { preview } from "../../src/values/json.js";
import { isKnown } from "../../src/values/value.js";
import { mayShow } from "./disclosure.js";
import { innerReadings, isInPeer, lineageOf } from "./evidence.js";
import type { Fault } from "./report.js";
import type { Rule } from "./rules.js";
import type { Secrets } from "./secrets.js";
import { settersOf } from "./setters.js";

const MAX_FAULTS = 4;
const MAX_CANDIDATES = 24;

/** Beside the argument that a rule is about, another with one of these only shows that there is no excuse. */
const EMPTY_VALUES = [undefined, "null", '""', "[]"];

/** `versioning.enabled`, for a path that is only names. */
function plainPathOf({ path }: Reading): string | undefined {
  const names = path.steps.map((step) =>
    step.kind === "child" || step.kind === "part" ? plainName(step.selector) : undefined,
  );
  return !path.origin && names.length > 0 && !names.includes(undefined) ? names.join(".") : undefined;
}

/** Whether a node is part of a value that the rule has computed, as `jsondecode` does. It has no place of its own. */
const isDecoded = (node: Node): boolean => anchorOf(node) !== node;

/** `Statement[1].Action`. Undefined if no key leads to the node. */
function decodedPathOf(node: ValueNode): string | undefined {
  const lineage = lineageOf(node);
  const parts = lineage.slice(
    0,
    lineage.findIndex(({ kind }) => kind === "value"),
  ) as ValueNode[];
  const keys = parts.map(({ key }) => key ?? "*").reverse();
  if (!keys.some((key) => typeof key === "string")) return undefined;
  return keys
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`))
    .join("")
    .replace(/^\./, "");
}

/** What the readings of one finding come to. */
class Collector {
  /** Each with whether it was compared with a constant. */
  readonly values = new Map<ValueNode, boolean>();
  readonly missing: Reading[] = [];
  /** Those that were read on the way to a match, and not only in a search that found nothing. */
  private readonly matched = new Set<ValueNode>();

  add(reading: Reading, isInVain = false): void {
    const { matches, inner, isCompared } = reading;
    if (matches.length === 0) {
      for (const each of inner) this.add(each, true);
      if (plainPathOf(reading)) this.missing.push(reading);
    }
    for (const { node } of matches) {
      if (this.values.size >= MAX_CANDIDATES) return;
      for (const each of innerReadings(reading, node)) this.add(each, isInVain);
      if (isBodyNode(node) || node.kind === "fact" || node.kind === "value") continue;
      this.values.set(node, isCompared || this.values.get(node) === true);
      if (!isInVain) this.matched.add(node);
    }
  }

  /** Without those that have a part among the others, and without the other statements of a policy that has one at fault. */
  innermost(): ValueNode[] {
    const hasDecodedMatch = [...this.matched].some(isDecoded);
    const nodes = [...this.values.keys()].filter(
      (node) => !hasDecodedMatch || !isDecoded(node) || this.matched.has(node),
    );
    const outer = new Set(nodes.flatMap((node) => lineageOf(node).slice(1)));
    return nodes.filter((node) => !outer.has(node));
  }
}

/**
 * A rule also tests what would excuse a block, such as a snapshot that a database is restored from. Its message, help and
 * fix tell which arguments it is about.
 */
function chooseFaults(rule: Rule, present: readonly Fault[], absent: readonly Fault[]): Fault[] {
  const addresses = rule.fix?.set.map(([address]) => address) ?? [];
  const words = new Set([rule.message, rule.help, ...addresses].join(" ").split(/\W+/));
  const isMentioned = ({ name }: Fault): boolean => words.has(name.split(".").at(-1) as string);
  const mentioned = present.filter(isMentioned);
  const main = mentioned.length > 0 ? mentioned : absent.filter(isMentioned).slice(0, 1);
  const addsToMain = ({ value }: Fault): boolean => main.length === 0 || !EMPTY_VALUES.includes(value);
  const faults = [...main, ...present.filter((fault) => !isMentioned(fault) && addsToMain(fault))];
  if (faults.length > 0) return faults.slice(0, MAX_FAULTS);
  return absent.length === 1 ? [...absent] : [];
}

export class FaultFinder {
  /** @param secrets Undefined under `--show-sensitive`, which shows every value. */
  constructor(private readonly secrets: Secrets | undefined) {}

  /** It reads values that the rule may not have read, so their warnings are dropped. */
  faultsOf(rule: Rule, finding: Node, readings: readonly Reading[]): Fault[] {
    if (readings.length === 0) return [];
    return collecting(() => this.find(rule, finding, readings)).result;
  }

  private find(rule: Rule, finding: Node, readings: readonly Reading[]): Fault[] {
    const collector = new Collector();
    for (const reading of readings) collector.add(reading);
    const block = lineageOf(anchorOf(finding)).find(({ kind }) => kind === "block");
    const base = block ? `${addressOf(block)}.` : "";
    const shorten = (address: string): string => (address.startsWith(base) ? address.slice(base.length) : address);
    const present: Fault[] = [];
    for (const node of collector.innermost()) {
      const name = isDecoded(node) ? decodedPathOf(node) : shorten(addressOf(node));
      if (name === undefined || isInPeer(node, finding) || this.secrets?.reveals(node)) continue;
      const fault = this.faultAt(rule, node, name, collector.values.get(node) === true);
      const isRepeated = present.some((each) => each.name === name && each.value === fault.value);
      if (!isRepeated && (fault.value !== undefined || fault.place !== undefined)) present.push(fault);
    }
    // A decoded value, such as a statement of a policy, says more than the text that it was decoded from.
    const hasDecoded = present.some(({ place, value }) => place === undefined && value !== undefined);
    const telling = present.filter(({ value, setters }) => value !== undefined || (!hasDecoded && setters?.length));
    const absent = collector.missing
      .filter(({ from }) => isBodyNode(from) && !isInPeer(from, finding))
      .map((reading) => ({ name: shorten(`${addressOf(reading.from)}.${plainPathOf(reading)}`), isMissing: true }));
    return chooseFaults(rule, telling.length > 0 ? telling : present, absent);
  }

  private faultAt(rule: Rule, node: ValueNode, name: string, isCompared: boolean): Fault {
    const { value, span } = node;
    const setters = settersOf(node);
    const names = [addressOf(node), name, ...setters.map(({ subject }) => subject)];
    const isShown = isKnown(value) && (!this.secrets || mayShow(value, { rule, isCompared, names }));
    const place = !isDecoded(node) && span ? placeOf(span) : undefined;
    return { name, value: isShown ? preview(value) : undefined, place, setters };
  }
}
