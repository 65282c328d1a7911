// A body of JSON or HCL 1 as native syntax.

import { entryOf } from "../../src/base/lazy.js";
import { type Diagnostic, error, warning } from "../../src/diagnostics/diagnostic.js";
import { placeOf, type Span, textOf } from "../../src/diagnostics/source.js";
import { type Attribute, type Body, type Item, nameOf, nameSpan } from "../../src/syntax/body.js";
import { allComments, commentText } from "../../src/syntax/comments.js";
import type { Expression } from "../../src/syntax/expression.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import { jsonExpression } from "../../src/syntax/json-body.js";
import { walk } from "../../src/syntax/references.js";
import { stringMode } from "../../src/syntax/schema.js";
import { Code, isReference } from "../../src/write/build/code.js";
import {
  AttributeElement,
  BlockBuilder,
  BodyBuilder,
  CommentElement,
  type Element,
} from "../../src/write/build/elements.js";
import { heredoc } from "../../src/write/build/templates.js";
import type { TextResult } from "../../src/write/format.js";
import { expressionText, keyText, objectText, quote } from "../../src/write/value-text.js";
import { type BodyRules, blocksIn, generatedTypes, mayBeBlocks, rulesInside } from "./json-blocks.js";

interface Remark {
  readonly start: number;
  readonly text: string;
}

const stringIn = (node: Expression): string | undefined =>
  node.kind === "literal" && typeof node.value === "string" ? node.value : undefined;

const written = (node: Expression, indent: string): string => expressionText(node, indent).trimEnd();

/** The `"//"` properties of each JSON object, by the offset at which the object's body starts. */
function remarksIn(root: Expression): Map<number, Remark[]> {
  const remarks = new Map<number, Remark[]>();
  walk(root, (node) => {
    for (const { key, value } of node.kind === "object" ? node.items : []) {
      if (stringIn(key) !== "//") continue;
      const lines = (value.kind === "tuple" ? value.items : [value]).map((line) => stringIn(line) ?? textOf(line));
      entryOf(remarks, node.start + 1, () => []).push({ start: key.start, text: lines.join("\n") });
    }
  });
  return remarks;
}

/** Several whole lines of plain text read better as a heredoc. */
const isLines = (text: string): boolean => /\n[^\n]*\n$/.test(text) && !/[^\P{Cc}\n\t]|\ufeff/u.test(text);

/** Two of Terraform's objects hold references that JSON writes as plain strings: as keys, or under one key. */
function referenceObject(node: Expression, keys: boolean, referenceKey: string | undefined): Code | undefined {
  if (node.kind !== "object") return undefined;
  const pairs = node.items.map(({ key, value }) => {
    const name = stringIn(key) ?? "";
    return { name: keys && isReference(name) ? name : keyText(name), value };
  });
  return new Code((_, indent) => {
    const itemText = (name: string, value: Expression): string =>
      written(name === referenceKey ? jsonExpression(value, "expression") : value, `${indent}  `);
    return objectText(
      pairs.map(({ name, value }) => [name, itemText(name, value)]),
      indent,
    );
  });
}

function codeOf({ name, expression, json }: Attribute, { schema }: BodyRules): Code {
  const text = stringIn(expression);
  if (text !== undefined && isLines(text)) return heredoc(text);
  const bare = stringMode(schema, name) === "expression";
  const special =
    json && (bare || schema.referenceKey) ? referenceObject(expression, bare, schema.referenceKey) : undefined;
  return special ?? new Code((_, indent) => written(expression, indent));
}

class NativeWriter {
  readonly problems: Diagnostic[] = [];
  /** The first place of each attribute that may have been meant as blocks. */
  readonly doubtful = new Map<string, Span>();
  private readonly remarks: ReadonlyMap<number, readonly Remark[]>;
  /** The comments of HCL 1 that are not written yet, last first. */
  private readonly comments: Span[];

  constructor({ source }: Body, root: Expression | undefined) {
    this.remarks = root ? remarksIn(root) : new Map();
    this.comments = allComments(source).reverse();
  }

  elementsOf(body: Body, place: BodyRules): Element[] {
    const generated = generatedTypes(body);
    const remarks = (this.remarks.get(body.start) ?? []).toReversed();
    const seen = new Map<string, Attribute>();
    const elements: Element[] = [];
    const commentsTo = (offset: number): void => {
      while ((remarks.at(-1)?.start ?? offset) < offset)
        elements.push(new CommentElement((remarks.pop() as Remark).text));
      while ((this.comments.at(-1)?.start ?? offset) < offset) {
        elements.push(new CommentElement(commentText(this.comments.pop() as Span)));
      }
    };
    const itemsOf = (item: Item): readonly Item[] =>
      (item.kind === "attribute" && blocksIn(item, place, generated.has(item.name), this.problems)) || [item];
    for (const item of body.items.flatMap(itemsOf)) {
      commentsTo(item.kind === "block" ? item.start : item.source.lineEnd(item.source.lineAt(item.end)));
      if (!this.check(item, seen)) continue;
      if (item.kind === "block") {
        elements.push(
          new BlockBuilder(item.type, item.labels).add(this.elementsOf(item.body, rulesInside(place, item))),
        );
        continue;
      }
      if (item.json && mayBeBlocks(item, place)) entryOf(this.doubtful, item.name, () => nameSpan(item));
      elements.push(new AttributeElement(item.name, codeOf(item, place)));
    }
    commentsTo(body.end);
    return elements;
  }

  /** Whether native syntax can hold an item. */
  private check(item: Item, seen: Map<string, Attribute>): boolean {
    const { problems } = this;
    const before = problems.length;
    const name = nameOf(item);
    if (!isIdentifier(name)) {
      const detail = `${quote(name)} is no identifier, and native syntax has no other names for arguments and blocks.`;
      problems.push(error("invalid-name", detail, item.kind === "block" ? item.header[0] : nameSpan(item)));
    }
    if (item.kind === "block") return problems.length === before;
    const first = entryOf(seen, name, () => item);
    if (first !== item) {
      const detail = `"${name}" is already set at ${placeOf(first)}. An argument may be set only once.`;
      problems.push(error("duplicate-argument", detail, nameSpan(item)));
    }
    walk(item.expression, (node) => {
      if (node.kind === "invalid")
        problems.push(error({ code: "invalid-template", summary: node.summary }, node.detail, node));
    });
    return problems.length === before;
  }
}

function doubts(doubtful: ReadonlyMap<string, Span>): Diagnostic[] {
  const names = [...doubtful.keys()];
  const detail = `JSON cannot tell nested blocks from a list of objects. These became arguments: ${names.join(", ")}. Name those that are blocks with --blocks, or give --spec.`;
  return names.length === 0 ? [] : [warning("arguments-that-may-be-blocks", detail, [...doubtful.values()][0])];
}

/** `root` is the JSON value that the body was read from. */
export function nativeText(body: Body, place: BodyRules, root?: Expression): TextResult {
  const writer = new NativeWriter(body, root);
  const { text, diagnostics } = new BodyBuilder().add(writer.elementsOf(body, place)).render();
  return { text, diagnostics: [...writer.problems, ...diagnostics, ...doubts(writer.doubtful)] };
}
