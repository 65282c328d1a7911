// The ignore comments of a file, each with the text that it covers. Every tool has its own rule for that.

import { entryOf } from "../../../src/base/lazy.js";
import { Source, type Span, spanOf, textOf } from "../../../src/diagnostics/source.js";
import type { Body } from "../../../src/syntax/body.js";
import { allComments, commentText, leadComments, startsLine } from "../../../src/syntax/comments.js";
import { readBody } from "../../../src/syntax/parse.js";
import { type Directive, directivesIn } from "./directives.js";
import { SpanIndex } from "./span-index.js";
import { type Target, targetsIn } from "./targets.js";

export interface IgnoreComment extends Directive {
  /** The whole comment. */
  readonly at: Span;
  /** Empty if it stands in a place where it has no effect. */
  readonly covers: readonly Span[];
}

type IsName = (word: string) => boolean;

/** A directive, and the line of the file that it stands on. */
interface Placed {
  readonly directive: Directive;
  readonly at: Span;
  readonly line: number;
}

/** What JSON has for a comment. */
const JSON_COMMENT = /"\/\/"\s*:\s*("(?:[^"\\]|\\.)*")/g;

const wholeOf = (source: Source): Span => spanOf(source, 0, source.text.length + 1);

function jsonComments(source: Source, targets: readonly Target[], isName: IsName): IgnoreComment[] {
  const enclosing = new SpanIndex<Target>();
  for (const target of targets) enclosing.add(target.node, target);
  return [...source.text.matchAll(JSON_COMMENT)].flatMap(({ 0: written, 1: string, index }) => {
    const at = spanOf(source, index, index + written.length);
    const directives = stringIn(string as string)
      .split("\n")
      .flatMap((line) => directivesIn(line, isName));
    // Of the other tools' directives, only TFLint's for a file has a form in JSON.
    const valid = directives.filter(({ tool, isForFile }) => tool === "hclq" || isForFile);
    return valid.map((directive) => {
      const around = enclosing.at(index).findLast(({ node }) => node.start < index);
      if (directive.isForFile) return { ...directive, at, covers: [wholeOf(source)] };
      return { ...directive, at, covers: around ? [around.covers] : [] };
    });
  });
}

/** The pattern may also match across the quotes of other strings, which gives text that is no JSON. */
function stringIn(json: string): string {
  try {
    return JSON.parse(json) as string;
  } catch {
    return "";
  }
}

function placedIn(source: Source, isName: IsName): Placed[] {
  return allComments(source).flatMap((at) => {
    // `commentText` drops the empty lines at the start of a block comment.
    const dropped = /^\/\*[\s*]*/.exec(textOf(at))?.[0].match(/\n/g)?.length ?? 0;
    const first = source.lineAt(at.start) + dropped;
    return commentText(at)
      .split("\n")
      .flatMap((text, index) =>
        directivesIn(text, isName).map((directive) => ({ directive, at, line: first + index })),
      );
  });
}

/** Says what the comments of one file in native syntax cover. */
class Coverage {
  /** By the line that they start on. */
  private readonly targets = new Map<number, Target[]>();
  /** By the start of a comment that stands directly above a node. */
  private readonly below = new Map<number, Span>();
  /** The lines that hold only a comment of Trivy's. */
  private readonly trivyLines = new Set<number>();
  private readonly topLevel = new SpanIndex<Span>();

  constructor(body: Body, targets: readonly Target[], placed: readonly Placed[]) {
    const { source } = body;
    for (const item of body.items) this.topLevel.add(item, item);
    for (const target of targets) {
      const { node, covers } = target;
      entryOf(this.targets, source.lineAt(node.start), () => []).push(target);
      const comments = leadComments(node);
      // From the first comment on, so that one at the top of a file also covers the document.
      const start = Math.min(covers.start, comments[0]?.start ?? covers.start);
      for (const comment of comments) this.below.set(comment.start, spanOf(source, start, covers.end));
    }
    for (const { directive, at, line } of placed) {
      if (directive.tool === "trivy" && startsLine(source, at.start)) this.trivyLines.add(line);
    }
  }

  of({ directive, at, line }: Placed): Span[] {
    const { source } = at;
    switch (directive.tool) {
      case "hclq":
        return directive.isForFile ? [wholeOf(source)] : this.ofOwn(at);
      case "checkov":
        return this.topLevel.at(at.start);
      case "trivy":
        return this.ofTrivy(line);
      case "tflint":
        if (directive.isForFile) return at.start === source.firstOffset ? [wholeOf(source)] : [];
        return [spanOf(source, source.lineStart(line), source.lineEnd(line + 1))];
    }
  }

  private startingOn(line: number): Span[] {
    return (this.targets.get(line) ?? []).map(({ covers }) => covers);
  }

  /** The node below it, or else those that start before it on its line. */
  private ofOwn({ source, start }: Span): Span[] {
    const below = this.below.get(start);
    return below ? [below] : this.startingOn(source.lineAt(start)).filter((span) => span.start < start);
  }

  /** The nodes that start on its line, and on the next one that is not another such comment. */
  private ofTrivy(line: number): Span[] {
    let next = line + 1;
    while (this.trivyLines.has(next)) next++;
    return [...this.startingOn(line), ...this.startingOn(next)];
  }
}

/** The file is parsed anew, as a transformed body may lack the nodes. */
export function ignoreCommentsIn({ name, text, syntax, schema }: Source, isName: IsName): IgnoreComment[] {
  const source = new Source(name, text, syntax);
  const { body } = readBody(source, schema);
  const targets = targetsIn(body);
  if (syntax === "json") return jsonComments(source, targets, isName);
  const placed = placedIn(source, isName);
  const coverage = new Coverage(body, targets, placed);
  return placed.map((each) => ({ ...each.directive, at: each.at, covers: coverage.of(each) }));
}
