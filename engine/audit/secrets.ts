// The value of a sensitive output, and the default of a sensitive variable, stay out of an audit's report, which ends up
// in logs and pull requests. Rules still see them, so hiding one hides no finding.

import type { SecretTracker } from "../../query/match/context.js";
import type { BlockNode, DocumentNode } from "../../query/tree/body-nodes.js";
import { anchorOf, isBodyNode, type Node } from "../../query/tree/node.js";
import { decodeText } from "../../src/base/encoding.js";
import { entryOf } from "../../src/base/lazy.js";
import type { Diagnostic, Snippet } from "../../src/diagnostics/diagnostic.js";
import { inFile, type Range, type Span } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import { type Block, type Body, blocksOf, findAttribute } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import { secrecy } from "../../workspace/scope/variables.js";
import type { Workspace } from "../../workspace/workspace.js";

/** What a report shows in the place of a secret. */
export const CONCEALED = "(sensitive)";

/** For each type of block that can be marked as sensitive, the attribute that then holds a secret. */
const SECRET_ATTRIBUTES = new Map([
  ["output", "value"],
  ["variable", "default"],
]);

/** JSON may spell either word with an escape. */
const MAY_MARK_SECRET = /sensitive|ephemeral|\\u/;

const NAMING_FACTS: readonly unknown[] = ["name", "address", "comment", "line_comment", "refs"];

/** Where a secret is written in a file. */
interface Stretch {
  readonly start: number;
  readonly end: number;
  /** `output.password` */
  readonly name: string;
}

const nameOf = ({ type, labels }: Block): string => [type, ...labels].join(".");

const declarationsIn = (bodies: readonly Body[]): Block[] =>
  bodies.flatMap((body) => blocksOf(body)).filter(({ type }) => SECRET_ATTRIBUTES.has(type));

export class Secrets implements SecretTracker {
  /** The names of the sensitive blocks of each module, by its `scopeKey`. */
  private readonly namesByModule = new WeakMap<object, ReadonlySet<string>>();
  /** By file, and then by where they start. */
  private readonly stretches = new Map<string, Map<number, Stretch>>();
  private readonly marked = new WeakSet<Node>();
  /** The computed objects that have a marked part. */
  private readonly holders = new WeakSet<Node>();

  constructor(private readonly workspace: Workspace) {}

  /** Finds the secrets of a document's module, and gives whether it has any. */
  enter(document: DocumentNode): boolean {
    return this.namesIn(document).size > 0;
  }

  mark(node: Node): void {
    this.marked.add(node);
    if (node.kind === "attribute" && node.parent) this.holders.add(node.parent);
  }

  reveals(node: Node): boolean {
    if (node.kind === "document") return node.children.some((child) => this.reveals(child));
    if (node.kind === "block") return this.isSensitive(node);
    return this.holders.has(node) || this.liesInSecret(node);
  }

  /** The node whose address stands for a result. Inside a secret that is the attribute, as keys may be secret too. */
  addressable(result: Node): Node {
    for (let node: Node | undefined = result; node; node = node.parent) {
      if (this.isSecretAttribute(node)) return node === result.parent && result.kind === "fact" ? result : node;
    }
    return result;
  }

  /** A cause that lies in a secret's expression is named after the secret, as its own subject quotes that expression. */
  concealCause(cause: Cause): Cause {
    const stretch = cause.at && this.stretchAt(cause.at);
    return stretch ? { ...cause, subject: `a part of ${stretch.name}` } : cause;
  }

  /** A line without the secrets in it. `range` is what the snippet marks. */
  concealSnippet(snippet: Snippet, range: Range): Snippet {
    const offset = range.start.offset - snippet.start;
    const stretches = [...(this.stretches.get(range.file)?.values() ?? [])].sort((a, b) => b.start - a.start);
    let { code, start, end } = snippet;
    // From the end, so that the offsets of the earlier ones stay as they are.
    for (const stretch of stretches) {
      const from = Math.max(0, stretch.start - offset);
      const to = Math.min(snippet.code.length, stretch.end - offset);
      if (from >= to) continue;
      const shift = CONCEALED.length - (to - from);
      code = code.slice(0, from) + CONCEALED + code.slice(to);
      if (start > from) start = start < to ? from : start + shift;
      if (end > from) end = Math.max(end, to) + shift;
    }
    return { ...snippet, code, start, end };
  }

