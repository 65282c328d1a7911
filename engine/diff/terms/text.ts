// Terms as HCL expressions, for people to read.

import { compareText } from "../../../src/base/unicode.js";
import { isIdentifier } from "../../../src/syntax/identifier.js";
import { keyText, quote, valueText } from "../../../src/write/value-text.js";
import { entriesOf, innerTerms, itemsOf, keyOf, type Operation, type Term, textIn } from "./term.js";

const MAX_LENGTH = 2000;

/** Terms share their parts, so the whole text could be far larger than the term. It is cut off. */
class Printer {
  private spent = 0;

  text(term: Term): string {
    if (this.spent > MAX_LENGTH) return "…";
    this.spent += 4 + (textIn(term)?.length ?? 0);
    if (term.kind === "operation") return this.operation(term);
    const entries = entriesOf(term);
    if (entries) {
      const sorted = [...entries].sort(([a], [b]) => compareText(a, b));
      const pairs = this.listed(sorted, ([key, item]) => `${keyText(key)} = ${this.text(item)}`);
      return pairs === "" ? "{}" : `{ ${pairs} }`;
    }
    const items = itemsOf(term);
    if (!items && term.kind === "constant") return valueText(term.value);
    return `[${this.listed(items ?? innerTerms(term), (item) => this.text(item))}]`;
  }

  private listed<T>(items: readonly T[], write: (item: T) => string, separator = ", "): string {
    const texts: string[] = [];
    for (const item of items) {
      if (this.spent > MAX_LENGTH) return [...texts, "…"].join(separator);
      texts.push(write(item));
    }
    return texts.join(separator);
  }

  private operand(term: Term | undefined): string {
    const text = this.text(term as Term);
    const isLoose = term?.kind === "operation" && (term.operator === "infix" || term.operator === "conditional");
    return isLoose ? `(${text})` : text;
  }

  private piece(term: Term): string {
    const text = textIn(term);
    return text === undefined ? `\${${this.text(term)}}` : quote(text).slice(1, -1);
  }

  private loop({ name, operands }: Operation): string {
    const [collection, result, condition, key] = operands.map((operand) => this.text(operand));
    const head = `for ${name} in ${collection} :`;
    const filter = condition === "true" ? "" : ` if ${condition}`;
    return key === undefined ? `[${head} ${result}${filter}]` : `{ ${head} ${key} => ${result}${filter} }`;
  }

  private operation(term: Operation): string {
    const { name, operands } = term;
    const [first, second, third] = operands;
    switch (term.operator) {
      case "reference":
        return name;
      case "attribute":
        return this.operand(first) + (isIdentifier(name) ? `.${name}` : `[${quote(name)}]`);
      case "index":
        return `${this.operand(first)}[${this.text(second as Term)}]`;
      case "call":
        return `${name}(${this.listed(operands, (operand) => this.text(operand))})`;
      case "prefix":
        return name + this.operand(first);
      case "infix":
        return `${this.operand(first)} ${name} ${this.operand(second)}`;
      case "conditional":
        return `${this.operand(first)} ? ${this.operand(second)} : ${this.operand(third)}`;
      case "template":
        return `"${this.listed(operands, (piece) => this.piece(piece), "")}"`;
      case "convert":
        return `convert(${this.text(first as Term)}, ${name})`;
      case "for":
        return this.loop(term);
    }
  }
}

/** The term must hold no secret. */
export const termText = (term: Term): string => new Printer().text(term);

/** Of two terms of the same form, the first parts that differ. */
function firstDifference(before: Term, after: Term): [Term, Term] | undefined {
  const partsOf = (term: Term): readonly Term[] => {
    const entries = entriesOf(term);
    if (!entries) return itemsOf(term) ?? innerTerms(term);
    return [...entries].sort(([a], [b]) => compareText(a, b)).map(([, item]) => item);
  };
  const others = partsOf(after);
  for (const [index, part] of partsOf(before).entries()) {
    const other = others[index];
    if (other && keyOf(other) !== keyOf(part)) return [part, other];
  }
  return undefined;
}

/** The texts of two terms that differ. Where both are cut off before the difference, they are those of inner terms. */
export function differingTexts(before: Term, after: Term): [before: string, after: string] {
  let pair: [Term, Term] = [before, after];
  for (;;) {
    const texts: [string, string] = [termText(pair[0]), termText(pair[1])];
    const inner = texts[0] === texts[1] ? firstDifference(...pair) : undefined;
    if (!inner) return texts;
    pair = inner;
  }
}
