// A Packer template or a Nomad job in JSON can be read in two ways: as blocks, like its native twin, or as the objects
// that it is written as, where a label is a key. Each query gets the view that it is written for.

import { collecting } from "../../src/eval/cell.js";
import type { Body } from "../../src/syntax/body.js";
import { type Block, blocksOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { exactly, isPath, type PathStep, type Selector, selects } from "../language/ast.js";
import { type EachStage, isEachStage, type QueryStage } from "../language/compile.js";
import type { QueryContext } from "../match/context.js";
import { UnmatchedPaths } from "../match/unmatched-paths.js";
import type { DocumentNode } from "../tree/body-nodes.js";
import type { Node } from "../tree/node.js";
import { applyStage } from "./each-stage.js";

/** A step that goes down by a name. */
interface Descent {
  readonly selector: Selector;
  /** Set for `/name` and `["name"]`, which in the view of blocks never take a label. */
  readonly isChild: boolean;
}

const ANY_NAME: Selector = { names: [], patterns: [["", ""]] };

function descentOf(step: PathStep): Descent[] {
  if ("selector" in step) return [{ selector: step.selector, isChild: step.kind === "child" }];
  if (step.kind === "descendants") return [{ selector: ANY_NAME, isChild: false }];
  const key = step.kind === "index" && step.key.kind === "literal" ? step.key.value : undefined;
  return typeof key === "string" ? [{ selector: exactly(key), isChild: true }] : [];
}

/** The steps of each path in a query. Those of stages that follow each other make one. */
function routesOf(stages: readonly EachStage[]): Descent[][] {
  const routes = [stages.flatMap((stage) => (stage.kind === "path" ? stage.path.steps.flatMap(descentOf) : []))];
  for (const stage of stages) {
    if (stage.kind === "jsonpath") continue;
    const expression: Expression = stage.kind === "path" ? stage.path : stage.expression;
    walk(expression, (part) => {
      if (part.kind === "extension" && isPath(part)) routes.push(part.steps.flatMap(descentOf));
    });
  }
  return routes;
}

const blocksBelow = (body: Body): Block[] => blocksOf(body).flatMap((block) => [block, ...blocksBelow(block.body)]);

/** Whether a route goes from a block's type through its labels, and takes one of them as a child. */
function takesLabelAsKey(route: readonly Descent[], { type, labels }: Block): boolean {
  return route.some(({ selector }, start) => {
    if (!selects(selector, type)) return false;
    for (const [index, label] of labels.entries()) {
      const next = route[start + 1 + index];
      if (!next || !selects(next.selector, label)) return false;
      if (next.isChild) return true;
    }
    return false;
  });
}

const printsDocument = (stage: QueryStage): boolean =>
  stage.kind === "jsonpath" || (stage.kind === "path" && stage.path.steps.every(({ kind }) => kind === "self"));

const isPathWithoutTests = (stage: QueryStage): boolean =>
  stage.kind === "path" && stage.path.steps.every(({ kind }) => kind !== "test");

export class ViewChooser {
  /** The stages that a document goes through by itself. */
  private readonly leading: readonly EachStage[];

  /** @param editsBlocks An `append` to `source` is meant for each such block, and not for the object that holds their labels. */
  constructor(
    private readonly stages: readonly QueryStage[],
    private readonly args: QueryContext["args"],
    private readonly editsBlocks: boolean,
  ) {
    const end = stages.findIndex((stage) => !isEachStage(stage));
    this.leading = stages.slice(0, end < 0 ? undefined : end) as EachStage[];
  }

  /** The document itself, or its view as objects. */
  choose(blocks: DocumentNode): DocumentNode {
    const objects = blocks.objectView && this.prefersObjects(blocks) ? blocks.objectView.open() : undefined;
    if (!objects) return blocks;
    // A label may have the name of an argument, and a `*` fits both.
    return this.givesResults(objects) || !this.givesResults(blocks) ? objects : blocks;
  }

  private prefersObjects({ body, objectView }: DocumentNode): boolean {
    const { stages, leading } = this;
    const blocks = blocksBelow(body.written ?? body);
    if (routesOf(leading).some((route) => blocks.some((block) => takesLabelAsKey(route, block)))) return true;
    if (this.editsBlocks) return false;
    // What is only printed keeps the shape that it has in the file.
    if (leading.some(({ kind }) => kind === "jsonpath") || leading.every(printsDocument)) return true;
    return objectView?.isAsWritten === true && stages.every(isPathWithoutTests);
  }

  /** A trial, which leaves no diagnostic behind. */
  private givesResults(document: DocumentNode): boolean {
    const context = { args: this.args, unmatched: new UnmatchedPaths(), secrets: undefined };
    const step = (nodes: readonly Node[], stage: EachStage): Node[] =>
      nodes.flatMap((input) => applyStage(context, stage, input).map(({ node }) => node));
    return collecting(() => this.leading.reduce(step, [document])).result.length > 0;
  }
}