  concealDiagnostic(diagnostic: Diagnostic): Diagnostic {
    const { snippet, ...rest } = diagnostic;
    const { range } = diagnostic;
    if (!range || !snippet) return diagnostic;
    const stretch = this.stretchIn(range.file, range.start.offset);
    if (!stretch) return { ...rest, snippet: this.concealSnippet(snippet, range) };
    return { ...rest, detail: `It lies in ${stretch.name}, which is sensitive. Pass --show-sensitive to see more.` };
  }

  private stretchAt(span: Span): Stretch | undefined {
    const { source, start } = inFile(span);
    return this.stretchIn(source.name, start);
  }

  private stretchIn(file: string, offset: number): Stretch | undefined {
    const stretches = this.stretches.get(file)?.values() ?? [];
    return [...stretches].find(({ start, end }) => start <= offset && offset < end);
  }

  private liesInSecret(node: Node): boolean {
    const { parent } = node;
    if (this.marked.has(node) || this.isSecretAttribute(node)) return true;
    if (!parent || isBodyNode(node)) return false;
    if (node.kind === "fact") return this.factReveals(node.key, parent);
    // A computed value is marked if it read a secret. The exception is a block's own `{ type, labels, body }`.
    if (node.kind === "value") return parent.kind === "block" && parent.listed === node.value && this.reveals(parent);
    return this.liesInSecret(parent);
  }

  private factReveals(fact: string | number | undefined, subject: Node): boolean {
    if (fact === "value" || fact === "source") return this.reveals(subject);
    const isPartOfSecret = ({ kind, parent }: Node): boolean =>
      (kind === "attribute" || kind === "element") && parent !== undefined && this.liesInSecret(parent);
    return NAMING_FACTS.includes(fact) && (isPartOfSecret(subject) || isPartOfSecret(anchorOf(subject)));
  }

  private isSecretAttribute(node: Node): boolean {
    const { parent } = node;
    if (node.kind !== "attribute" || parent?.kind !== "block") return false;
    return SECRET_ATTRIBUTES.get(parent.block.type) === node.key && this.isSensitive(parent);
  }

  private isSensitive({ block, parent }: BlockNode): boolean {
    return SECRET_ATTRIBUTES.has(block.type) && parent.kind === "document" && this.namesIn(parent).has(nameOf(block));
  }

  private namesIn(document: DocumentNode): ReadonlySet<string> {
    // The faults of these files and attributes are reported where the audit itself comes to them.
    const find = (): Set<string> => collecting(() => this.findSecrets(this.bodiesBeside(document))).result;
    return entryOf(this.namesByModule, document.scopeKey(), find);
  }

  /** An override in another file may be what makes a value sensitive, even where overrides are not merged. */
  private bodiesBeside(document: DocumentNode): readonly Body[] {
    const { workspace } = this;
    if (workspace.has("resolve")) return document.module().bodies;
    const { name, text } = document.body.source;
    const others = workspace.groups.of(name).paths.filter((path) => path !== name);
    // Most modules have no secret, and reading their files a second time is cheaper than parsing them.
    const textOf = (path: string): string => orReport(path, () => decodeText(workspace.host.read(path)).text) ?? "";
    if (![text, ...others.map(textOf)].some((each) => MAY_MARK_SECRET.test(each))) return [];
    return [document.body, ...others.flatMap((path) => workspace.readInput(path) ?? [])];
  }

  private findSecrets(bodies: readonly Body[]): Set<string> {
    const blocks = declarationsIn(bodies);
    const names = new Set(blocks.filter((block) => secrecy(block, "")).map(nameOf));
    if (names.size === 0) return names;
    // A value that an override replaces is still written in its file.
    const written = declarationsIn(bodies.flatMap((body) => body.written ?? []));
    for (const block of [...blocks, ...written]) {
      const attribute = findAttribute(block.body, SECRET_ATTRIBUTES.get(block.type) as string);
      if (!attribute || !names.has(nameOf(block))) continue;
      const { source, start, end } = inFile(attribute.expression);
      // A copy, as a slice of a file's text would keep all of it in memory.
      const stretch = structuredClone({ start, end, name: nameOf(block) });
      entryOf(this.stretches, source.name, () => new Map()).set(start, stretch);
    }
    return names;
  }
}
