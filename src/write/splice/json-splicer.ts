import { entryOf } from "../../base/lazy.js";
import { type Diagnostic, DiagnosticError, error } from "../../diagnostics/diagnostic.js";
import { inFile, Source, type Span, spanOf, textOf } from "../../diagnostics/source.js";
import type { Block, Body } from "../../syntax/body.js";
import { startsLine } from "../../syntax/comments.js";
import type { Expression, ObjectConstructor, ObjectItem } from "../../syntax/expression.js";
import { readBody } from "../../syntax/parse.js";
import { readExpression } from "../../syntax/parse-expression.js";
import { type StringMode, stringMode } from "../../syntax/schema.js";
import { escapeTemplate } from "../../syntax/template-text.js";
import { stringify } from "../../values/json.js";
import type { Value } from "../../values/value.js";
import { bodyJson } from "../json/body-json.js";
import { expressionJson } from "../json/expression-json.js";
import { styled } from "./fragment.js";
import { type Addition, takesLines } from "./insert.js";
import {
  blocksTree,
  JsonMeaning,
  jsonFragment,
  jsonTree,
  membersAround,
  objectOfBody,
  propertyFragment,
} from "./json.js";
import { type Container, keyName, type Member, type MovedBlock } from "./outline.js";
import type { NewValue } from "./replace.js";
import { type NewEntry, Splicer } from "./splicer.js";
import { applySplices, type Splice } from "./splices.js";
import { eolAt, indentAt } from "./surroundings.js";
import { TemplateSplicer } from "./template-splicer.js";

/** The tree of a conversion's result. A warning is an error here, as the edit would write something other than was asked. */
function treeOf(convert: (problems: Diagnostic[]) => Value): Expression {
  const problems: Diagnostic[] = [];
  const value = convert(problems);
  if (problems[0]) throw new DiagnosticError({ ...problems[0], severity: "error" });
  return jsonTree(stringify(value));
}

const propertiesOf = (tree: Expression): readonly ObjectItem[] =>
  tree.kind === "tuple" ? tree.items.flatMap(propertiesOf) : (tree as ObjectConstructor).items;

/** A native fragment as JSON. */
function converted(text: string, mode: StringMode): Expression {
  // A number keeps its digits.
  if (/^-?(?:0|[1-9]\d*)(?:\.\d+)?$/.test(text)) return jsonTree(text);
  const { expression, diagnostics } = readExpression(new Source("<value>", `${text}\n`));
  if (!expression) throw new DiagnosticError(...diagnostics);
  return treeOf((problems) => expressionJson(expression, mode, problems));
}

/** The changes to a file in the JSON syntax. */
export class JsonSplicer extends Splicer {
  private readonly meaning = new JsonMeaning(this.body);
  /** For each label or type that changes, how many of the blocks under it are still to be renamed. */
  private readonly unrenamed = new Map<Member, number>();
  /** By the offset of each string's content. */
  private readonly templates = new Map<number, TemplateSplicer>();

  override within({ source }: Span): Splicer {
    if (!source.embedding) return this;
    return entryOf(this.templates, inFile(spanOf(source, 0)).start, () => new TemplateSplicer(source));
  }

  override text(): string {
    for (const template of this.templates.values()) {
      const { at, text } = template.change();
      this.splice(inFile(at), JSON.stringify(text).slice(1, -1));
    }
    return super.text();
  }

  replace(member: Member, { text }: NewValue): void {
    const { source, start } = member;
    const fragment = jsonFragment(converted(text, this.meaning.modeOf(member)), startsLine(source, start));
    const style = { indent: indentAt(member), unit: this.unit(), eol: eolAt(source, start) };
    this.splice(member.value as Expression, styled(fragment, style));
  }

  /** A label or type with no block left under it goes too, as an empty object is no valid list of labels. */
  removeBlock(block: Block): void {
    for (const member of membersAround(this.outline, block)) {
      this.remove(member);
      if (this.removedFrom(member.container) < member.container.members.length) break;
    }
  }

  renameBlock(block: Block, name: string): void {
    const own = this.outline.memberAt(block) as Member;
    const named = this.outline.memberAt(block.header.at(-1) as Span) as Member;
    if (!this.unrenamed.has(named)) this.splice(named.key as Span, JSON.stringify(name));
    const blocksUnderName = own === named ? 1 : own.container.members.length;
    this.unrenamed.set(named, (this.unrenamed.get(named) ?? blocksUnderName) - 1);
  }

