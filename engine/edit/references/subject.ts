// What a rename or a deletion takes a name from.

import type { Node } from "../../../query/tree/node.js";
import type { Block } from "../../../src/syntax/body.js";
import type { Dialect } from "../../../workspace/dialects/dialect.js";
import { declarationKey, memberKey } from "../../../workspace/graph/declarations.js";

/** Something that other places may name. It is plain data, so it keeps no file in memory. */
export interface Subject {
  /** `member` is an attribute of a block such as `locals`, and `setting` a top-level attribute. */
  readonly form: "block" | "member" | "setting";
  /** That of the block, or of the block around a member. */
  readonly type: string;
  readonly labels: readonly string[];
  readonly name: string;
  /** As references and messages spell it: `var.size`, `aws_vpc.main`, `output.id`. */
  readonly key: string;
  /** Whether other files give it a value. */
  readonly isVariable: boolean;
}

export function blockSubject({ type, labels }: Pick<Block, "type" | "labels">, dialect: Dialect): Subject {
  const key = declarationKey({ type, labels }, dialect) ?? [type, ...labels].join(".");
  return { form: "block", type, labels, name: labels.at(-1) as string, key, isVariable: type === "variable" };
}

/** Undefined for a node that no reference can name. */
export function subjectOf(node: Node, dialect: Dialect): Subject | undefined {
  const { parent } = node;
  const holder = parent?.kind === "block" && parent.parent.kind === "document" ? parent.block : undefined;
  if (node.kind === "block") {
    const isDeclaration = parent?.kind === "document" || (holder?.type === "check" && node.block.type === "data");
    return isDeclaration && node.block.labels.length > 0 ? blockSubject(node.block, dialect) : undefined;
  }
  if (node.kind !== "attribute" || typeof node.key !== "string") return undefined;
  const name = node.key;
  if (parent?.kind === "document" && !dialect.moduleFiles)
    return { form: "setting", type: "", labels: [], name, key: name, isVariable: false };
  if (!holder) return undefined;
  const key = holder.type === "locals" ? `local.${name}` : memberKey(holder, name, dialect);
  if (key === undefined) return undefined;
  return { form: "member", type: holder.type, labels: [], name, key, isVariable: key.startsWith("var.") };
}
