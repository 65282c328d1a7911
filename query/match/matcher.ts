// Takes the steps of a path, one at a time, from all the nodes that the path has reached.

import { blocksOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, isMappingType, isSequenceType, STRING } from "../../src/values/types.js";
import { Null, Unknown, unknownIn, type Value } from "../../src/values/value.js";
import {
  exactly,
  type Fact,
  isJoin,
  isJoinFact,
  isPath,
  type JoinFact,
  type PathStep,
  selects,
} from "../language/ast.js";
import { FACT_VALUES } from "../tree/facts.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { ValueNode } from "../tree/value-node.js";
import { addChildren, addDescendants, elementsOf, liesInGap, unknownPart } from "./children.js";
import { subjectFor } from "./fact-subject.js";
import { byKey, byNumber, byUnknown } from "./index-step.js";
import { addCompanions, addFactJoin, type JoinJudge } from "./join-steps.js";
import { ALL_LABELS, advance, type Cursor, doubted, type Match } from "./match.js";
import { distinct, inSourceOrder } from "./source-order.js";

/** Evaluates the expressions inside a path. */
export interface Judge extends JoinJudge {
  test(test: Expression, cursor: Cursor): boolean | Unknown;
  /** The key of `[…]`, from the node where the path starts. */
  key(key: Expression): Value;
  /** The node of a test around the path, some levels out. */
  outer(step: Extract<PathStep, { kind: "outer" }>): Node;
  /** The matches of an argument of `union`. */
  alternative(argument: Expression, cursor: Cursor): readonly Match[];
  /** Is told of the step at which a path ends without a match, and of where it took that step from. */
  deadEnd(step: PathStep, cursors: readonly Cursor[]): void;
  /** As in `QueryContext`. */
  readonly unknownsMayBeBlocks: boolean;
  /** Whether a computed value may have an original, which then answers for it. */
  readonly tracksOriginals: boolean;
}

type LabelStep = Extract<PathStep, { kind: "label" | "part" }>;

/** Whether a body has a block for each label that a step names, so that its gap can add none of those. */
function hasAllLabels({ parent, key }: ValueNode, { names, patterns }: LabelStep["selector"]): boolean {
  if (!parent || !isBodyNode(parent) || typeof key !== "string" || patterns.length > 0) return false;
  const blocks = blocksOf(parent.body, key);
  return names.every((name) => blocks.some(({ labels }) => labels[0] === name));
}

function addLabelled(from: Cursor, step: LabelStep, found: Cursor[]): void {
  const { node } = from;
  if (liesInGap(node)) {
    if (!hasAllLabels(node as ValueNode, step.selector)) found.push(from);
    return;
  }
  if (node.kind !== "block") {
    // Where JSON has no schema, the labels of its blocks are keys.
    if (node.kind !== "document" && node.attribute?.source.syntax === "json")
      addChildren(from, step.selector, found, step);
    return;
  }
  const { labels, undecided, generator } = node.block;
  // The labels of a block that was not generated yet may be anything.
  const isUngenerated = undecided !== undefined && generator !== undefined;
  const fits = (label: string): boolean => selects(step.selector, label) || (isUngenerated && label.includes("${"));
  // A block that the path did not reach by its type has all its labels ahead.
  const passed = Number.isFinite(from.labels) ? from.labels : 0;
  const last = step.kind === "label" && step.anywhere ? labels.length : Math.min(passed + 1, labels.length);
  for (let position = passed; position < last; position++) {
    if (fits(labels[position] as string)) {
      found.push({ node, doubt: from.doubt, via: from.via, labels: position + 1, by: undefined });
      return;
    }
  }
}

const hasLabelLeft = ({ node, labels }: Cursor): boolean => node.kind === "block" && labels < node.block.labels.length;

/** `[*]` on what is neither a block nor a known list. */
function asOneElement(from: Cursor, node: ValueNode): Cursor | undefined {
  const itself = { ...from, by: undefined };
  const { nodes, unknown } = node.parts;
  const value = nodes.length > 0 ? undefined : node.value;
  if (!(value instanceof Unknown)) return value instanceof Null ? undefined : itself;
  if (unknown[0] === value && !isMappingType(value.type))
    return from.by === "descent" ? undefined : unknownPart(from, value, "element");
  // An object that is written with only unknown keys is not null.
  const mayBeNull = !value.facts.notNull && unknown[0]?.type !== STRING;
  return mayBeNull ? doubted(itself, value.cause) : itself;
}

