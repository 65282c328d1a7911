// How `rename` is told its name, and the names that it refuses.

import type { Program } from "../../query/language/compile.js";
import type { QueryContext } from "../../query/match/context.js";
import { evaluateOn } from "../../query/match/evaluator.js";
import { addressOf } from "../../query/tree/address.js";
import type { BlockNode } from "../../query/tree/body-nodes.js";
import type { Node } from "../../query/tree/node.js";
import { entryOf } from "../../src/base/lazy.js";
import { normalize } from "../../src/base/unicode.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { report } from "../../src/eval/cell.js";
import { type Block, type Body, blocksOf, headerText } from "../../src/syntax/body.js";
import { isIdentifier } from "../../src/syntax/identifier.js";
import type { Cause } from "../../src/values/cause.js";
import { convert } from "../../src/values/convert.js";
import { preview } from "../../src/values/json.js";
import { STRING } from "../../src/values/types.js";
import { unknownIn } from "../../src/values/value.js";
import { quote } from "../../src/write/value-text.js";
import { compileExpression } from "./argument.js";
import { refusal } from "./place.js";

/** One name for all matches, or a function that gives each its own, or the cause of one that is not known. */
export type NameSource = string | ((node: Node, context: QueryContext) => string | Cause);

/** An expression of the query language, on each match. */
export function computedName(text: string, args: Program["args"]): NameSource {
  const expression = compileExpression("<name>", text, args);
  return (node, context) => {
    const { value, doubt } = evaluateOn(context, expression, node);
    const name = doubt ?? unknownIn(value)?.cause ?? convert(value, STRING);
    if (typeof name === "string" || (typeof name === "object" && "reason" in name)) return name;
    const detail = `For ${addressOf(node)} the expression gives ${preview(value)}, and a name is a string. The old name is @name.`;
    throw refusal("invalid-name", detail, node);
  };
}

/** @param isReferred Whether references must be able to spell it. */
export function checkedName(text: string, isReferred: boolean, node?: Node): string {
  const name = normalize(text);
  if (name === "") throw new DiagnosticError(error("invalid-name", "The new name is empty.", node?.span));
  if (!isReferred || isIdentifier(name)) return name;
  const detail = `No reference can spell ${quote(name)}. A name starts with a letter or "_", and goes on with those, digits or "-".`;
  throw new DiagnosticError(error("invalid-name", detail, node?.span));
}

/** Block types whose label tells a kind, and does not name the block. */
const KIND_LABELS = new Set(["provider", "provisioner", "post-processor", "dynamic"]);

/** Refuses a header that a sibling has once all blocks are renamed, so that two may swap their names. */
export class HeaderCheck {
  private readonly renames = new Map<Body, Map<Block, string>>();

  /** @param keepsApart Whether blocks with different headers must not be given the same. */
  constructor(private readonly keepsApart: boolean) {}

  add({ block, parent }: BlockNode, name: string): void {
    if (block.labels.length === 0 || KIND_LABELS.has(block.type)) return;
    const header = headerText({ type: block.type, labels: block.labels.with(-1, name) });
    entryOf(this.renames, parent.body, () => new Map()).set(block, header);
  }

  /** Reports the clashes so far, and forgets their files. */
  flush(): void {
    for (const [body, headers] of this.renames) {
      const staying = blocksOf(body).filter((block) => !headers.has(block));
      const taken = new Map(staying.map((block) => [headerText(block), block]));
      for (const [block, header] of headers) {
        const other = taken.get(header);
        if (other && headerText(other) !== headerText(block)) {
          const detail = headers.has(other)
            ? `This block and another would both become ${header}.`
            : `There is a ${header} already.`;
          report(error("duplicate-name", detail, other.header.at(-1)));
        } else if (this.keepsApart) taken.set(header, block);
      }
    }
    this.renames.clear();
  }
}
