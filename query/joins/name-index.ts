// Finds the matches that give a name, where either name may be known only by its start.

import { entryOf } from "../../src/base/lazy.js";
import type { Name } from "../../workspace/flow/meanings.js";
import type { Match } from "../match/match.js";
import type { Joined } from "./joined.js";

type ByText = Map<string, Match[]>;

export class NameIndex {
  private readonly whole: ByText = new Map();
  private readonly byStart: ByText = new Map();
  /** The names that an unknown one may turn out to be. */
  private readonly open: { readonly text: string; readonly match: Match }[] = [];
  /** The same by their first characters, for each number of those that was asked for. */
  private readonly byLength = new Map<number, ByText>();

  /** @param isExact Set if only a name that is known to be the same counts. */
  add({ text, rest }: Name, match: Match, isExact: boolean): void {
    const found = rest ? { node: match.node, doubt: rest } : match;
    entryOf(rest ? this.byStart : this.whole, text, () => []).push(found);
    if (!isExact) this.open.push({ text, match: found });
  }

  private startingWith(start: string): Match[] | undefined {
    const index = (): ByText => {
      const byText: ByText = new Map();
      for (const { text, match } of this.open) entryOf(byText, text.slice(0, start.length), () => []).push(match);
      return byText;
    };
    return entryOf(this.byLength, start.length, index).get(start);
  }

  get isEmpty(): boolean {
    return this.whole.size + this.byStart.size === 0;
  }

  /** The matches whose name is not known at all. */
  get unknown(): Joined {
    return { matches: this.byStart.get("") ?? [] };
  }

  /** The matches whose name is, or may be, this one. Those whose name is not known at all are left out. */
  find({ text, rest }: Name): Joined[] {
    const found: Joined[] = [{ matches: (rest ? this.startingWith(text) : this.whole.get(text)) ?? [], doubt: rest }];
    for (let length = 1; length <= text.length && this.byStart.size > 0; length++) {
      const matches = this.byStart.get(text.slice(0, length));
      if (matches) found.push({ matches });
    }
    return found;
  }
}