  addItems(body: Body, items: Body): void {
    const object = this.objectOf(body);
    const labels = new Map(
      items.items.flatMap((item) => (item.kind === "block" ? [[item.type, item.labels.length]] : [])),
    );
    const tree = treeOf((problems) => bodyJson(items.items, this.meaning.schemaOf(body), problems));
    for (const property of propertiesOf(tree)) {
      const count = labels.get(keyName(property.key) as string);
      if (count === undefined) this.addProperty(object, property);
      else this.addBlocks(object, property, count);
    }
  }

  addEntry(into: Body | Expression, { name, value }: NewEntry): void {
    const object = into.kind === "body" ? this.objectOf(into) : (this.outline.containerOf(into) as Container);
    const mode =
      into.kind === "body" ? stringMode(this.meaning.schemaOf(into), name) : this.meaning.modeOf(object.owner);
    const key = JSON.stringify(into.kind !== "body" && mode === "template" ? escapeTemplate(name) : name);
    this.addProperty(object, { key: jsonTree(key), value: converted(value, mode) });
  }

  addEntries(object: Container, items: ObjectConstructor): void {
    const entries = converted(textOf(items), this.meaning.modeOf(object.owner));
    if (entries.kind !== "object") {
      throw new DiagnosticError(error("computed-key", "These items cannot be written as JSON properties.", items));
    }
    for (const property of entries.items) this.addProperty(object, property);
  }

  addElement(list: Container, { text }: Addition, next?: Member): void {
    this.add(list, { text: jsonFragment(converted(text, this.meaning.modeOf(list.owner)), takesLines(list)) }, next);
  }

  adoptBlocks(blocks: readonly MovedBlock[]): void {
    const labels = new Map(blocks.map(({ block }) => [block.type, block.labels.length]));
    for (const property of propertiesOf(blocksTree(blocks)))
      this.addBlocks(this.objectOf(this.body), property, labels.get(keyName(property.key) as string) as number);
  }

  protected keyFor({ container }: Member, name: string): string {
    const inTemplate = container.owner && this.meaning.modeOf(container.owner) === "template";
    return JSON.stringify(inTemplate ? escapeTemplate(name) : name);
  }

  protected reopened(text: string): Splicer {
    const { name, schema } = this.body.source;
    return new JsonSplicer(readBody(new Source(name, text, "json"), schema).body);
  }

  protected apply(splices: readonly Splice[]): string {
    for (const [member, count] of this.unrenamed) {
      if (count === 0) continue;
      const detail = "In JSON this name heads several blocks, and the query matches only some of them.";
      throw new DiagnosticError(error("cannot-rename-one-of-several-blocks", detail, member.key));
    }
    return applySplices(this.body.source.text, splices);
  }

  private objectOf(body: Body): Container {
    const object = objectOfBody(this.outline, this.outline.containerOf(body));
    if (object) return object;
    throw new DiagnosticError(error("cannot-add-to-this-body", "It holds no JSON object to take a property.", body));
  }

  private addProperty(object: Container, property: ObjectItem): void {
    this.claim(object, keyName(property.key));
    this.add(object, { text: propertyFragment(property, takesLines(object)) });
  }

  /** Puts blocks under the type and labels that are there already, as most JSON tools drop a repeated key. */
  private addBlocks(object: Container, property: ObjectItem, labels: number): void {
    const old = object.members.findLast(({ name }) => name === keyName(property.key))?.value;
    const inner = old && this.outline.containerOf(old);
    const below = labels > 0 ? objectOfBody(this.outline, inner) : inner;
    if (!old || !below) this.add(object, { text: propertyFragment(property, takesLines(object)) });
    else if (labels > 0) {
      for (const label of propertiesOf(property.value)) this.addBlocks(below, label, labels - 1);
    } else {
      const lines = takesLines(below);
      const { value } = property;
      const bodies = (value.kind === "tuple" ? value.items : [value]).map((body) => jsonFragment(body, lines));
      if (below.kind === "list") for (const text of bodies) this.add(below, { text });
      else {
        const style = { indent: indentAt(old), unit: this.unit(), eol: eolAt(old.source, old.start) };
        this.splice({ start: old.start, end: old.start }, "[");
        this.splice({ start: old.end, end: old.end }, styled(`, ${bodies.join(", ")}]`, style));
      }
    }
  }
}
