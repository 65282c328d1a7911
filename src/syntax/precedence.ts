// One primitive for all the levels of an expression. A term that nothing continues costs one look at the next character.
import { checkMemory } from "../diagnostics/memory.js";
import { appended, type Choice, matched, NO_MATCH, type Parser, primitive, type Reply } from "./primitives.js";
import { skip, state } from "./scanning.js";

export interface Operator<T> {
  readonly text: string;
  /** From 0; higher binds tighter. All operators group to the left. */
  readonly precedence: number;
  build(left: T, right: T): T;
}

/** What may follow a node any number of times, and the node that they then make together. */
export interface Suffixes<T, S> {
  readonly choice: Choice<S>;
  build(head: T, suffixes: S[], start: number, end: number): T;
}

export interface Levels<T> {
  /** `term step*` */
  readonly operand: Parser<T>;
  /** `operand (operator operand)*` */
  readonly operation: Parser<T>;
  /** `operation tail*` */
  readonly expression: Parser<T>;
}

// Two special values for the lowest precedence that `climb` may take: all operators and the tails too, and none at all.
const WITH_TAILS = -1;
const NO_OPERATOR = 1000;

/** @param first Where the token after `head` starts. `skip` has just found it. */
function suffixed<T, S>(
  input: string,
  start: number,
  head: Reply<T>,
  first: number,
  suffixes: Suffixes<T, S>,
): Reply<T> {
  const { choice, build } = suffixes;
  let found: S[] | undefined;
  let end = head.index;
  for (let at = first; ; at = skip(input, end)) {
    const reply = choice[state.next]?._(input, at);
    if (!reply?.status) return found ? matched(end, build(head.value, found, start, end)) : head;
    found = appended(found, reply.value);
    end = reply.index;
  }
}

/** Precedence climbing. Longer operators must be listed before their prefixes. */
export function levels<T, S, U>(
  terms: Choice<T>,
  steps: Suffixes<T, S>,
  operators: readonly Operator<T>[],
  tails: Suffixes<T, U>,
): Levels<T> {
  const byStart = new Array<readonly Operator<T>[]>(terms.length).fill([]);
  for (const operator of operators) {
    const slot = operator.text.charCodeAt(0);
    byStart[slot] = [...(byStart[slot] ?? []), operator];
  }

  // For each character, whether a step, an operator or a tail may start with it.
  const continues = Uint8Array.from(byStart, ({ length }, slot) =>
    length > 0 || steps.choice[slot] || tails.choice[slot] ? 1 : 0,
  );

  function operatorAt(input: string, at: number, slot: number): Operator<T> | undefined {
    const candidates = byStart[slot] as readonly Operator<T>[];
    for (let index = 0; index < candidates.length; index++) {
      const operator = candidates[index] as Operator<T>;
      if (input.startsWith(operator.text, at)) return input.startsWith("=>", at) ? undefined : operator;
    }
    return undefined;
  }

  function climb(input: string, index: number, floor = WITH_TAILS): Reply<T> {
    const start = skip(input, index);
    let left = terms[state.next]?._(input, start) ?? NO_MATCH;
    for (let stepped = false; left.status; stepped = true) {
      const at = skip(input, left.index);
      const slot = state.next;
      if (continues[slot] === 0) break;
      if (!stepped && steps.choice[slot] !== undefined) {
        left = suffixed(input, start, left, at, steps);
        continue;
      }
      const operator = operatorAt(input, at, slot);
      if (operator === undefined || operator.precedence < floor)
        return floor === WITH_TAILS && tails.choice[slot] !== undefined
          ? suffixed(input, start, left, at, tails)
          : left;
      checkMemory();
      const right = climb(input, at + operator.text.length, operator.precedence + 1);
      left = right.status ? matched(right.index, operator.build(left.value, right.value)) : right;
    }
    return left;
  }

  const from = (floor: number): Parser<T> => primitive((input, index) => climb(input, index, floor));
  return { operand: from(NO_OPERATOR), operation: from(0), expression: primitive(climb) };
}
