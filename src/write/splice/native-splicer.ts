import { DiagnosticError, error } from "../../diagnostics/diagnostic.js";
import { Source, type Span, spanOf, textOf } from "../../diagnostics/source.js";
import { attributesOf, type Block, type Body } from "../../syntax/body.js";
import { leadComments, lineComment } from "../../syntax/comments.js";
import type { Expression, ObjectConstructor } from "../../syntax/expression.js";
import { isIdentifier } from "../../syntax/identifier.js";
import { readBody } from "../../syntax/parse.js";
import { layOut } from "../format.js";
import { moved } from "../margin.js";
import { keyText, quote } from "../value-text.js";
import { withCodeLineEnds } from "./fragment.js";
import type { Addition } from "./insert.js";
import { type Container, keyName, type Member, type MovedBlock } from "./outline.js";
import { spliceAligned } from "./realign.js";
import { textWithComments } from "./rearrange.js";
import { type NewValue, replaceValue } from "./replace.js";
import { type Segment, segmentsOf } from "./segments.js";
import { type NewEntry, Splicer } from "./splicer.js";
import { applySplices, type Splice } from "./splices.js";
import { eolAt, indentAt } from "./surroundings.js";

function identifier(name: string, at: Span): string {
  if (isIdentifier(name)) return name;
  const detail = `${quote(name)} cannot name an argument or a block type. Such a name starts with a letter or "_", and goes on with those, digits or "-".`;
  throw new DiagnosticError(error("invalid-name", detail, at));
}

/** The changes to a file in the native syntax. */
export class NativeSplicer extends Splicer {
  /** Set once an empty file has taken blocks from others, whose layout it then has. */
  private isFilledByMoves = false;

  replace(member: Member, value: NewValue): void {
    for (const splice of replaceValue(member, value, this.unit())) this.splice(splice, splice.text);
  }

  removeBlock(block: Block): void {
    this.remove(this.outline.memberAt(block) as Member);
  }

  renameBlock({ header, labels }: Block, name: string): void {
    const old = header.at(-1) as Span;
    const bare = textOf(old)[0] !== '"' && isIdentifier(name);
    if (labels.length === 0) this.splice(old, identifier(name, old));
    else this.splice(old, bare ? name : quote(name));
  }

  addItems(body: Body, items: Body): void {
    const container = this.outline.containerOf(body) as Container;
    for (const { name } of attributesOf(items)) this.claim(container, name);
    this.add(container, { text: items.source.text.trim(), apart: items.items[0]?.kind === "block" });
  }

  addEntry(into: Body | Expression, { name, value, comment }: NewEntry): void {
    const container = this.outline.containerOf(into) as Container;
    this.claim(container, name);
    this.add(container, {
      text: `${into.kind === "body" ? identifier(name, into) : keyText(name)} = ${value}`,
      comment,
    });
  }

  addEntries(object: Container, { source, items }: ObjectConstructor): void {
    for (const { key, value } of items) {
      const entry = spanOf(source, key.start, value.end);
      const whole = spanOf(source, (leadComments(entry)[0] ?? entry).start, entry.end);
      const comment = lineComment(entry);
      this.claim(object, keyName(key));
      const text = source.text.slice(whole.start, key.end) + source.text.slice(key.end, whole.end).replace(/^ +/, " ");
      this.add(object, { text: moved(text, indentAt(whole), ""), comment: comment && textOf(comment) });
    }
  }

  addElement(list: Container, element: Addition, next?: Member): void {
    this.add(list, element, next);
  }

  adoptBlocks(blocks: readonly MovedBlock[]): void {
    const texts = blocks.map(({ member }) => textWithComments(member));
    const model = blocks[0]?.member;
    if (model && this.body.source.text === "") {
      const eol = eolAt(model.source, model.start);
      this.isFilledByMoves = true;
      this.splice(this.body, texts.map((text) => withCodeLineEnds(text, eol) + eol).join(eol));
      return;
    }
    const file = this.outline.containerOf(this.body) as Container;
    for (const text of texts) this.add(file, { text, apart: true, isAsWritten: true });
  }

  protected keyFor({ container, key }: Member, name: string): string {
    if (container.kind !== "object") return identifier(name, key as Span);
    return textOf(key as Span)[0] === '"' ? quote(name) : keyText(name);
  }

  protected reopened(text: string): Splicer {
    return new NativeSplicer(readBody(new Source(this.body.source.name, text)).body);
  }

  /** A formatted file is laid out again, which changes only the lines that the edit affects. Any other is only realigned. */
  protected apply(splices: readonly Splice[]): string {
    const { text } = this.body.source;
    if (this.isFilledByMoves) return applySplices(text, splices);
    const segments = segmentsOf(this.body, splices);
    const isFormatted = segments.every((segment) => layOut(segment.text) === segment.text);
    const edited = ({ text: old, splices: own }: Segment): string => {
      if (own.length === 0) return old;
      return isFormatted ? layOut(applySplices(old, own)) : spliceAligned(old, own);
    };
    return segments.map(edited).join("");
  }
}
