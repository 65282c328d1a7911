// Edits in override files, where Terraform refuses some items, and lets others replace more than they say.

import type { BlockNode } from "../../query/tree/body-nodes.js";
import { documentOf, type Node } from "../../query/tree/node.js";
import { type Diagnostic, warning } from "../../src/diagnostics/diagnostic.js";
import { placeOf, Source } from "../../src/diagnostics/source.js";
import { collecting, report } from "../../src/eval/cell.js";
import { readSource } from "../../src/read.js";
import { type Block, type Body, blocksOf, headerText, nameOf } from "../../src/syntax/body.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isInput } from "./create-where.js";

const REFUSED_NAMES = ["depends_on", "precondition", "postcondition", "validation"];

const hasItem = ({ items }: Body, name: string): boolean =>
  items.some((item) => (isDynamic(item) ? item.labels[0] : nameOf(item)) === name);

/** The block that an override is merged into, if its file is among the input. */
function baseAmongInput(top: BlockNode, workspace: Workspace): Block | undefined {
  const { name } = top.block.source;
  const dialect = workspace.dialects.of(name);
  if (!isOverrideFile(dialect, name)) return undefined;
  const isBase = ({ source }: Body): boolean =>
    !isOverrideFile(dialect, source.name) && isInput(source.name, workspace);
  const bases = collecting(() => documentOf(top)?.module().bodies ?? []).result.filter(isBase);
  return bases.flatMap((body) => blocksOf(body)).find((block) => headerText(block) === headerText(top.block));
}

/** What an edit would add to a block. */
export interface NewItem {
  readonly name: string;
  /** Set if it is only a part of what the name stands for: one of several nested blocks, or one key of an object. */
  readonly isPart: boolean;
}

/**
 * A query for a block matches its overrides too. Tells, with a warning, that additions are to go only into the base:
 * because Terraform refuses them in an override, or because there they would replace what the base has.
 */
export function belongInBase(node: Node, additions: readonly NewItem[], workspace: Workspace): boolean {
  const isLifecycle = node.kind === "block" && node.block.type === "lifecycle";
  const top = isLifecycle ? node.parent : node;
  if (top.kind !== "block" || top.parent.kind !== "document") return false;
  const base = baseAmongInput(top, workspace);
  if (!base) return false;
  const refused = additions.find(({ name }) => REFUSED_NAMES.includes(name));
  const replacesBase = ({ name, isPart }: NewItem): boolean =>
    isPart && name !== "lifecycle" && hasItem(base.body, name) && !hasItem(top.body, name);
  const replacing = isLifecycle ? undefined : additions.find(replacesBase);
  if (!refused && !replacing) return false;
  const reason = refused
    ? `Terraform refuses "${refused.name}" in an override`
    : `Here "${replacing?.name}" would replace all that the base has under that name`;
  const detail = `${reason}, so nothing is added to this block. Its base is at ${placeOf(base)}.`;
  report(warning("the-override-is-not-changed", detail, top.block.header[0]));
  return true;
}

/** The faults of merging the override files of a file's module, with some texts in the place of those on the disk. */
function mergeFaults(workspace: Workspace, path: string, textOf: (path: string) => string | undefined): Diagnostic[] {
  const { paths, dialect, shared } = workspace.groups.of(path);
  const parsed = (name: string): Body[] => {
    const text = textOf(name) ?? readSource(workspace.host, name)?.source.text;
    return text === undefined ? [] : [workspace.dialects.parse(new Source(name, text, syntaxOfName(name))).body];
  };
  const { diagnostics } = collecting(() => {
    const files = paths.flatMap(parsed);
    // A file that stands alone is its own base, so that only what no base could allow is refused.
    const bases = shared ? [] : parsed(path);
    dialect.overrides?.merge(
      [...bases, ...files],
      (body) => !bases.includes(body) && isOverrideFile(dialect, body.source.name),
    );
  });
  return diagnostics.filter(({ code, range }) => code === "invalid-override" && range?.file === path);
}

/** Reports what an edit would put into an override file that Terraform refuses there. */
export function checkOverride(
  workspace: Workspace,
  path: string,
  before: string,
  editedText: (path: string) => string | undefined,
): void {
  if (!isOverrideFile(workspace.dialects.of(path), path)) return;
  const faults = mergeFaults(workspace, path, editedText);
  if (faults.length === 0) return;
  const known = mergeFaults(workspace, path, (name) => (name === path ? before : undefined)).map(
    ({ detail }) => detail,
  );
  for (const fault of faults) {
    const index = known.indexOf(fault.detail);
    if (index >= 0) known.splice(index, 1);
    else report({ ...fault, detail: `In the edited text of ${path}: ${fault.detail}` });
  }
}
