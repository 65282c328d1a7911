import { DiagnosticError } from "../../diagnostics/diagnostic.js";
import { Source, type Span, spanOf } from "../../diagnostics/source.js";
import { type Body, makeAttribute } from "../../syntax/body.js";
import { readTemplate } from "../../syntax/parse-expression.js";
import { ungrouped } from "../../syntax/static.js";
import { NativeSplicer } from "./native-splicer.js";
import type { Splicer } from "./splicer.js";
import { applySplices, type Splice } from "./splices.js";

/** A body whose one attribute has no name, and the template's expression as its value. */
function bodyOf(source: Source): Body {
  const { expression, diagnostics } = readTemplate(source);
  if (!expression) throw new DiagnosticError(...diagnostics);
  const inner = ungrouped(expression);
  return {
    kind: "body",
    source,
    start: 0,
    end: source.text.length,
    items: [makeAttribute(inner, "", inner.start, inner)],
  };
}

/** The changes to the native expression in a JSON string such as `"${merge(var.tags, {})}"`. */
export class TemplateSplicer extends NativeSplicer {
  /** @param source The string's content, without JSON's escapes. */
  constructor(source: Source) {
    super(bodyOf(new Source(source.name, source.text, "native", source.embedding)));
  }

  /** The stretch that differs, so that the rest of the string keeps its escapes. */
  change(): { readonly at: Span; readonly text: string } {
    const { source } = this.body;
    const before = Array.from(source.text);
    const after = Array.from(this.text());
    let start = 0;
    while (start < before.length && before[start] === after[start]) start++;
    while (before.length > start && after.length > start && before.at(-1) === after.at(-1)) {
      before.pop();
      after.pop();
    }
    const at = spanOf(source, before.slice(0, start).join("").length, before.join("").length);
    return { at, text: after.slice(start).join("") };
  }

  protected override reopened(text: string): Splicer {
    return new TemplateSplicer(new Source(this.body.source.name, text));
  }

  protected override apply(splices: readonly Splice[]): string {
    return applySplices(this.body.source.text, splices);
  }
}
