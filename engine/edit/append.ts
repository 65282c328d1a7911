import { addressOf } from "../../query/tree/address.js";
import type { BlockNode } from "../../query/tree/body-nodes.js";
import { isBodyNode } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { once } from "../../src/base/lazy.js";
import { DiagnosticError, error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { Source, spanOf, textOf } from "../../src/diagnostics/source.js";
import type { Block } from "../../src/syntax/body.js";
import { type Body, blocksOf } from "../../src/syntax/body.js";
import { lineComment } from "../../src/syntax/comments.js";
import type { Expression, ObjectConstructor } from "../../src/syntax/expression.js";
import { readBody } from "../../src/syntax/parse.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { ungrouped } from "../../src/syntax/static.js";
import { preview } from "../../src/values/json.js";
import { layOut } from "../../src/write/format.js";
import type { Addition } from "../../src/write/splice/insert.js";
import { type Container, keyName } from "../../src/write/splice/outline.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import { COMPUTED, computedValue, excerpt } from "../../transforms/overlay/find-value.js";
import { typedText } from "../../transforms/overlay/overlay.js";
import { type CollectionKind, canWrap, type Extension, extend, takesMore, type WrapOptions } from "./calls/extend.js";
import { withElements } from "./calls/extensions.js";
import { replacementDoubt } from "./calls/rivals.js";
import { type Editor, eachMatch } from "./editor.js";
import { argumentSource, VALUE } from "./new-value.js";
import { belongInBase, type NewItem } from "./overrides.js";
import { checkKeyIsFree, draftOf, innerMemberOf, refusal } from "./place.js";

function asItems(source: Source): Body {
  const { diagnostics } = readBody(source);
  if (hasErrors(diagnostics)) throw new DiagnosticError(...diagnostics);
  return readBody(new Source(VALUE, layOut(source.text))).body;
}

function expressionIn(source: Source): Expression {
  const { expression, diagnostics } = readExpression(source);
  if (!expression) throw new DiagnosticError(...diagnostics);
  return expression;
}

/** The items of an object, with or without its braces. */
function asEntries(parent: Source): ObjectConstructor {
  const { text } = parent;
  const parentOffset = (offset: number): number => Math.max(0, Math.min(offset - 2, text.length - 1));
  const source = /^\s*\{/.test(text) ? parent : new Source(VALUE, `{\n${text}}`, "native", { parent, parentOffset });
  if (expressionIn(source).kind === "object")
    return expressionIn(new Source(VALUE, layOut(source.text))) as ObjectConstructor;
  throw new DiagnosticError(error("invalid-items", "An object takes items: key = value.", spanOf(parent, 0)));
}

function asElement(source: Source): Addition {
  const expression = expressionIn(source);
  const comment = lineComment(expression);
  return { text: typedText(expression, undefined), comment: comment && textOf(comment) };
}

function parses(read: () => unknown): boolean {
  try {
    read();
    return true;
  } catch (thrown) {
    if (thrown instanceof DiagnosticError) return false;
    throw thrown;
  }
}

const takesLifecycle = ({ source: { schema }, type }: Block): boolean =>
  !schema.guessed && (schema.blocks.get(type)?.body.blocks.has("lifecycle") ?? false);

/** Terraform takes one `lifecycle` block in a top-level block. */
function checkLifecycle({ block, parent }: BlockNode, added: Body): void {
  if (parent.kind !== "document" || !takesLifecycle(block)) return;
  const [old] = blocksOf(block.body, "lifecycle");
  if (!old || blocksOf(added, "lifecycle").length === 0) return;
  const detail = "There is a lifecycle block already, and Terraform takes only one. To add to it, use set --create.";
  throw new DiagnosticError(error("duplicate-name", detail, old.header[0]));
}

const withItems = (entries: ObjectConstructor): Extension => ({
  kind: "object",
  addTo: (splicer, written) => splicer.addEntries(splicer.outline.containerOf(written) as Container, entries),
  alone: () => {
    const [only, more] = entries.items;
    const isPlain = only && !more && entries.source.comments.length === 0;
    const line = isPlain ? entries.source.text.slice(only.key.start, only.value.end) : "\n";
    return line.includes("\n") ? textOf(entries) : `{ ${line} }`;
  },
});

/** The argument of `append`, which is read as each match needs it: as a body's items, as an object's, or as one element. */
class AppendedText {
  readonly items = once(() => asItems(argumentSource(this.hcl)));
  readonly entries = once(() => asEntries(argumentSource(this.hcl)));
  readonly element = once(() => asElement(argumentSource(this.hcl)));

  constructor(private readonly hcl: string) {}

  /** Text that is none of the three is an error even without a match, told as what it most looks like. */
  check(): void {
    if (this.hcl.trim() === "") throw new DiagnosticError(error("nothing-to-append", "The HCL is empty."));
    if ([this.items, this.entries, this.element].some(parses)) return;
    const looksLikeItem = /^\s*[\w-]+\s*[={"]/.test(this.hcl);
    if (looksLikeItem) this.items();
    else this.element();
  }

  /** Where a computed value may be an object or a list, the text tells which. */
  kindFor(node: ValueNode, { wrap }: WrapOptions): CollectionKind | undefined {
    const kinds: CollectionKind[] = parses(this.element) ? ["tuple", "object"] : ["object", "tuple"];
    return kinds.find((kind) => takesMore(node, kind)) ?? kinds.find((kind) => wrap && canWrap(node, kind));
  }
}

/** The items of a new `lifecycle` block count too, as an override merges that item by item. */
function newItemsIn({ items }: Body): NewItem[] {
  return items.flatMap((item) => {
    if (item.kind === "attribute") return { name: item.name, isPart: false };
    return item.type === "lifecycle"
      ? newItemsIn(item.body)
      : { name: isDynamic(item) ? (item.labels[0] as string) : item.type, isPart: true };
  });
}

function refusalFor(node: ValueNode): DiagnosticError {
  const old = node.attribute?.expression as Expression;
  const form = ungrouped(old);
  if (form.kind === "literal") {
    const detail = `${addressOf(node)} is ${preview(form.value)}, and only a block, an object or a list takes more.`;
    return refusal("cannot-append-to-this", detail, node);
  }
  if (!canWrap(node, "object") && !canWrap(node, "tuple")) return computedValue(old);
  const detail = `The value comes from ${excerpt(old)}, so it is not written here. --wrap puts concat() or merge() around it.`;
  return new DiagnosticError(error(COMPUTED, detail, old));
}

export function appender(hcl: string, options: WrapOptions = {}): Editor {
  const text = new AppendedText(hcl);
  text.check();
  return eachMatch((node, { drafts, workspace }) => {
    const draft = draftOf(node, drafts);
    if (isBodyNode(node)) {
      if (belongInBase(node, newItemsIn(text.items()), workspace)) return undefined;
      if (node.kind === "block") checkLifecycle(node, text.items());
      if (draft.isNew(node.body, "body")) draft.splicer.addItems(node.body, text.items());
      return undefined;
    }
    const member = innerMemberOf(node, draft);
    const doubt = replacementDoubt(node);
    if (doubt) return doubt;
    const kind = text.kindFor(node, options);
    if (!kind) throw refusalFor(node);
    if (kind === "object") for (const { key } of text.entries().items) checkKeyIsFree(node, keyName(key));
    if (draft.isNew(member))
      extend(node, draft, kind === "object" ? withItems(text.entries()) : withElements([text.element()]));
    return undefined;
  });
}
