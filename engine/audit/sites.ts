// The places of results, as plain data.

import { anchorOf, type Node } from "../../query/tree/node.js";
import type { Host } from "../../src/base/host.js";
import { entryOf, once } from "../../src/base/lazy.js";
import { isWithin, relativePath } from "../../src/base/paths.js";
import { headerSpan } from "../../src/decode/content.js";
import { type Snippet, snippetOf } from "../../src/diagnostics/diagnostic.js";
import { inFile, type Position, rangeOf, Source, type Span, spanOf } from "../../src/diagnostics/source.js";
import type { Block } from "../../src/syntax/body.js";
import { localSource } from "../../workspace/graph/module-sources.js";
import { callsTo } from "./evidence.js";
import type { Site } from "./report.js";
import { withoutLiteralSecrets } from "./secret-forms.js";
import type { Secrets } from "./secrets.js";

/** Only the marked text. The rest of its line may hold a secret. */
export function ownText(snippet: Snippet): Snippet {
  const code = snippet.code.slice(snippet.start, snippet.end);
  return { ...snippet, code, start: 0, end: code.length };
}

function headerOf(block: Block): Span {
  const { source, start } = block;
  return spanOf(source, start, Math.max(start, headerSpan(block).end));
}

function markOf(result: Node): Span | undefined {
  const node = anchorOf(result);
  if (node.kind === "document") return spanOf(node.span.source, node.span.start);
  return node.kind === "block" ? headerOf(node.block) : node.span && inFile(node.span);
}

/** The call that brings a node's module in from outside the repository, if one does. */
export const downloadingCall = (node: Node): Block | undefined =>
  callsTo(node).find((call) => localSource(call, ".") === undefined);

/** Gives one object for each place, however many instances and calls have a result there. */
export class Sites {
  private readonly sites = new Map<string, Site>();
  private readonly paths = new Map<string, string>();
  private readonly here = once(() => this.host.realPath("."));

  constructor(
    private readonly host: Host,
    private readonly secrets: Secrets | undefined,
  ) {}

  /** Undefined for a result that has no place. */
  of(result: Node): Site | undefined {
    const mark = markOf(result);
    return mark && this.at(mark);
  }

  /** For a result in a downloaded module, the place of the call. In a generated file, that of the block which generates it. */
  ofCall(result: Node): Site | undefined {
    const call = downloadingCall(result);
    const place = call ? headerOf(call) : markOf(result);
    const maker = place?.source.generatedAt ?? (call && place);
    return maker && this.at(maker);
  }

  startOf(file: string): Site {
    return this.at(spanOf(new Source(file, ""), 0));
  }

  at(span: Span): Site {
    return entryOf(this.sites, `${span.start} ${span.end} ${span.source.name}`, () => this.make(span));
  }

  /** See `Site.path`. */
  pathOf(file: string): string {
    return entryOf(this.paths, file, () => {
      const real = this.host.realPath(file);
      return isWithin(real, this.here()) ? relativePath(this.here(), real) : real;
    });
  }

  /** A copy, as a slice of a file's text would keep all of it in memory. */
  private make(span: Span): Site {
    const range = rangeOf(span);
    const columnOf = ({ line, offset }: Position): number => offset - span.source.lineStart(line) + 1;
    const own = ownText(this.secrets?.concealSnippet(snippetOf(span), range) ?? snippetOf(span));
    const code = this.secrets ? withoutLiteralSecrets(own.code) : own.code;
    const snippet = { ...own, code, end: code.length };
    const path = this.pathOf(range.file);
    return structuredClone({ range, path, snippet, units: [columnOf(range.start), columnOf(range.end)] });
  }
}
