import { addressOf } from "../../query/tree/address.js";
import type { BlockNode } from "../../query/tree/body-nodes.js";
import { isBodyNode } from "../../query/tree/node.js";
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
import { computedValue } from "../../transforms/overlay/find-value.js";
import { typedText } from "../../transforms/overlay/overlay.js";
import { type Editor, eachMatch } from "./editor.js";
import { argumentSource, VALUE } from "./new-value.js";
import { draftOf, memberOf, refusal } from "./place.js";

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

/** The text is read as each match needs it: as a body's items, as an object's, or as one element. */
export function appender(hcl: string): Editor {
  if (hcl.trim() === "") throw new DiagnosticError(error("nothing-to-append", "The HCL is empty."));
  const items = once(() => asItems(argumentSource(hcl)));
  const entries = once(() => asEntries(argumentSource(hcl)));
  const element = once(() => asElement(argumentSource(hcl)));
  // Text that is nothing of the three is an error even without a match, told as what it most looks like.
  if (![items, entries, element].some(parses)) (/^\s*[\w-]+\s*[={"]/.test(hcl) ? items : element)();
  return eachMatch((node, { drafts }) => {
    const draft = draftOf(node, drafts);
    const { splicer } = draft;
    if (isBodyNode(node)) {
      if (node.kind === "block") checkLifecycle(node, items());
      if (draft.isNew(node.body, "body")) splicer.addItems(node.body, items());
      return undefined;
    }
    const member = memberOf(node, draft);
    const container = splicer.outline.containerOf(member.value as Expression);
    if (!container) {
      const old = node.attribute?.expression as Expression;
      const plain = ungrouped(old);
      if (plain.kind !== "literal") throw computedValue(old);
      const detail = `${addressOf(node)} is ${preview(plain.value)}, and only a block, an object or a list takes more.`;
      throw refusal("cannot-append-to-this", detail, node);
    }
    if (!draft.isNew(member)) return undefined;
    if (container.kind === "list") splicer.addElement(container, element());
    else splicer.addEntries(container, entries());
    return undefined;
  });
}
