// What the indexes of joins are made of. Many instances may read one long list, so an index keeps such instances as a
// group, and does not pair each of them with each element.

import { entryOf } from "../../src/base/lazy.js";
import type { Cause } from "../../src/values/cause.js";
import type { Flow } from "../../workspace/flow/flow.js";
import type { Module } from "../../workspace/module.js";
import { doubted, type Match } from "../match/match.js";
import { type Joined, LONG_LIST } from "./joined.js";

/** Matches by key. Short lists are merged, and a long one stays the same array under each of its keys. */
export class MatchLists<Key> {
  private readonly byKey = new Map<Key, [{ matches: Match[] }, ...Joined[]]>();

  get isEmpty(): boolean {
    return this.byKey.size === 0;
  }

  add(key: Key, matches: readonly Match[], doubt: Cause | undefined): void {
    const lists = entryOf(this.byKey, key, (): [{ matches: Match[] }] => [{ matches: [] }]);
    if (matches.length >= LONG_LIST) lists.push({ matches, doubt });
    else for (const match of matches) lists[0].matches.push(doubted(match, doubt));
  }

  /** @param doubt Makes all of them undecided. */
  get(key: Key, doubt?: Cause): readonly Joined[] {
    const lists: readonly Joined[] = this.byKey.get(key) ?? [];
    return doubt ? lists.map(({ matches }) => ({ matches, doubt })) : lists;
  }
}

/** The instances of one module that read the same value. */
interface Readers<T> {
  readonly read: T;
  readonly module: Module;
  readonly matches: Match[];
}

/** Groups instances by the flow that they read. */
export class ReadersByFlow<T extends { readonly flow: Flow }> {
  readonly all: Readers<T>[] = [];
  private readonly latest = new Map<Flow, Readers<T>>();

  /** Instances come module by module, so only the latest group of a flow can take another. */
  add(read: T, module: Module, match: Match): void {
    const { flow } = read;
    // Different constants have the same flow, and a single resource is not worth a group.
    const isShared = flow.kind !== "resource" && !(flow.kind === "mixed" && flow.flows.length === 0);
    const group = isShared ? this.latest.get(flow) : undefined;
    if (group?.module === module) {
      group.matches.push(match);
      return;
    }
    const readers = { read, module, matches: [match] };
    this.all.push(readers);
    if (isShared) this.latest.set(flow, readers);
  }
}
