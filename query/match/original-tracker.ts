// Follows nodes through the expressions of a query, so that a value in a list still has the facts of its node.
import { entryOf } from "../../src/base/lazy.js";
import type { LoopWatcher } from "../../src/eval/evaluation.js";
import type { Expression, For, ForClause } from "../../src/syntax/expression.js";
import { walk } from "../../src/syntax/references.js";
import { Mapping, Sequence, type Value } from "../../src/values/value.js";
import { expanded, type Traced, traceCall, tracedPart } from "../functions/list-originals.js";
import { traceSteps } from "../functions/step-originals.js";
import { isPath, type Path, plainName } from "../language/ast.js";
import { expressionOf, type QueryStage } from "../language/compile.js";
import { type Original, rememberedParts, rememberParts } from "../tree/originals.js";
import type { Match } from "./match.js";

const asksAboutNode = ({ origin, steps }: Path): boolean =>
  steps.some(
    (step) =>
      step.kind === "companions" ||
      (step.kind === "label" && origin !== undefined) ||
      (step.kind === "fact" && step.fact !== "value" && step.fact !== "known"),
  );

/** Following nodes takes time and keeps their files in memory. Only a query that may ask one of them for a fact needs it. */
export function needsOriginals(stages: readonly QueryStage[]): boolean {
  let asks = false;
  let passesOn = stages.slice(0, -1).some(({ kind }) => kind === "value" || kind === "collect" || kind === "group_by");
  for (const expression of stages.flatMap((stage) => expressionOf(stage) ?? [])) {
    walk(expression, (node) => {
      const path = node.kind === "extension" && isPath(node) ? node : undefined;
      asks ||= path !== undefined && asksAboutNode(path);
      passesOn ||= node.kind === "for" || path?.origin !== undefined;
    });
  }
  return asks && passesOn;
}

/** What the value of a `for` was in one round, and under which key. */
interface Round {
  readonly key: Value | undefined;
  readonly original: Original | undefined;
}

export class OriginalTracker {
  /** The latest result of each expression. An operand is evaluated just before the expression that it is part of. */
  private readonly latest = new Map<Expression, Traced>();
  /** The originals of the `for` variables. */
  private readonly bindings = new Map<string, Original | undefined>();
  /** The loops that are running, by the expression of their value. */
  private readonly loops = new Map<Expression, { readonly loop: For; readonly rounds: Round[] }>();

  traced(expression: Expression): Traced {
    return expression.kind === "literal"
      ? { value: expression.value }
      : (this.latest.get(expression) ?? { value: false });
  }

  /** For a path that starts at a call or at a `for` variable. */
  originalOfStart({ origin, steps: [first] }: Path): Original | undefined {
    if (origin) return this.traced(origin).original;
    return first?.kind === "child" ? this.bindings.get(plainName(first.selector) ?? "") : undefined;
  }

  /** The value of a path, or of `all(path)`. */
  matched(expression: Expression, matches: readonly Match[], value: Value): void {
    const originals = matches.map(({ node, doubt }) => (doubt || node.kind === "fact" ? undefined : node));
    const [first] = matches;
    const isOfOne = matches.length === 1 && first?.node.value === value;
    if (!isOfOne) rememberParts(value, originals.entries());
    this.latest.set(expression, { value, original: isOfOne ? originals[0] : undefined });
  }

  /** The value of any expression. Call it after `matched`. */
  evaluated(expression: Expression, value: Value): void {
    const matched = expression.kind === "extension" ? this.latest.get(expression) : undefined;
    const original = matched?.value === value ? matched.original : this.trace(expression, value);
    this.latest.set(expression, { value, original });
    const running = this.loops.get(expression);
    running?.rounds.push({ key: running.loop.key && this.traced(running.loop.key).value, original });
  }

  watchLoop(clause: ForClause): LoopWatcher {
    const { bindings } = this;
    const collection = this.traced(clause.collection);
    const names = [clause.keyName, clause.valueName].flatMap((name) => name ?? []);
    const hidden = names.map((name) => bindings.get(name));
    const loop = clause as For;
    if (loop.kind === "for") this.loops.set(loop.value, { loop, rounds: [] });
    for (const name of names) bindings.delete(name);
    return {
      round(key, position) {
        const element = tracedPart(collection, collection.value instanceof Mapping ? (key as string) : position);
        bindings.set(clause.valueName, element?.original);
      },
      end() {
        for (const [index, name] of names.entries()) bindings.set(name, hidden[index]);
      },
    };
  }

  private trace(expression: Expression, value: Value): Original | undefined {
    switch (expression.kind) {
      case "group":
        return this.traced(expression.inner).original;
      case "conditional":
        return this.traceConditional(expression, value);
      case "call": {
        const args = expression.args.map((argument) => this.traced(argument));
        return traceCall(expression.name, expression.expand ? expanded(args) : args, value);
      }
      case "traversal":
        return traceSteps(
          this.traced(expression.target).value,
          expression.steps,
          value,
          (key) => this.traced(key).value,
        );
      case "tuple":
        rememberParts(value, expression.items.map((item) => this.traced(item).original).entries());
        break;
      case "object":
        rememberParts(
          value,
          expression.items.map((item) => [String(this.traced(item.key).value), this.traced(item.value).original]),
        );
        break;
      case "for":
        this.traceLoop(expression, value);
    }
    return undefined;
  }

  /** The branch that is taken may be converted to the type of the other, which makes a new list. */
  private traceConditional(
    expression: Extract<Expression, { kind: "conditional" }>,
    value: Value,
  ): Original | undefined {
    const condition = this.traced(expression.condition).value;
    if (typeof condition !== "boolean") return undefined;
    const taken = this.traced(condition ? expression.whenTrue : expression.whenFalse);
    const parts = rememberedParts(taken.value);
    if (parts && value !== taken.value && !(value instanceof Sequence && value.kind === "set"))
      rememberParts(value, parts);
    return taken.original;
  }

  private traceLoop(loop: For, result: Value): void {
    const rounds = this.loops.get(loop.value)?.rounds ?? [];
    this.loops.delete(loop.value);
    if (!loop.grouped) {
      rememberParts(
        result,
        rounds.map(({ key, original }, index) => [loop.key ? String(key) : index, original]),
      );
      return;
    }
    const groups = new Map<string, (Original | undefined)[]>();
    for (const { key, original } of rounds) entryOf(groups, String(key), () => []).push(original);
    if (!(result instanceof Mapping)) return;
    for (const [key, items] of result.entries) rememberParts(items, (groups.get(key) ?? []).entries());
  }
}
