import { type Limit, MAX_ELEMENTS, MAX_TEXT } from "../diagnostics/limits.js";

/** What many evaluations, or many expansions, may generate together. Once it is passed, it stays so. */
export class Budget {
  private elements = 0;
  private text = 0;

  get exceeded(): Limit | undefined {
    return this.elements > MAX_ELEMENTS ? "elements" : this.text > MAX_TEXT ? "text" : undefined;
  }

  /** Gives whether it still fits. */
  spend(elements: number, text = 0): boolean {
    this.elements += elements;
    this.text += text;
    return this.exceeded === undefined;
  }
}
