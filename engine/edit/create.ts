// `set --create`: follows the query's last plain steps as far as they exist, and creates the rest as an overlay does.

import type { Program } from "../../query/language/compile.js";
import { matchPath } from "../../query/match/evaluator.js";
import type { Cursor } from "../../query/match/match.js";
import type { BlockNode, DocumentNode } from "../../query/tree/body-nodes.js";
import { isBodyNode, type Node } from "../../query/tree/node.js";
import type { ValueNode } from "../../query/tree/value-node.js";
import { DiagnosticError } from "../../src/diagnostics/diagnostic.js";
import { findAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { isDynamic, unexpandedCause } from "../../transforms/dynblock/generate.js";
import { findInBody, SPREAD_TYPES, selectBlocks, WRONG_LABELS } from "../../transforms/overlay/find.js";
import { computedValue, findInValue } from "../../transforms/overlay/find-value.js";
import type { Spot } from "../../transforms/overlay/spot.js";
import type { WrapOptions } from "./calls/extend.js";
import { replacementDoubt } from "./calls/rivals.js";
import { addKey, addsKey, standIn, withWrapHint } from "./create-key.js";
import { holdersIn, knowledgeAt, takesNewName } from "./create-where.js";
import type { Editing, Editor } from "./editor.js";
import { fill } from "./fill.js";
import type { ValueSource } from "./new-value.js";
import { belongInBase } from "./overrides.js";
import { draftOf, innerMemberOf } from "./place.js";
import { type PlainStep, pastLabels, splitQuery, withoutAddress } from "./plain-steps.js";
import { setter, setValue } from "./set.js";

type Steps = readonly PlainStep[];

class Creation {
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
    const { workspace } = this.editing;
    const { body } = node;
    const name = (steps[0] as PlainStep & { name?: string }).name ?? "";
    const selected = selectBlocks(body, steps);
    const generators = body.items.flatMap((item, index) => (isDynamic(item) && item.labels[0] === name ? index : []));
    for (const index of generators) {
      const dynamic = node.child(index) as BlockNode;
      this.editing.attempt(dynamic, () => unexpandedCause(dynamic.block));
    }
    const isSpread = node.kind === "document" && SPREAD_TYPES.has(name) && selected.length > 0;
    const blocks = isSpread ? holdersIn(node, steps, workspace) : selected;
    for (const { position, rest } of blocks) this.follow(node.child(position), steps.slice(steps.length - rest.length));
    if (selected.length + generators.length > 0) return;
    const attribute = findAttribute(body, name);
    if (attribute) this.follow(node.child(body.items.indexOf(attribute)), steps.slice(1));
    else if (node.kind === "block" || takesNewName(node, steps, workspace))
      this.create(node, () => findInBody(body, steps, knowledgeAt(node, workspace.dialects)));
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
