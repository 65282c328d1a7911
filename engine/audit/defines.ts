// The `define` blocks of a run. Each is compiled once, at its first use.

import type { Definition } from "../../query/language/ast.js";
import { compile, type Program } from "../../query/language/compile.js";
import { type FindDefinition, linkDefines } from "../../query/language/defines.js";
import { asTest } from "../../query/language/tests.js";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED } from "../../src/diagnostics/limits.js";
import { type Source, spanOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import type { Expression } from "../../src/syntax/expression.js";
import { ungrouped } from "../../src/syntax/static.js";

export interface DefineText {
  readonly params: readonly string[];
  readonly source: Source;
}

interface DefinesOptions {
  readonly args: Program["args"];
  /** Has the defines that these do not hide. It cannot call these. */
  readonly outer?: Defines | undefined;
  /** Set for the built-in rules, which the build has checked. */
  readonly isChecked?: boolean | undefined;
  /** Gives the stages of a query that the build has parsed. */
  readonly parse?: ((source: Source) => Expression[] | undefined) | undefined;
}

/** How many defines may call each other in a row. */
const MAX_DEPTH = 32;

/** Under `!`, `&&` and `||` a bare path asks whether it matches, as it would where the define is called. */
function withTests(body: Expression): Expression {
  const node = ungrouped(body);
  const isLogic = (node.kind === "unary" || node.kind === "binary") && ["!", "&&", "||"].includes(node.operator);
  return isLogic ? asTest(node) : body;
}

export class Defines {
  /** Undefined stands for a define that has a mistake. */
  private readonly compiled = new Map<string, Definition | undefined>();
  /** Those that are being compiled, each called by the one before. */
  private readonly pending: string[] = [];
  private readonly depths = new Map<Definition, number>();

  constructor(
    private readonly texts: ReadonlyMap<string, DefineText | undefined>,
    private readonly options: DefinesOptions,
  ) {}

  /** Reports the mistakes of each define, also of one that nothing calls. */
  check(): void {
    for (const name of this.texts.keys()) this.definition(name);
  }

  /** Compiles a query that may call the defines. Undefined after a mistake, which is reported. */
  compile(source: Source, params: readonly string[] = [], find = this.find): Program | undefined {
    const link = (stage: Expression): void => linkDefines(stage, find, params);
    const { args, isChecked, parse } = this.options;
    const { program, diagnostics } = compile(source, args, { link, isChecked, parsed: parse?.(source) });
    for (const found of diagnostics) report(found);
    return program;
  }

  private readonly find: FindDefinition = (call) => {
    const { name } = call;
    if (!this.texts.has(name)) return this.options.outer?.find(call);
    if (this.pending.includes(name)) {
      const chain = [...this.pending.slice(this.pending.indexOf(name)), name]
        .map((each) => `${each}()`)
        .join(" calls ");
      throw new DiagnosticError(error("recursive-define", `A define may not call itself, but ${chain}.`, call));
    }
    const definition = this.pending.length < MAX_DEPTH ? this.definition(name) : undefined;
    if (this.pending.length >= MAX_DEPTH || (definition && this.depths.get(definition) === MAX_DEPTH))
      throw new DiagnosticError(error(LIMIT_EXCEEDED, `Calls of defines nest at most ${MAX_DEPTH} deep.`, call));
    // Its mistake is reported at its own place.
    if (!definition) throw new DiagnosticError();
    return definition;
  };

  private definition(name: string): Definition | undefined {
    if (!this.compiled.has(name)) {
      const text = this.texts.get(name);
      this.pending.push(name);
      this.compiled.set(name, text && this.definitionOf(text));
      this.pending.pop();
    }
    return this.compiled.get(name);
  }

  private definitionOf({ params, source }: DefineText): Definition | undefined {
    let depth = 1;
    const program = this.compile(source, params, (call) => {
      const called = this.find(call);
      if (called) depth = Math.max(depth, (this.depths.get(called) ?? 0) + 1);
      return called;
    });
    if (!program) return undefined;
    const [stage, second] = program.stages;
    const body = stage?.kind === "path" ? stage.path : stage?.kind === "value" ? stage.expression : undefined;
    if (!body || second || program.transforms.length > 0) {
      const detail = "A define is one path, test or other expression. It has no stages.";
      report(error("stage-in-a-define", detail, spanOf(source, 0, source.text.length)));
      return undefined;
    }
    const definition = { params, body: withTests(body) };
    this.depths.set(definition, depth);
    return definition;
  }
}
