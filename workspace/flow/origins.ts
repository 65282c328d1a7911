// The resources behind a whole value.

import type { Cause } from "../../src/values/cause.js";
import { elementsOf, type Flow, type FromHidden, type FromResource, type Instance, NOTHING } from "./flow.js";

export interface Origin {
  readonly from: FromResource | FromHidden;
  /** Set if the value may not come from there after all. */
  readonly doubt: Cause | undefined;
}

/** Each origin once, under the key that tells it from the others. */
type Origins = ReadonlyMap<object, Origin>;

const NO_ORIGINS: Origins = new Map();

/** A certain way to an origin wins over an undecided one. */
function together(parts: readonly Origins[]): Origins {
  if (parts.length === 1) return parts[0] as Origins;
  const all = new Map<object, Origin>();
  for (const part of parts) {
    for (const [key, origin] of part) if (!all.has(key) || !origin.doubt) all.set(key, origin);
  }
  return all;
}

/** An origin is certain only if every option has it. */
function oneOf(options: readonly Origins[], cause: Cause): Origins {
  const all = new Map<object, Origin>();
  for (const [key, { from, doubt }] of together(options)) {
    const isCertain = options.every((option) => option.has(key) && !option.get(key)?.doubt);
    all.set(key, { from, doubt: isCertain ? undefined : (doubt ?? cause) });
  }
  return all;
}

/** Finds the origins of flows. Flows share their parts, so it keeps what it has found for each. */
export class OriginFinder {
  private readonly found = new WeakMap<Flow, Origins>();

  /** @param identify Gives the same object for the instances that count as one origin. */
  constructor(private readonly identify: (instance: Instance) => object) {}

  of(flow: Flow): Origins {
    if (flow === NOTHING) return NO_ORIGINS;
    if (flow.kind === "resource") return new Map([[this.identify(flow), { from: flow, doubt: undefined }]]);
    if (flow.kind === "hidden") return new Map([[flow.cause, { from: flow, doubt: flow.cause }]]);
    return this.found.get(flow) ?? this.search(flow);
  }

  /** Works from the innermost flows outwards on a stack of its own, as a chain of locals may have any length. */
  private search(start: Flow): Origins {
    const pending = [{ flow: start, parts: partsOf(start), next: 0 }];
    for (let top = pending.at(-1); top; top = pending.at(-1)) {
      const { flow, parts } = top;
      const part = parts[top.next++];
      if (part === undefined) {
        const inner = parts.map((each) => this.of(each));
        this.found.set(flow, flow.kind === "either" ? oneOf(inner, flow.cause) : together(inner));
        pending.pop();
      } else if (part.kind !== "resource" && part.kind !== "hidden" && !this.found.has(part)) {
        // A flow that holds itself adds nothing the second time.
        this.found.set(part, NO_ORIGINS);
        pending.push({ flow: part, parts: partsOf(part), next: 0 });
      }
    }
    return this.found.get(start) as Origins;
  }
}

function partsOf(flow: Flow): readonly Flow[] {
  if ("flows" in flow) return flow.flows;
  if (flow.kind !== "map" || !flow.ofKey) return elementsOf(flow);
  return [...elementsOf(flow), ...Array.from(flow.keys(), (key) => flow.ofKey?.(key) ?? NOTHING)];
}

const byInstance = new OriginFinder(({ block }) => block);

/** The origins of a flow, with one for each instance. */
export const originsOf = (flow: Flow): Origin[] =>
  flow.kind === "resource" ? [{ from: flow, doubt: undefined }] : [...byInstance.of(flow).values()];

const IDENTIFIERS: readonly unknown[] = ["id", "arn", "self_link"];

/** Whether a value is sure to hold what identifies a resource, so that it is neither null nor empty. */
export const holdsIdentifier = (flow: Flow): boolean =>
  originsOf(flow).some(({ from, doubt }) => !doubt && from.kind === "resource" && IDENTIFIERS.includes(from.attribute));
