// A block with `count` or `for_each`, as references see it.

import { entryOf } from "../../../src/base/lazy.js";
import type { Block } from "../../../src/syntax/body.js";
import { NULL } from "../../../src/values/value.js";
import { repetitionIn } from "../../../transforms/instances.js";
import { type Meaning, type Members, membersOf, wholeTerm } from "../terms/context.js";
import { partOf } from "../terms/parts.js";
import { call, constant, listTerm, type Term } from "../terms/term.js";

interface Instances {
  meaningOf(instance: Block): Meaning;
  /** The term that decides which instances there are. */
  repetition(instance: Block): Term;
}

/** The outputs of a module whose instances are not known. A reference to one of them depends on no other. */
function unknownInstances(repetition: Term, outputs: Members, hasKeys: boolean): Members {
  const each = (result: Meaning): Term => call("instances", [repetition, wholeTerm(result)]);
  const instance = (pick: (all: Term) => Term): Members => ({
    kind: "members",
    member(name) {
      const output = outputs.member(name);
      return output && pick(each(output));
    },
    whole: () => pick(each(outputs)),
  });
  if (!hasKeys) return instance((all) => all);
  return { kind: "members", member: (key) => instance((all) => partOf(all, key)), whole: () => each(outputs) };
}

export function repeatedMeaning(
  declared: Block,
  instances: readonly Block[],
  { meaningOf, repetition }: Instances,
): Meaning {
  const name = repetitionIn(declared)?.name;
  const [first] = instances;
  if (first?.undecided) {
    const meaning = meaningOf(first);
    return meaning.kind === "members" ? unknownInstances(repetition(first), meaning, name !== "enabled") : meaning;
  }
  if (name === "for_each") return membersOf(byKey(instances), meaningOf);
  if (name !== "count") return first ? meaningOf(first) : constant(NULL);
  return {
    kind: "members",
    member(index) {
      const instance = typeof index === "number" ? instances[index] : undefined;
      return instance && meaningOf(instance);
    },
    whole: () => listTerm(instances.map((instance) => wholeTerm(meaningOf(instance)))),
  };
}

const tables = new WeakMap<readonly Block[], ReadonlyMap<string, Block>>();

function byKey(instances: readonly Block[]): ReadonlyMap<string, Block> {
  return entryOf(tables, instances, () => new Map(instances.map((instance) => [String(instance.key), instance])));
}
