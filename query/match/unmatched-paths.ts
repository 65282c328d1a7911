// Some mistakes are valid queries, and show only in that a path never matched.
import type { Diagnostic, Heading } from "../../src/diagnostics/diagnostic.js";
import { warning } from "../../src/diagnostics/diagnostic.js";
import { textOf } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { exactly, type Path, type PathStep, plainName } from "../language/ast.js";
import { takesNoArgument } from "../language/compile.js";

/** How a path such as `memory/cpu` or `cpu*2` reads as arithmetic. */
interface Arithmetic {
  /** The operands that are not numerals. */
  readonly operands: readonly Path[];
  readonly spaced: string;
}

function asArithmetic(path: Path): Arithmetic | undefined {
  const last = path.steps.at(-1);
  const head = path.steps.slice(0, -1);
  const [, left, sign, right] = /^(.*[^/*-])([/*-])(\w+)$/.exec(textOf(path)) ?? [];
  if (!last || !("selector" in last) || !left || !right) return undefined;
  const named = (name: string): PathStep => ({ ...last, kind: "child", selector: exactly(name) });
  // A slash separates two steps. The other signs are part of the last step's name, which must be cut before them.
  const nameBeforeSign = /[\w-]*$/.exec(left)?.[0] ?? "";
  const leftSteps = sign === "/" ? head : [...head, named(nameBeforeSign)];
  const operands = /^\d+$/.test(right) ? [] : [{ ...path, origin: undefined, steps: [named(right)] }];
  return { operands: [...operands, { ...path, steps: leftSteps }], spaced: `${left} ${sign} ${right}` };
}

/** The call that a bare name may be meant as, where it stands alone as a stage: `first()` for `first`. */
export function calledForm({ steps: [first, second], origin }: Path): string | undefined {
  const name = !origin && !second && first?.kind === "child" ? plainName(first.selector) : undefined;
  if (name === "length" || name === "keys") return `${name}(.)`;
  return name !== undefined && takesNoArgument(name) ? `${name}()` : undefined;
}

/** The code of the hints about a name that matched nowhere. */
export const UNMATCHED_NAME = "unmatched-name";

/** Where a path stands in the query, for the places at which a miss has a likely explanation. */
export type Role = "stage" | "right side";

/** A path that has matched nowhere so far. */
interface Miss {
  readonly arithmetic: Arithmetic | undefined;
  /** Whether its operands were numbers on some node. */
  computable: boolean;
  readonly role: Role | undefined;
}

function warningFor(path: Path, { arithmetic, computable, role }: Miss): Diagnostic | undefined {
  const text = textOf(path);
  const nothingNamed: Heading = { code: UNMATCHED_NAME, summary: `Nothing is named "${text}"` };
  if (computable) {
    const detail = `Without spaces it is a path, and it matched nowhere. For arithmetic, write ${arithmetic?.spaced}.`;
    return warning(nothingNamed, detail, path);
  }
  if (role === "right side") {
    const detail = `${text} is a path, and it matched nowhere. If it is meant as text, put it in quotes: "${text}".`;
    return warning("the-right-side-of-a-comparison-never-matched", detail, path);
  }
  const call = role === "stage" ? calledForm(path) : undefined;
  if (call === undefined) return undefined;
  return warning(nothingNamed, `Without parentheses it is a path. The call is ${call}.`, path);
}

/** Watches the paths of one run. */
export class UnmatchedPaths {
  readonly matched = new Set<Path>();
  private readonly missed = new Map<Path, Miss>();

  hit(path: Path): void {
    this.matched.add(path);
  }

  /** `isNumber` says whether a path gives a number on the node where this one gave nothing. */
  miss(path: Path, role: Role | undefined, isNumber: (operand: Path) => boolean): void {
    const miss = this.missed.get(path) ?? { arithmetic: asArithmetic(path), computable: false, role };
    this.missed.set(path, miss);
    miss.computable ||= miss.arithmetic?.operands.every(isNumber) ?? false;
  }

  /** In the order of the query, which does not depend on the file that missed first. */
  warn({ isQuiet }: { readonly isQuiet: boolean }): void {
    for (const [path, miss] of [...this.missed].sort(([a], [b]) => a.start - b.start)) {
      const found = this.matched.has(path) ? undefined : warningFor(path, miss);
      if (found && !(isQuiet && found.code === UNMATCHED_NAME)) report(found);
    }
  }
}