function addElements(from: Cursor, found: Cursor[]): void {
  const { node } = from;
  if (isBodyNode(node)) {
    found.push(from);
    return;
  }
  const elements = elementsOf(from) ?? [asOneElement(from, node)];
  for (const element of elements) if (element) found.push(element);
}

/** The facts that only the text of an item can tell. */
const FACTS_OF_TEXT: readonly string[] = [
  "type",
  "labels",
  "name",
  "kind",
  "source",
  "comment",
  "line_comment",
  "refs",
];

/** The facts that tell which block it is, where a join cannot see it. */
const FACTS_OF_IDENTITY: readonly string[] = ["id", "key", "module"];

/** An element of an unknown list that the query has made, as with `distinct(all(*))`, may be a node with a name. */
const mayBeAnyNode = ({ node, doubt }: Cursor): boolean =>
  doubt !== undefined && node.kind === "element" && node.parent?.kind === "value" && node.value instanceof Unknown;

function addFact(from: Cursor, fact: Exclude<Fact, JoinFact>, found: Cursor[]): void {
  const isUnseen = !isBodyNode(from.node) && from.node.standsFor === "blocks" && FACTS_OF_IDENTITY.includes(fact);
  const isHidden = isUnseen || (liesInGap(from.node) && FACTS_OF_TEXT.includes(fact));
  const isOpen = fact === "name" && mayBeAnyNode(from);
  const value = isHidden || isOpen ? from.node.value : FACT_VALUES[fact](from.node);
  if (value !== undefined)
    found.push(advance(from, new ValueNode("fact", from.node, -1, { key: fact, value }), "name"));
}

/**
 * The unknown list that keeps a test from certainly holding. A test on a list applies to each element, and an unknown
 * list may have none. A test that reads a fact, such as `{!@known}`, is about the list itself.
 */
function unknownList({ node, by }: Cursor, test: Expression): Unknown | undefined {
  if (by !== "name" || isBodyNode(node)) return undefined;
  const [unknown] = node.parts.unknown;
  if (!unknown || !isSequenceType(unknown.type)) return undefined;
  let readsFact = false;
  walk(test, (part) => {
    readsFact ||= part.kind === "extension" && isPath(part) && part.steps[0]?.kind === "fact";
  });
  return readsFact ? undefined : unknown;
}

/** The unknown value that keeps a step from seeing anything, where such a value may stand for blocks. */
function hiddenBy({ node }: Cursor, step: PathStep): Unknown | undefined {
  if (isBodyNode(node) || node.span) return undefined;
  if (step.kind === "fact") return step.fact === "value" ? undefined : unknownIn(node.value);
  return node.parts.unknown[0];
}

/** One path on its way. */
class PathMatcher {
  /** The doubts that tests have added, which tell a node's own doubt from that of its parent. */
  private tested: Map<Node, Cause> | undefined = undefined;

  constructor(private readonly judge: Judge) {}

  step(cursors: readonly Cursor[], step: PathStep): readonly Cursor[] {
    if (step.kind === "self") return cursors;
    return this.judge.unknownsMayBeBlocks ? this.stepAroundUnknowns(cursors, step) : this.stepFromAll(cursors, step);
  }

  /** An index counts siblings, so the cursors between two unknown values take the step together. */
  private stepAroundUnknowns(cursors: readonly Cursor[], step: PathStep): readonly Cursor[] {
    const found: (readonly Cursor[])[] = [];
    let start = 0;
    for (const [index, cursor] of cursors.entries()) {
      const unknown = hiddenBy(cursor, step);
      if (!unknown) continue;
      found.push(this.stepFromAll(cursors.slice(start, index), step));
      found.push([unknownPart(cursor, unknown.derive(ANY), "element")]);
      start = index + 1;
    }
    found.push(this.stepFromAll(cursors.slice(start), step));
    return found.flat();
  }

