// What the builder takes as a value, and how it is written.
import type { Heading } from "../../diagnostics/diagnostic.js";
import { type Diagnostic, error } from "../../diagnostics/diagnostic.js";
import { checkText, LimitError, MAX_NESTING } from "../../diagnostics/limits.js";
import { Source } from "../../diagnostics/source.js";
import { readExpression } from "../../syntax/parse-expression.js";
import { isStaticStep } from "../../syntax/references.js";
import { DataError, fromData } from "../../values/data.js";
import { BigNumber } from "../../values/number.js";
import { Mapping, Null, Sequence, Unknown, type Value } from "../../values/value.js";
import { endsInHeredoc } from "../margin.js";
import { keyText, listText, objectText, valueText } from "../value-text.js";

/** An expression, as opposed to data: a reference, a call, a type, a template or checked text. */
export class Code {
  /** @internal Its text, for a line that starts with `indent`. */
  readonly write: (writer: Writer, indent: string) => string;
  /** Keeps plain objects from passing as code. */
  declare private readonly code: true;

  /** @internal */
  constructor(write: Code["write"]) {
    this.write = write;
  }
}

/** Plain data or values, with code at any depth. A string is always text. Undefined is left out. */
export type Input =
  | Value
  | Code
  | bigint
  | Date
  | null
  | undefined
  | readonly Input[]
  | ReadonlySet<Input>
  | ReadonlyMap<string, Input>
  | { readonly [key: string]: Input };

export interface RenderOptions {
  /** Strings that start with one of these, and are references, are written as such. `true` means `var.`, `local.` and `data.`. */
  readonly references?: boolean | readonly string[] | undefined;
}

const USUAL_PREFIXES = ["var.", "local.", "data."];

/** Whether a text is a name with nothing but attributes, constant indexes and splats after it. */
export function isReference(text: string): boolean {
  const { expression: node } = readExpression(new Source("", text));
  if (node?.start !== 0 || node.end !== text.length || /[\r\n]/.test(text)) return false;
  if (node.kind !== "traversal") return node.kind === "variable";
  return node.target.kind === "variable" && node.steps.every((step) => step.kind === "splat" || isStaticStep(step));
}

export function elementsOf(input: unknown): readonly Input[] | undefined {
  if (input instanceof Sequence) return input.items;
  return Array.isArray(input) || input instanceof Set ? [...input] : undefined;
}

const NO_OBJECTS = [Code, BigNumber, Null, Unknown, Sequence, Date, Set, Array];

function rawEntries(input: object): Iterable<readonly [unknown, unknown]> {
  if (input instanceof Mapping) return input.entries;
  return input instanceof Map ? input : Object.entries(input);
}

/** The entries of an object or a map, without those that are undefined. */
export function entriesOf(input: unknown): [string, Input][] | undefined {
  if (typeof input !== "object" || input === null || NO_OBJECTS.some((kind) => input instanceof kind)) return undefined;
  const pairs = Array.from(rawEntries(input), ([key, item]): [string, Input] => [String(key), item as Input]);
  return pairs.filter(([, item]) => item !== undefined);
}

/** One rendering. It collects the problems, each with the path to where it is. */
export class Writer {
  readonly diagnostics: Diagnostic[] = [];
  private readonly prefixes: readonly string[];
  private readonly path: string[] = [];

  constructor({ references = false }: RenderOptions) {
    this.prefixes = references === true ? USUAL_PREFIXES : references || [];
  }

  /** Gives a stand-in for the text that could not be written. */
  report(found: Diagnostic): string {
    const place = this.path.join("").replace(/^\./, "");
    this.diagnostics.push(place ? { ...found, detail: `In ${place}: ${found.detail}` } : found);
    return "null";
  }

  fail(heading: Heading, detail: string): string {
    return this.report(error(heading, detail));
  }

  /** Writes something one level deeper. `step` continues the path: `.name` or `[0]`. */
  inside(step: string, write: () => string): string {
    this.path.push(step);
    if (this.path.length > MAX_NESTING) throw new LimitError("nesting");
    const text = write();
    checkText(text.length);
    this.path.pop();
    return text;
  }

  /** The text of a value, for a line that starts with `indent`. */
  value(input: Input, indent: string): string {
    if (input instanceof Code) return input.write(this, indent);
    const inner = `${indent}  `;
    const elements = elementsOf(input)?.filter((item) => item !== undefined);
    const element = (item: Input, index: number): string => this.inside(`[${index}]`, () => this.inline(item, inner));
    if (elements) return listText(elements.map(element), indent);
    const entry = ([key, item]: [string, Input]): [string, string] => [
      keyText(key),
      this.inside(`.${key}`, () => this.value(item, inner)),
    ];
    const entries = entriesOf(input);
    return entries ? objectText(entries.map(entry), indent) : this.single(input);
  }

  /** The same, ready for more to follow on its line. */
  inline(input: Input, indent: string): string {
    const text = this.value(input, indent);
    return input instanceof Code && endsInHeredoc(text) ? `${text}\n` : text;
  }

  private single(input: Input): string {
    if (typeof input === "string" && this.prefixes.some((prefix) => input.startsWith(prefix)) && isReference(input)) {
      return input;
    }
    if (input instanceof Unknown) return this.fail("unknown-value", "A value that is not known cannot be written.");
    if (input instanceof Date && Number.isNaN(input.getTime()))
      return this.fail("invalid-value", "The date is invalid.");
    try {
      return valueText(fromData(input));
    } catch (thrown) {
      if (!(thrown instanceof DataError)) throw thrown;
      return this.fail("invalid-value", thrown.message);
    }
  }
}
