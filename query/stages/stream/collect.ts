import type { QueryContext } from "../../match/context.js";
import { openListValue } from "../../tree/open-list.js";
import { computedNode } from "../../tree/value-node.js";
import { isPrinted, type Member, type Possible, pour, type Sink } from "../member.js";
import { type Listed, listDoubt, listed, listValue, openListOf, unorderedIn } from "./listed.js";

export class Collect implements Sink {
  private readonly elements: Listed[] = [];
  private holdsSecret = false;

  constructor(
    private readonly next: Sink,
    private readonly context: QueryContext,
  ) {}

  push(member: Member): boolean {
    this.elements.push(listed(member, this.context));
    if (isPrinted(member) && this.context.secrets?.reveals(member.node)) this.holdsSecret = true;
    return true;
  }

  end(): void {
    const printed = this.elements.filter((element) => element.isPrinted);
    const node = computedNode(listValue(printed));
    if (this.holdsSecret) this.context.secrets?.mark(node);
    pour([{ node, doubt: undefined, possible: this.possible(printed) }], this.next);
  }

  private possible(printed: readonly Listed[]): Possible | undefined {
    const { elements } = this;
    const cause = listDoubt(elements);
    if (!cause) return undefined;
    const node = computedNode(openListValue(openListOf(elements, printed, cause)));
    return { node, cause, unordered: unorderedIn(elements) };
  }
}
