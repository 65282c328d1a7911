import type { Cause } from "../../../src/values/cause.js";
import { NUMBER } from "../../../src/values/types.js";
import { Unknown } from "../../../src/values/value.js";
import { computedNode } from "../../tree/value-node.js";
import { isPrinted, type Member, pour, type Sink } from "../member.js";

export class Count implements Sink {
  private printed = 0;
  /** The range that the true number lies in. */
  private least = 0;
  private most = 0;
  /** The doubt of the first member that is not certain. */
  private cause: Cause | undefined = undefined;

  constructor(private readonly next: Sink) {}

  push(member: Member): boolean {
    if (isPrinted(member)) this.printed++;
    if (member.fate) this.cause ??= member.doubt;
    else this.least++;
    this.most += member.fate && member.many ? Number.POSITIVE_INFINITY : 1;
    return true;
  }

  end(): void {
    const { cause } = this;
    const range = cause && new Unknown(NUMBER, cause, { notNull: true, bounds: [this.least, this.most] });
    const possible = range && { node: computedNode(range), cause };
    pour([{ node: computedNode(this.printed), doubt: undefined, possible }], this.next);
  }
}
