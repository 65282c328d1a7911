// Watches a run for the signs of a query that is valid, but not what was meant. hints.ts puts them into words.
import { placeOf } from "../../src/diagnostics/source.js";
import { attributeValue } from "../../src/eval/attribute.js";
import { collecting } from "../../src/eval/cell.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ANY, BOOL } from "../../src/values/types.js";
import { Null, type Value, valueType } from "../../src/values/value.js";
import { declarationsOf } from "../../workspace/graph/declarations.js";
import type { Census, Comparison, Path, PathStep } from "../language/ast.js";
import type { QueryStage } from "../language/compile.js";
import { related, type Truth } from "../match/compare.js";
import { type Cursor, isFound, type Match } from "../match/match.js";
import type { Candidate } from "../match/path-values.js";
import { addressSteps, isRootAddress } from "../match/terraform-address.js";
import type { DocumentNode } from "../tree/body-nodes.js";
import { isBodyNode, type Node } from "../tree/node.js";
import { type DeadEnd, nameAskedBy, Survey } from "./dead-end.js";
import { suspectsIn } from "./suspects.js";

/** What one thread has seen of one suspect. It is plain data. */
export interface Observation {
  /** Set once the path has matched, or the comparison has held. */
  isCleared: boolean;
  /** Of a path, the last step that it came to. */
  deadEnd?: DeadEnd | undefined;
  /**
   * For a presence test, the place of a `false`. For a comparison, a test for the label that it would have held for.
   * For an address, a called module that has it.
   */
  example?: string | undefined;
}

interface Watch {
  readonly observation: Observation;
  survey?: Survey | undefined;
  /** How many more values may be computed for a presence test. */
  trials: number;
}

/** These bound what hints can add to the time of a query. */
const MAX_LOOKS = 200_000;
const MAX_TRIALS = 1000;

/** The kinds of expression whose value is never a bool. */
const NEVER_BOOL: readonly string[] = ["object", "tuple", "template", "for"];

export class Observer {
  /** In the order of `suspectsIn`. */
  private observations: Observation[] = [];
  /** A suspect is dropped once there is no more to learn, and then costs one look-up. */
  private readonly watches = new Map<Expression, Watch>();

  /** Without `watchesNames` it looks only for presence tests that meet `false`. */
  constructor(stages: readonly QueryStage[], { watchesNames }: { readonly watchesNames: boolean }) {
    for (const { kind, expression } of suspectsIn(stages)) {
      const observation = { isCleared: false };
      this.observations.push(observation);
      if (watchesNames || kind === "presence") this.watches.set(expression, { observation, trials: MAX_TRIALS });
    }
  }

  /** Gives what was seen, and forgets it. */
  take(): Observation[] {
    const { observations } = this;
    this.observations = [];
    return observations;
  }

  isWatching(expression: Expression): boolean {
    return this.watches.has(expression);
  }

  followed(path: Path, matches: readonly Match[]): void {
    if (matches.length === 0 || !this.watches.has(path)) return;
    if (matches.some(isFound)) this.clear(path);
    else this.deadEnd(path, path.steps.at(-1) as PathStep, []);
  }

  private clear(expression: Expression): void {
    const watch = this.watches.get(expression);
    if (!watch) return;
    watch.observation.isCleared = true;
    this.watches.delete(expression);
  }

  /** A step of a path has matched nothing from some cursors. */
  deadEnd(path: Path, step: PathStep, cursors: readonly Cursor[]): void {
    const watch = this.watches.get(path);
    if (!watch) return;
    const { observation } = watch;
    const start = cursors[0]?.node;
    if (start?.kind === "document" && start.modulePath !== undefined) observation.example ??= callWith(path, start);
    const furthest = observation.deadEnd?.start ?? -1;
    // The step that an address implies, as `var` does `variable`, is none of the query's.
    if (step.start < furthest || !path.steps.includes(step)) return;
    if (step.start > furthest) {
      observation.deadEnd = { start: step.start, clues: new Map() };
      watch.survey = new Survey(step, observation.deadEnd);
    }
    const survey = watch.survey as Survey;
    if (survey.looks >= MAX_LOOKS) return;
    // Reading a block's items may expand it. A fault in that is not the query's, which has not asked for them.
    collecting(() => {
      for (const cursor of cursors) if (survey.looks < MAX_LOOKS) survey.add(cursor);
    });
  }

  present(census: Census, matches: readonly Match[]): void {
    const watch = this.watches.get(census);
    if (!watch) return;
    for (const { node } of matches) {
      if (valueForPresence(node, watch) !== false || !node.span) continue;
      watch.observation.example = structuredClone(placeOf(node.span));
      this.watches.delete(census);
      return;
    }
  }

  /** `truth` is that of the relation, before any negation. */
  compared(comparison: Comparison, node: Node, rights: readonly Candidate[], truth: Truth): void {
    const observation = this.watches.get(comparison)?.observation;
    if (!observation) return;
    if (truth !== false) this.clear(comparison);
    if (truth !== false || observation.example !== undefined || node.kind !== "block") return;
    const fits = (label: string): boolean =>
      rights.some(({ value }) => related(comparison.relation, label, value) === true);
    const index = node.block.labels.findIndex(fits);
    if (index >= 0) observation.example = `@labels[${index}]`;
  }
}

/**
 * A presence test computes no value, so this does so only on trial, and leaves no diagnostic behind.
 * It gives that up once a value shows that the name is not that of a bool.
 */
function valueForPresence(node: Node, watch: Watch): Value | undefined {
  if (isBodyNode(node) || node.kind === "fact") return undefined;
  const { attribute } = node;
  if (!attribute) return node.value;
  const { expression } = attribute;
  if (expression.kind === "literal" && !attribute.cell) return expression.value;
  if (watch.trials === 0 || NEVER_BOOL.includes(expression.kind)) return undefined;
  const value = collecting(() => attributeValue(attribute)).result;
  const mayBeBool = value instanceof Null || valueType(value) === BOOL || valueType(value) === ANY;
  watch.trials = mayBeBool ? watch.trials - 1 : 0;
  return value;
}

/** The address that a path would need, if it names something of a called module without the calls. */
function callWith(path: Path, document: DocumentNode): string | undefined {
  if (!isRootAddress(path)) return undefined;
  const key = addressSteps(path)?.slice(0, 2).map(nameAskedBy).join(".");
  const { dialect, id } = document.module();
  const declarations = document.body.items.flatMap((item) =>
    item.kind === "block" ? declarationsOf(item, dialect) : [],
  );
  return declarations.some((declaration) => declaration.key === key) ? structuredClone(`${id}.${key}`) : undefined;
}
