// A deployment is undecided if an output changed that it reads from another.

import type { Snapshot } from "../model/snapshot.js";
import type { Change } from "../result.js";
import { type Backend, mayBeSame, ownBackend, realRoot, type StateRead, stateReads } from "./states.js";

/** What a deployment reads from the states of others, and what it gives them. It holds on to no file. */
export interface Exchange {
  readonly name: string;
  /** The real directory of its root, on each side. */
  readonly directories: readonly string[];
  readonly backends: readonly Backend[];
  readonly reads: readonly StateRead[];
  /** For each of its outputs, the reads that go into it. */
  readonly forwards: ReadonlyMap<string, readonly StateRead[]>;
  /** The names of its outputs that changed. `ANY_OUTPUT` among them stands for all. */
  readonly changed: Set<string>;
}

const ANY_OUTPUT = "*";

const outputName = (id: string): string => id.slice("output.".length);

/** Whether a change may give any output another value: the state is another, or the module cannot be seen. */
function changesAllOutputs({ id, action, attributes }: Change, hasGap: boolean): boolean {
  if (id !== "terraform" && id !== "terragrunt") return false;
  const decisive = hasGap ? /^(?:backend|cloud|remote_state|inputs|terraform)\b/ : /^(?:backend|cloud|remote_state)\b/;
  return (action !== "update" && hasGap) || attributes.some(({ path }) => decisive.test(path));
}

/** @param snapshots Those of the sides that were evaluated, in their order. */
export function exchangeOf(name: string, snapshots: readonly Snapshot[], changes: readonly Change[]): Exchange {
  const last = snapshots.at(-1) as Snapshot;
  const hasGap = snapshots.some(({ tree }) => tree.gap);
  const changed = new Set(changes.filter(({ id }) => id.startsWith("output.")).map(({ id }) => outputName(id)));
  if (changes.some((change) => changesAllOutputs(change, hasGap))) changed.add(ANY_OUTPUT);
  const reads = stateReads([...last.subjects.map(({ body }) => body), ...(last.inputs ? [last.inputs] : [])], last);
  const outputs = reads.length > 0 ? last.subjects.filter(({ type }) => type === "output") : [];
  const forwards = new Map(outputs.map(({ id, body }) => [outputName(id), stateReads([body], last)]));
  if (hasGap) forwards.set(ANY_OUTPUT, reads);
  // A copy, as a slice of a file's text would keep all of it in memory.
  return structuredClone({
    name,
    directories: snapshots.map(realRoot),
    backends: snapshots.map(ownBackend),
    reads,
    forwards,
    changed,
  });
}

function isReadFrom({ directory, backend }: StateRead, source: Exchange): boolean {
  if (backend) return source.backends.some((own) => mayBeSame(backend, own));
  return directory === undefined || source.directories.includes(directory);
}

/** The first of some reads whose output changed, in words. */
function changedRead(reads: readonly StateRead[], reader: Exchange, sources: readonly Exchange[]): string | undefined {
  for (const source of sources) {
    if (source === reader) continue;
    for (const { output } of reads.filter((read) => isReadFrom(read, source))) {
      const name = output ?? [...source.changed][0];
      if (name !== undefined && name !== ANY_OUTPUT && source.changed.has(name))
        return `it reads the output "${name}" of ${source.name}, which changed`;
      if (source.changed.has(ANY_OUTPUT)) return `it reads outputs of ${source.name}, which may have changed`;
    }
  }
  return undefined;
}

const withChangedOutputs = (all: readonly Exchange[]): Exchange[] => all.filter(({ changed }) => changed.size > 0);

/** Marks each output that passes on a changed one as changed too. Gives whether there was any. */
function passOnChanges(all: readonly Exchange[]): boolean {
  const sources = withChangedOutputs(all);
  let hasGrown = false;
  for (const reader of all) {
    for (const [name, reads] of reader.forwards) {
      if (reader.changed.has(name) || changedRead(reads, reader, sources) === undefined) continue;
      reader.changed.add(name);
      hasGrown = true;
    }
  }
  return hasGrown;
}

/** Why each deployment is undecided by the outputs of others. */
export function outputCauses(all: readonly Exchange[]): Map<Exchange, string | undefined> {
  let hasGrown = true;
  while (hasGrown) hasGrown = passOnChanges(all);
  const sources = withChangedOutputs(all);
  return new Map(all.map((reader) => [reader, changedRead(reader.reads, reader, sources)]));
}
