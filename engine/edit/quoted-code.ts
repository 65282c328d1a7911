// The warning for `set ids '["a"]'`, which writes a string where a list was meant.

import type { ValueNode } from "../../query/tree/value-node.js";
import { once } from "../../src/base/lazy.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import { leadingReference } from "../../src/syntax/references.js";
import { ungrouped } from "../../src/syntax/static.js";
import { excerpt } from "../../transforms/overlay/find-value.js";
import { encodingOf } from "./calls/kinds.js";

/** How references start, as host names and file names rarely do. A resource's type has an underscore. */
const REFERENCE_ROOT = /^(?:var|local|module|data|each|count|path|self|terraform|dependency|include|[a-z]+_\w+)$/;

/** What a text spells, if that is code and could take the place of an old expression. */
function codeIn(spelled: Expression, old: Expression): string | undefined {
  if (spelled.kind === "tuple") return "a list";
  if (spelled.kind === "object") return "an object";
  if (spelled.kind === "for" || spelled.kind === "call") return "an expression";
  const reference = leadingReference(spelled);
  if (!reference) return undefined;
  if (spelled.kind === "variable") return old.kind === "variable" ? "a reference" : undefined;
  const { name } = reference.root;
  return REFERENCE_ROOT.test(name) || name === leadingReference(old)?.root.name ? "a reference" : undefined;
}

/** Gives a function to call for each node that gets the text as a string. It warns once. */
export function quotedCodeWarner(text: string): (node: ValueNode) => void {
  const code = /^\$\{(.*)\}$/s.exec(text)?.[1] ?? text;
  const parsed = once(() => readExpression(new Source("", `${code}\n`)).expression);
  let hasWarned = false;
  return ({ attribute }) => {
    const old = attribute && ungrouped(attribute.expression);
    if (hasWarned || !old || old.kind === "literal" || old.kind === "template" || encodingOf(old)) return;
    const spelled = parsed();
    const what = spelled && codeIn(ungrouped(spelled), old);
    if (!what) return;
    hasWarned = true;
    const detail = `The new value spells ${what}, but it replaces ${excerpt(old)} as a string in quotes. To write it as HCL, use --expr.`;
    report(warning("the-value-is-a-string", detail, attribute));
  };
}
