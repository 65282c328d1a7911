// `hclq:ignore` comments. Each covers a stretch of its file, so it holds for whatever a transform makes of that text.

import type { DocumentNode } from "../../query/tree/body-nodes.js";
import { anchorOf, type Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { inFile, Source, type Span, spanOf } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { report } from "../../src/eval/cell.js";
import { type Body, blocksOf } from "../../src/syntax/body.js";
import { allComments, commentText, leadComments } from "../../src/syntax/comments.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readBody } from "../../src/syntax/parse.js";
import { ungrouped } from "../../src/syntax/static.js";
import type { Module } from "../../workspace/module.js";

const MARKER = "hclq:ignore";

/** A line of a comment: the marker, then a name in quotes or names joined by commas, then any reason. */
const DIRECTIVE = /^[ \t]*hclq:ignore(?![\w-])[ \t]*(?:"([^"\n]*)"|(\S*))/gm;

/** What JSON has for a comment. */
const JSON_COMMENT = /"\/\/"\s*:\s*("(?:[^"\\]|\\.)*")/g;

/** A written node, and the text that a comment above it speaks for. */
interface Target {
  readonly node: Span;
  readonly covers: Span;
}

function addParts(expression: Expression, targets: Target[]): void {
  const form = ungrouped(expression);
  const add = (first: Expression, value: Expression): void => {
    const node = spanOf(form.source, first.start, value.end);
    targets.push({ node, covers: node });
    addParts(value, targets);
  };
  if (form.source.embedding) return;
  if (form.kind === "tuple") for (const item of form.items) add(item, item);
  if (form.kind === "object") for (const { key, value } of form.items) add(key, value);
}

/** Every node that has a position of its own, each before those inside it. */
function targetsIn(body: Body, targets: Target[] = [], dynamic?: Span): Target[] {
  const contents = dynamic ? blocksOf(body, "content") : [];
  for (const item of body.items) {
    // A generated block has the position of its `dynamic` block, not of its `content`.
    targets.push({ node: item, covers: dynamic && item === contents[0] ? dynamic : item });
    if (item.kind === "attribute") addParts(item.expression, targets);
    else targetsIn(item.body, targets, item.type === "dynamic" ? item : undefined);
  }
  return targets;
}

interface Comment {
  readonly at: Span;
  readonly text: string;
  /** Undefined if it stands above no node. */
  readonly covers: Span | undefined;
}

/** The comments that hold the marker. The file is parsed anew, as a transformed body may lack the nodes. */
function markedComments({ name, text, syntax, schema }: Source): Comment[] {
  const source = new Source(name, text, syntax);
  const { body } = readBody(source, schema);
  const targets = targetsIn(body);
  if (syntax === "json") {
    return [...text.matchAll(JSON_COMMENT)]
      .filter(([written]) => written.includes(MARKER))
      .map(({ 0: written, 1: string, index }) => ({
        at: spanOf(source, index, index + written.length),
        text: JSON.parse(string as string) as string,
        covers: targets.findLast(({ node }) => node.start < index && index < node.end)?.covers,
      }));
  }
  const covered = new Map<number, Span>();
  for (const { node, covers } of targets) {
    const comments = leadComments(node);
    // From the first comment on, so that one at the top of a file also covers the document.
    for (const { start } of comments)
      covered.set(start, spanOf(source, Math.min(covers.start, (comments[0] as Span).start), covers.end));
  }
  return allComments(source).map((at) => ({ at, text: commentText(at), covers: covered.get(at.start) }));
}

/** Where each rule is silenced in one file. */
type Silences = ReadonlyMap<string, readonly Span[]>;

const NONE: Silences = new Map();

export class Ignores {
  private readonly bySource = new WeakMap<Source, Silences>();
  /** The rules that are silenced at a module's call, or at a call that leads to it. */
  private readonly byModule = new WeakMap<Module, ReadonlySet<string>>();

  /** @param names The rules of the run. */
  constructor(
    private readonly names: ReadonlySet<string>,
    private readonly followsCalls: boolean,
  ) {}

  /** Reads a document's comments, and warns of those without effect. Callers come before the modules that they call. */
  enter(document: DocumentNode): void {
    const silences = this.silencesIn(document.body.source);
    if (!this.followsCalls) return;
    const module = document.module();
    const inherited = this.byModule.get(module);
    if (!inherited && silences === NONE) return;
    for (const call of blocksOf(document.body, "module")) {
      const child = call.labels.length === 1 ? module.follow?.(call) : undefined;
      const own = [...silences.keys()].filter((name) => this.silencesAt(name, call));
      if (child && "bodies" in child) this.byModule.set(child, new Set([...(inherited ?? []), ...own]));
    }
  }

  silences(rule: string, result: Node): boolean {
    const anchor = anchorOf(result);
    if (anchor.kind === "document" && this.silencesAt(rule, anchor.span)) return true;
    for (let node: Node | undefined = anchor; node; node = node.parent) {
      if (node.kind === "document") return this.followsCalls && this.byModule.get(node.module())?.has(rule) === true;
      if (this.silencesAt(rule, node.span)) return true;
    }
    return false;
  }

  private silencesAt(rule: string, span: Span | undefined): boolean {
    if (!span) return false;
    const { source, start } = inFile(span);
    const stretches = this.silencesIn(source).get(rule) ?? [];
    return stretches.some((stretch) => stretch.start <= start && start < stretch.end);
  }

  private silencesIn(source: Source): Silences {
    return entryOf(this.bySource, source, () => {
      if (!source.text.includes(MARKER)) return NONE;
      const silences = new Map<string, Span[]>();
      for (const comment of markedComments(source))
        for (const name of this.rulesNamed(comment)) entryOf(silences, name, () => []).push(comment.covers as Span);
      return silences;
    });
  }

  private rulesNamed({ at, text, covers }: Comment): string[] {
    const named = [...text.matchAll(DIRECTIVE)].flatMap(([, quoted, word = ""]) =>
      quoted !== undefined || this.names.has(word) ? [quoted ?? word] : word.replace(/[,:]$/, "").split(","),
    );
    const unknown = named.filter((name) => !this.names.has(name));
    const details = unknown.map((name) =>
      name === ""
        ? `Write ${MARKER} RULE, and then the reason.`
        : `No rule is named "${name}".${didYouMean(name, this.names)}`,
    );
    if (unknown.length > 0) report(warning("the-ignore-comment-names-no-rule", details.join(" "), at));
    if (covers) return named.filter((name) => this.names.has(name));
    const detail =
      at.source.syntax === "json"
        ? "It must stand in the object of the block or attribute that it is for."
        : "It must have a line of its own, directly above a block, an attribute, or a key or element that is not inside a call or another expression.";
    if (named.length > unknown.length) report(warning("the-ignore-comment-has-no-effect", detail, at));
    return [];
  }
}
