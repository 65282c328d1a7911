// Files and blocks under construction.
import type { Heading } from "../../diagnostics/diagnostic.js";
import { hasErrors } from "../../diagnostics/diagnostic.js";
import { limitDiagnostic } from "../../eval/evaluate.js";
import { isIdentifier } from "../../syntax/identifier.js";
import { layOut, type TextResult } from "../format.js";
import { blockHeader, quote } from "../value-text.js";
import { Code, elementsOf, entriesOf, type Input, type RenderOptions, Writer } from "./code.js";

export class AttributeElement {
  readonly kind = "attribute";
  constructor(
    readonly name: string,
    readonly value: Input,
  ) {}
}

export class CommentElement {
  readonly kind = "comment";
  constructor(readonly text: string) {}
}

export class BlankElement {
  readonly kind = "blank";
}

export type Element = AttributeElement | BlockBuilder | CommentElement | BlankElement;

/** Elements, or objects whose properties are attributes, in lists of any depth. Undefined, null and false are left out. */
export type Content =
  | Element
  | { readonly [name: string]: Input }
  | ReadonlyMap<string, Input>
  | readonly Content[]
  | undefined
  | null
  | false;

const isElement = (content: unknown): content is Element =>
  [AttributeElement, BlockBuilder, CommentElement, BlankElement].some((kind) => content instanceof kind);

const invalid = (heading: Heading, detail: string): Code => new Code((writer) => writer.fail(heading, detail));

/** A file, or the inside of a block. Its methods change it and give it back. */
export class BodyBuilder {
  private list: Element[] = [];
  /** Where each attribute is in the list. */
  private readonly positions = new Map<string, number>();
  /** Words for each thing that was added and is no element. They are reported when the body is rendered. */
  private readonly strays: string[] = [];

  /** A copy of its elements, in order. Assign to it to reorder, replace or remove them. */
  get elements(): Element[] {
    return [...this.list];
  }

  set elements(elements: readonly Element[]) {
    this.list = [];
    this.positions.clear();
    this.add(elements);
  }

  /** Adds at the end. An attribute that is there already is replaced in its place. */
  add(...content: Content[]): this {
    for (const part of content.flat(Number.POSITIVE_INFINITY as 1) as unknown[]) {
      if (part === undefined || part === null || part === false) continue;
      const entries = isElement(part) ? undefined : entriesOf(part);
      if (part instanceof AttributeElement) this.set(part.name, part.value);
      else if (isElement(part)) this.list.push(part);
      else if (entries) for (const [name, value] of entries) this.set(name, value);
      else this.strays.push(part instanceof Code ? "an expression" : `a ${typeof part}`);
    }
    return this;
  }

  /** Sets an attribute, unless the value is undefined. */
  set(name: string, value: Input): this {
    if (value === undefined) return this;
    const position = this.positions.get(name) ?? this.list.length;
    this.positions.set(name, position);
    this.list[position] = new AttributeElement(name, value);
    return this;
  }

  /** The value of an attribute. */
  get(name: string): Input {
    return (this.list[this.positions.get(name) ?? -1] as AttributeElement | undefined)?.value;
  }

  /** Appends to an attribute's list, which is created if it is missing. */
  append(name: string, ...values: Input[]): this {
    const old = this.get(name);
    const elements = old === undefined ? [] : elementsOf(old);
    return this.set(name, elements?.concat(values) ?? invalid("not-a-list", "Only a list can be appended to."));
  }

  /** Its text, in the canonical layout. With an error there is no text. */
  render(options: RenderOptions = {}): TextResult {
    const writer = new Writer(options);
    const { diagnostics } = writer;
    try {
      const text = this.write(writer, "");
      return { text: hasErrors(diagnostics) ? "" : layOut(text), diagnostics };
    } catch (thrown) {
      return { text: "", diagnostics: [...diagnostics, limitDiagnostic(thrown)] };
    }
  }

  /** @internal Whole lines. Blank lines set each block apart, together with the comments directly above it. */
  write(writer: Writer, indent: string): string {
    for (const stray of this.strays) {
      writer.fail("invalid-content", `A body holds attributes, blocks and comments, and not ${stray}.`);
    }
    let text = "";
    let comments = "";
    let before = "blank" as Element["kind"];
    const lines = (kind: Element["kind"], own: string): void => {
      const apart = before !== "blank" && (before === "block" || kind === "block");
      const hasContent = comments !== "" || kind !== "blank";
      if (apart && hasContent) text += "\n";
      text += comments + own;
      before = kind;
      comments = "";
    };
    for (const element of this.list) {
      if (element.kind === "comment") comments += commentLines(element.text, indent);
      else if (element.kind === "blank") lines("blank", "\n");
      else if (element.kind === "block") lines("block", element.write(writer, indent));
      else lines("attribute", attributeLine(element, writer, indent));
    }
    lines("blank", "");
    return text;
  }
}

export class BlockBuilder extends BodyBuilder {
  readonly kind = "block";

  constructor(
    public type: string,
    public labels: readonly string[],
  ) {
    super();
  }

  /** @internal */
  override write(writer: Writer, indent: string): string {
    const { type } = this;
    const labels = this.labels.map(String);
    checkName(type, writer);
    const body = writer.inside(`.${[type, ...labels].join(".")}`, () => super.write(writer, `${indent}  `));
    const inside = body === "" ? "" : `\n${body}${indent}`;
    return `${indent}${blockHeader({ type, labels })} {${inside}}\n`;
  }
}

function checkName(name: string, writer: Writer): void {
  if (typeof name === "string" && isIdentifier(name)) return;
  const rule = 'which starts with a letter or "_", and goes on with letters, digits, "_" and "-"';
  writer.fail("invalid-name", `${quote(String(name))} is no identifier, ${rule}.`);
}

function attributeLine({ name, value }: AttributeElement, writer: Writer, indent: string): string {
  checkName(name, writer);
  return `${indent}${name} = ${writer.inside(`.${name}`, () => writer.value(value, indent))}\n`;
}

const commentLines = (text: string, indent: string): string =>
  text
    .split(/\r\n|\r|\n/)
    .map((line) => `${`${indent}# ${line}`.trimEnd()}\n`)
    .join("");
