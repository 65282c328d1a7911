// What there was to match at the step where a path ended, as far as it can explain that.
import { nearest } from "../../src/diagnostics/suggest.js";
import { type Block, type Body, nameOf } from "../../src/syntax/body.js";
import { repetitionIn } from "../../transforms/instances.js";
import { type PathStep, plainName } from "../language/ast.js";
import type { Cursor } from "../match/match.js";
import { isBodyNode, type Node } from "../tree/node.js";

/**
 * - `label`: the name is a label of the block, or of a block in it. The text is the path of that block.
 * - `inside`: it was given as a label, and is an item of the block.
 * - `near`: the text is a name that differs little.
 * - `below`: it lies deeper in a document. The text is the path to it.
 * - `call`: the step started at a module call.
 * - `repeated`: an index was given for a block with the `count` or `for_each` that the text names.
 */
export type Clue = "label" | "inside" | "near" | "below" | "call" | "repeated";

/** It is plain data, which holds on to no file and can cross between threads. */
export interface DeadEnd {
  /** Where the step starts in the query. */
  readonly start: number;
  readonly clues: Map<Clue, Set<string>>;
}

/** How many texts are kept for one kind of clue. */
const MAX_TEXTS = 20;

export function addClue({ clues }: DeadEnd, clue: Clue, text: string): void {
  const texts = clues.get(clue) ?? new Set();
  // A copy, as a slice of a file's text would keep all of it in memory.
  if (texts.size < MAX_TEXTS && !texts.has(text)) clues.set(clue, texts.add(structuredClone(text)));
}

/** The one name that a step asks for. */
export function nameAskedBy(step: PathStep): string | undefined {
  if ("selector" in step) return plainName(step.selector);
  const key = step.kind === "index" && step.key.kind === "literal" ? step.key.value : undefined;
  return typeof key === "string" ? key : undefined;
}

/** What Terraform's references call some blocks. */
const BLOCK_OF_WORD = new Map([
  ["var", "variable"],
  ["vars", "variable"],
]);

const sameLetter = (a: number, b: number): boolean => (a | 0x20) === (b | 0x20);

/** A hint comes unasked, so it allows fewer differences than an error does: `port` is no typo of `host`. */
function isNear(name: string, other: string): boolean {
  const edits = name.length < 7 ? 1 : 2;
  if (name.length < 3 || Math.abs(name.length - other.length) > edits) return false;
  const sharesAnEnd =
    sameLetter(name.charCodeAt(0), other.charCodeAt(0)) ||
    sameLetter(name.charCodeAt(name.length - 1), other.charCodeAt(other.length - 1));
  return sharesAnEnd && nearest(name, [other], edits) !== undefined;
}

const pathToLabel = ({ type, labels }: Block, label: string): string =>
  [type, ...labels.slice(0, labels.indexOf(label) + 1)].join(":");

/** Looks at the nodes from which one step matched nothing. */
export class Survey {
  /** How many names it has looked at. */
  looks = 0;
  private readonly name: string | undefined;
  /** The block that the name stands for, if it is a word such as `var`. */
  private readonly meantBlock: string | undefined;

  constructor(
    private readonly step: PathStep,
    readonly deadEnd: DeadEnd,
  ) {
    this.name = nameAskedBy(step);
    this.meantBlock = BLOCK_OF_WORD.get(this.name ?? "");
  }

  add({ node, labels: passed }: Cursor): void {
    const { step, name, deadEnd } = this;
    this.looks++;
    if (node.kind === "block" && node.parent.kind === "document") this.addTopBlock(node.block, passed);
    if (name === undefined) return;
    const labels = node.kind === "block" ? node.block.labels : [];
    if (node.kind === "block" && labels.includes(name)) addClue(deadEnd, "label", pathToLabel(node.block, name));
    const takesLabel = step.kind === "label" || (step.kind === "part" && passed < labels.length);
    if (!takesLabel) {
      this.addChildren(node, name);
      return;
    }
    for (const label of labels) if (isNear(name, label)) addClue(deadEnd, "near", label);
    if (node.kind === "block" && node.body.items.some((item) => nameOf(item) === name))
      addClue(deadEnd, "inside", name);
  }

  private addTopBlock(block: Block, passed: number): void {
    if (block.type === "module" && passed > 0) addClue(this.deadEnd, "call", "");
    const repetition = this.step.kind === "index" && block.key === undefined ? repetitionIn(block) : undefined;
    if (repetition) addClue(this.deadEnd, "repeated", repetition.name);
  }

  private addName(name: string, other: string): void {
    this.looks++;
    if (other === this.meantBlock || isNear(name, other)) addClue(this.deadEnd, "near", other);
  }

  private addChildren(node: Node, name: string): void {
    if (!isBodyNode(node)) {
      const { isList, nodes } = node.parts;
      for (const part of nodes) {
        if (isList) this.addChildren(part, name);
        else this.addName(name, String(part.key));
      }
      return;
    }
    for (const item of node.body.items) {
      this.addName(name, nameOf(item));
      if (item.kind !== "block") continue;
      if (item.labels.includes(name)) addClue(this.deadEnd, "label", pathToLabel(item, name));
      // In `aws_instance.web`, the first name is a resource's type.
      if (item.type === "resource" || item.type === "dynamic") this.addName(name, item.labels[0] ?? "");
    }
    if (node.kind === "document") this.addBelow(node.body.written ?? node.body, name, []);
  }

  private addBelow(body: Body, name: string, types: readonly string[]): void {
    for (const item of body.items) {
      if (this.deadEnd.clues.has("below")) return;
      this.looks++;
      if (types.length > 0 && nameOf(item) === name) addClue(this.deadEnd, "below", [...types, name].join("/"));
      else if (item.kind === "block") this.addBelow(item.body, name, [...types, item.type]);
    }
  }
}
