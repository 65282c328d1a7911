// What an argument such as `bucket` may mean: the resources that it comes from, and the names that it gives.

import { entryOf } from "../../src/base/lazy.js";
import type { Block } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { isCollection, Mapping, Unknown, type Value } from "../../src/values/value.js";
import { type Argument, argumentsAt, blockFlows } from "./blocks.js";
import { ABSENT, elementsOf, type Flow, type FromResource, type Instance, maybe, mixed } from "./flow.js";
import { keyText } from "./objects.js";
import { originsOf } from "./origins.js";

/** A name as far as it is known. */
export interface Name {
  readonly text: string;
  /** Set if `text` is only its start, to why the rest is not known. */
  readonly rest?: Cause | undefined;
}

/** The strings and numbers in a value, at any depth. */
export function namesIn(value: Value): Name[] {
  if (value instanceof Unknown) return [{ text: value.facts.prefix ?? "", rest: value.cause }];
  if (isCollection(value))
    return [...(value instanceof Mapping ? value.entries.values() : value.items)].flatMap(namesIn);
  const text = keyText(value);
  return text ? [{ text }] : [];
}

/** What is looked for: the blocks of one type, as the argument of other resources means them. */
export interface Wanted {
  readonly type: string;
  readonly argument: readonly string[];
  /** The argument in which such a block has its own name. */
  readonly own: readonly string[];
}

/** Receives what an argument means. With a doubt, it may not mean that after all. */
export interface MeaningSink {
  resource(instance: Instance, doubt: Cause | undefined): void;
  /** @param isTaken Whether the value is read from a wanted resource, and so cannot stand for an unknown other one. */
  name(name: Name, doubt: Cause | undefined, isTaken: boolean): void;
  /** The value is not known, and is not read from a wanted resource. */
  computed(flow: Flow, doubt: Cause | undefined): void;
}

const isWanted = ({ block }: Instance, { type }: Wanted): boolean => block.labels[0] === type;

/** The arguments through which a resource stands for another, as a bucket's policy stands for the bucket. */
function onwardArguments(through: Instance, wanted: Wanted): readonly Argument[] {
  if (!isWanted(through, wanted)) return argumentsAt(through, wanted.argument);
  // One bucket does not stand for another just because its name is made from the other's.
  if (through.block.type === "resource") return [];
  return [wanted.argument, wanted.own, ["id"]].flatMap((names) => argumentsAt(through, names));
}

/** Whether a value may be any text. One that comes from a managed resource is taken to mean what that resource means. */
function mayBeAnyName(flow: Flow, wanted: Wanted, verdicts = new Map<Flow, boolean>()): boolean {
  if (flow === ABSENT) return false;
  const isFree = (part: Flow): boolean => entryOf(verdicts, part, () => mayBeAnyName(part, wanted, verdicts));
  if (flow.kind === "hidden") return true;
  if (flow.kind === "mixed") return flow.flows.every(isFree);
  if (flow.kind !== "resource") return (flow.kind === "either" ? flow.flows : elementsOf(flow)).some(isFree);
  return flow.block.type !== "resource" && !isWanted(flow, wanted) && onwardArguments(flow, wanted).length === 0;
}

/** Follows one argument, and the arguments of the same name in the resources that it comes from. */
export function findMeanings(first: Argument, wanted: Wanted, sink: MeaningSink): void {
  const pending = [{ argument: first, doubt: undefined as Cause | undefined, givesName: true }];
  const certainties = new Map<Block, boolean>();
  for (const { argument, doubt, givesName } of pending) {
    const origins = originsOf(argument.flow);
    const names = givesName ? namesIn(argument.value()) : [];
    const isUnknown = names.some(({ rest }) => rest);
    const isTaken = origins.some(({ from, doubt }) => !doubt && from.kind === "resource" && isManaged(from, wanted));
    const isFree = isUnknown && mayBeAnyName(argument.flow, wanted);
    for (const name of names) if (!name.rest || isFree) sink.name(name, doubt, isTaken && !name.rest);
    if (isUnknown && !isTaken) sink.computed(argument.flow, doubt);
    for (const origin of origins) {
      const { from } = origin;
      const inner = doubt ?? origin.doubt;
      if (from.kind === "hidden" || certainties.get(from.block) || (inner && certainties.has(from.block))) continue;
      certainties.set(from.block, !inner);
      sink.resource(from, inner);
      for (const next of onwardFrom(from, wanted))
        pending.push({ argument: next, doubt: inner ?? next.doubt, givesName: isUnknown });
    }
  }
}

const isManaged = (from: FromResource, wanted: Wanted): boolean =>
  from.block.type === "resource" && isWanted(from, wanted);

/** A data source of the wanted type that has no name may find any resource whose values it searches by. */
function onwardFrom(from: FromResource, wanted: Wanted): readonly Argument[] {
  const named = onwardArguments(from, wanted);
  if (named.length > 0 || !isWanted(from, wanted) || from.block.type === "resource") return named;
  const cause = { subject: `data.${from.block.labels.join(".")}`, reason: "may find it", at: from.block.header[0] };
  return [{ flow: maybe(mixed(blockFlows(from)), cause), value: () => "" }];
}