  private stepFromAll(cursors: readonly Cursor[], step: PathStep): readonly Cursor[] {
    if (step.kind === "index") return this.index(cursors, step);
    const found: Cursor[] = [];
    const seen = step.kind === "descendants" ? new Set<Node>() : undefined;
    const asksAboutNode = step.kind === "fact" || step.kind === "label" || step.kind === "companions";
    const usesOriginals = asksAboutNode && this.judge.tracksOriginals;
    for (let at = 0; at < cursors.length; at++) {
      const given = cursors[at] as Cursor;
      const cursor = usesOriginals ? subjectFor(given, step, found) : given;
      if (!cursor) continue;
      const { node } = cursor;
      switch (step.kind) {
        case "child":
          addChildren(cursor, step.selector, found, step);
          break;
        case "part":
          if (hasLabelLeft(cursor)) addLabelled(cursor, step, found);
          else addChildren(cursor, step.selector, found, step);
          break;
        case "label":
          addLabelled(cursor, step, found);
          break;
        case "fact":
          if (isJoinFact(step.fact)) addFactJoin(cursor, step, step.fact, this.judge, found);
          else addFact(cursor, step.fact, found);
          break;
        case "companions":
          addCompanions(cursor, step, this.judge, found);
          break;
        case "union":
          for (const match of step.args.flatMap((argument) => this.judge.alternative(argument, cursor)))
            found.push(doubted(match as Cursor, cursor.doubt));
          break;
        case "outer":
          found.push({ ...cursor, node: this.judge.outer(step), by: undefined });
          break;
        case "descendants":
          addDescendants(cursor, found, seen as Set<Node>);
          break;
        case "parent":
          if (node.parent) found.push({ ...advance(cursor, node.parent), labels: ALL_LABELS });
          break;
        case "elements":
          addElements(cursor, found);
          break;
        case "test": {
          const elements = cursor.by === "name" ? elementsOf(cursor, "blocks") : undefined;
          if (elements) for (const element of elements) this.keepIf(element, step.test, found);
          else this.keepIf(cursor, step.test, found);
        }
      }
    }
    return found;
  }

  private keepIf(cursor: Cursor, test: Expression, found: Cursor[]): void {
    const verdict = this.judge.test(test, cursor);
    const holds = verdict === true ? (unknownList(cursor, test) ?? true) : verdict;
    if (holds === true) found.push(cursor);
    else if (holds !== false) {
      this.tested ??= new Map();
      this.tested.set(cursor.node, holds.cause);
      found.push(doubted(cursor, holds.cause));
    }
  }

  private index(cursors: readonly Cursor[], step: Extract<PathStep, { kind: "index" }>): Cursor[] {
    const key = cursors.length > 0 ? this.judge.key(step.key) : undefined;
    if (key instanceof Unknown) return cursors.flatMap((cursor) => byUnknown(cursor, key));
    if (Number.isInteger(key)) {
      const ownDoubt = ({ node }: Cursor): Cause | undefined =>
        this.tested?.get(node) ?? (node.kind === "block" ? node.block.undecided : undefined);
      if (step.digits === undefined) return byNumber(cursors, key as number, ownDoubt, step);
      // `.80` is a label or a key where there is one, and only otherwise an index.
      const part = { ...step, kind: "part", selector: exactly(step.digits) } as const;
      return cursors.flatMap((cursor) => {
        const named = this.step([cursor], part);
        return named.length > 0 || isBodyNode(cursor.node) ? named : byNumber([cursor], key as number, ownDoubt, step);
      });
    }
    const found: Cursor[] = [];
    if (typeof key === "string") for (const cursor of cursors) byKey(cursor, key, found, step);
    return found;
  }
}

/** After these steps, two ways may lead to one node, and a later match may lie earlier in the file. */
export const wanders = (step: PathStep): boolean =>
  step.kind === "descendants" || step.kind === "parent" || step.kind === "union" || isJoin(step);

/** The matches of some steps under a node: in source order, each once. `by` says how that node was reached. */
export function matchSteps(steps: readonly PathStep[], start: Node, judge: Judge, by?: Cursor["by"]): readonly Match[] {
  const cursor: Cursor = { node: start, doubt: undefined, via: undefined, labels: ALL_LABELS, by };
  return continueSteps(steps, [cursor], judge);
}

/** The same, from where another path has ended. */
export function continueSteps(steps: readonly PathStep[], starts: readonly Match[], judge: Judge): readonly Match[] {
  const matcher = new PathMatcher(judge);
  // Every match of a path is the cursor of its last step.
  let cursors = starts as readonly Cursor[];
  let wandered = false;
  for (let at = 0; at < steps.length && cursors.length > 0; at++) {
    const step = steps[at] as PathStep;
    const before = cursors;
    cursors = matcher.step(before, step);
    if (cursors.length === 0) judge.deadEnd(step, before);
    wandered ||= wanders(step);
    if (wandered && cursors.length > 1) cursors = distinct(cursors);
  }
  return wandered && cursors.length > 1 ? inSourceOrder(cursors) : cursors;
}
