// `set --create`: follows the query's last plain steps as far as they exist, and creates the rest as an overlay does.

import type { Program } from "../../query/language/compile.js";
import { matchPath } from "../../query/match/evaluator.js";
import type { Cursor } from "../../query/match/match.js";
import type { BlockNode, DocumentNode } from "../../query/tree/body-nodes.js";
import { isBodyNode, type Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { once } from "../../src/base/lazy.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { findAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { isDynamic, unexpandedCause } from "../../transforms/dynblock/generate.js";
import { knowledgeOf } from "../../transforms/overlay/apply.js";
import {
  findInBody,
  type Knowledge,
  knowledgeInside,
  oneOfEachHeader,
  type Selected,
  SPREAD_TYPES,
  selectBlocks,
  WRONG_LABELS,
} from "../../transforms/overlay/find.js";
import { computedValue, findInValue } from "../../transforms/overlay/find-value.js";
import type { Spot } from "../../transforms/overlay/spot.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import { isOverrideFile } from "../../workspace/dialects/dialect.js";
import type { Dialects } from "../../workspace/dialects/dialects.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";
import { overlayOptions } from "../../workspace/overlays.js";
import type { WrapOptions } from "./calls/extend.js";
import { replacementDoubt } from "./calls/rivals.js";
import { addKey, addsKey, standIn, withWrapHint } from "./create-key.js";
import type { Editing, Editor } from "./editor.js";
import { fill } from "./fill.js";
import type { ValueSource } from "./new-value.js";
import { belongInBase } from "./overrides.js";
import { draftOf, innerMemberOf } from "./place.js";
import { type PlainStep, splitQuery, withoutAddress } from "./plain-steps.js";
import { setter, setValue } from "./set.js";

type Steps = readonly PlainStep[];

const knowledgeAt = (node: DocumentNode | BlockNode, dialects: Dialects): Knowledge =>
  node.kind === "document"
    ? knowledgeOf(node.body, overlayOptions(dialects))
    : knowledgeInside(knowledgeAt(node.parent, dialects), node.block.type);

/** Among several inputs most have nothing to do with the address, so only a file of plain settings gets a new top-level name. */
function fitsAnyInput(dialect: Dialect, [first, ...rest]: Steps): boolean {
  const isBlockType = first?.kind !== "index" && TERRAFORM_FILE.blocks.has(first?.name ?? "");
  return !dialect.moduleFiles && !isBlockType && rest.every(({ kind }) => kind === "key");
}

class Creation {
  private readonly inputs = once(() => new Set(this.editing.workspace.files.map(({ path }) => path)));

  constructor(
    private readonly source: ValueSource,
    private readonly editing: Editing,
    private readonly options: WrapOptions,
  ) {}

  follow(node: Node, steps: Steps): void {
    if (steps.length === 0) this.editing.attempt(node, () => setValue(node, this.source, this.editing));
    else if (isBodyNode(node)) this.inBody(node, steps);
    else this.inValue(node, steps);
  }

  private inBody(node: DocumentNode | BlockNode, steps: Steps): void {
    const { body } = node;
    const name = (steps[0] as PlainStep & { name?: string }).name ?? "";
    const selected = selectBlocks(body, steps);
    const generators = body.items.flatMap((item, index) => (isDynamic(item) && item.labels[0] === name ? index : []));
    for (const index of generators) {
      const dynamic = node.child(index) as BlockNode;
      this.editing.attempt(dynamic, () => unexpandedCause(dynamic.block));
    }
    const spread = node.kind === "document" && SPREAD_TYPES.has(name) && selected.length > 0;
    for (const { position, rest } of spread ? this.holders(node, steps) : selected) {
      this.follow(node.child(position), steps.slice(steps.length - rest.length));
    }
    if (selected.length + generators.length > 0) return;
    const attribute = findAttribute(body, name);
    if (attribute) this.follow(node.child(body.items.indexOf(attribute)), steps.slice(1));
    else if (
      node.kind === "block" ||
      this.isOnlyInput() ||
      fitsAnyInput(this.editing.workspace.dialects.of(body.source.name), steps)
    ) {
      this.create(node, () => findInBody(body, steps, knowledgeAt(node, this.editing.workspace.dialects)));
    }
  }

  /** Of a module's `locals` or `terraform` blocks, the one that holds the name or else the first input's, if it is in this file. */
  private holders(document: DocumentNode, steps: Steps): Selected[] {
    const own = document.body.source.name;
    const rank = (name: string): number =>
      (this.inputs().has(name) ? 0 : 2) + (isOverrideFile(document.module().dialect, name) ? 1 : 0);
    const found = document
      .module()
      .bodies.toSorted((a, b) => rank(a.source.name) - rank(b.source.name))
      .flatMap((body) => selectBlocks(body, steps));
    return oneOfEachHeader(found).filter(({ block }) => block.source.name === own);
  }

  private isOnlyInput(): boolean {
    const { files } = this.editing.workspace;
    return files.length === 1 && files[0]?.under === undefined;
  }

  private inValue(node: ValueNode, steps: Steps): void {
    const { editing } = this;
    const step = steps[0] as PlainStep;
    const doubt = replacementDoubt(node);
    if (doubt) {
      editing.attempt(node, () => doubt);
      return;
    }
    const { isList, nodes } = node.parts;
    if (isList && step.kind !== "index" && nodes.length > 0) {
      for (const element of nodes) this.follow(element, steps);
      return;
    }
    const matches = matchPath(editing.context, step.path, node);
    if (addsKey(node, steps, matches, this.options)) {
      editing.attempt(node, () => addKey(node, steps, matches[0]?.node, this.source, editing));
      return;
    }
    for (const { node: part, doubt } of matches) {
      if (doubt) editing.attempt(part, () => withWrapHint(doubt, node, steps));
      else this.follow(part, steps.slice(1));
    }
    if (matches.length > 0) return;
    this.create(node, () => {
      const old = innerMemberOf(node, draftOf(node, editing.drafts)).value as Expression;
      if (node.attribute?.expression.kind === "group" && old.kind === "literal") throw computedValue(old);
      return findInValue(old, steps, undefined, []);
    });
  }

  private create(node: Node, find: () => Spot[]): void {
    const { editing } = this;
    let spots: Spot[] = [];
    try {
      spots = find();
    } catch (thrown) {
      // Some of a block's labels select it, but do not tell what to create.
      if (thrown instanceof DiagnosticError && thrown.diagnostics[0]?.code === WRONG_LABELS) return;
      editing.attempt(node, () => {
        throw thrown;
      });
    }
    for (const spot of spots) {
      editing.attempt(node, () => {
        const draft = draftOf(node, editing.drafts);
        const names = [...spot.blocks.map(({ type }) => type), ...spot.keys];
        const additions = names.map((name, depth) => ({ name, isPart: depth === 0 && names.length > 1 }));
        if (belongInBase(node, additions, editing.workspace)) return undefined;
        const value = this.source(standIn(node, names), editing.context);
        if (value && "reason" in value) return value;
        if (value && draft.isNew(spot.node, "create")) fill(draft.splicerAt(spot.node), spot, value);
        return undefined;
      });
    }
  }
}

/** The steps that are left once the dotted ones have passed a block's remaining labels, if those fit. */
function pastLabels({ node, labels: passed }: Cursor, steps: Steps): Steps | undefined {
  const left = node.kind === "block" ? node.block.labels.slice(passed) : [];
  for (const [index, step] of steps.entries()) {
    if (step.kind !== "label" && (step.kind !== "part" || index >= left.length)) return steps.slice(index);
    if (node.kind === "block" && step.name !== left[index]) return undefined;
  }
  return [];
}

export function creator(source: ValueSource, program: Program, options: WrapOptions = {}): Editor {
  const { stages, tail } = splitQuery(program);
  if (tail.length === 0) return setter(source);
  let creation: Creation | undefined;
  return {
    stages,
    apply(match, editing) {
      creation ??= new Creation(source, editing, options);
      const steps = pastLabels(match as Cursor, tail);
      if (steps) creation.follow(match.node, withoutAddress(steps, match.node));
    },
  };
}
