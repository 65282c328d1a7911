// Finds the matches that give a name, where either name may be known only by its start.

import { entryOf } from "../../src/base/lazy.js";
import type { Name } from "../../workspace/flow/meanings.js";
import type { Joined } from "./joined.js";
import { MatchLists } from "./match-lists.js";

export class NameIndex {
  private readonly whole = new MatchLists<string>();
  private readonly byStart = new MatchLists<string>();
  /** The names that an unknown one may turn out to be. */
  private readonly open: (Joined & { readonly text: string })[] = [];
  /** The same by their first characters, for each number of those that was asked for. */
  private readonly byLength = new Map<number, MatchLists<string>>();

  get isEmpty(): boolean {
    return this.whole.isEmpty && this.byStart.isEmpty;
  }

  /** The matches whose name is not known at all. */
  get unknown(): readonly Joined[] {
    return this.byStart.get("");
  }

  /** @param isExact Set if only a name that is known to be the same counts. */
  add({ text, rest }: Name, { matches, doubt }: Joined, isExact: boolean): void {
    (rest ? this.byStart : this.whole).add(text, matches, rest ?? doubt);
    if (!isExact) this.open.push({ text, matches, doubt: rest ?? doubt });
  }

  private byFirstCharacters(length: number): MatchLists<string> {
    return entryOf(this.byLength, length, () => {
      const lists = new MatchLists<string>();
      for (const { text, matches, doubt } of this.open) lists.add(text.slice(0, length), matches, doubt);
      return lists;
    });
  }

  /** The matches whose name is, or may be, this one. Those whose name is not known at all may be left out. */
  find({ text, rest }: Name): Joined[] {
    const found = [...(rest ? this.byFirstCharacters(text.length).get(text, rest) : this.whole.get(text))];
    for (let length = 1; length <= text.length && !this.byStart.isEmpty; length++)
      found.push(...this.byStart.get(text.slice(0, length)));
    return found;
  }
}
