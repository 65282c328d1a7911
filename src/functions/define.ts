import { normalize } from "../base/unicode.js";
import type { Source, Span } from "../diagnostics/source.js";
import type { Expression } from "../syntax/expression.js";
import { convert, Mismatch } from "../values/convert.js";
import { preview } from "../values/json.js";
import { madeFrom } from "../values/text-facts.js";
import { ANY, isSequenceType, type Type } from "../values/types.js";
import type { Encoded } from "../values/value.js";
import {
  isCollection,
  NOT_NULL,
  Null,
  SortedList,
  tupleOf,
  Unknown,
  unknownIn,
  type Value,
  valueType,
} from "../values/value.js";

/** Thrown by a function for arguments that it cannot work with. */
export class CallError {
  constructor(
    /** A clause in lower case, without a full stop. */
    readonly problem: string,
    /** The index of the argument at fault, if there is one. */
    readonly argument?: number,
  ) {}
}

export interface Param<T = unknown> {
  readonly name: string;
  /** The argument is converted to this type first. */
  readonly type: Type;
  /** The kinds of type that the argument may have, where `type` cannot say it. */
  readonly kinds?: readonly Type["kind"][];
  readonly nullable?: boolean;
  /**
   * How much of the argument may be unknown when the function runs: `parts` of a collection, or the `whole`.
   * By default nothing, and the call's result is unknown without running it.
   */
  readonly unknown?: "parts" | "whole";
  /** Checks the converted argument further, and gives it in the form that `run` takes. Throws `CallError`. */
  read(value: Value): T;
}

/** What a function may ask of the evaluation that calls it. `run` gets it as `this`. */
export interface CallContext {
  /** The call. */
  readonly at: Span;
  /** Evaluates a text as a template that sees these variables and the caller's functions. Throws `CallError`. */
  renderTemplate(template: Source, variables: ReadonlyMap<string, Value>): Value;
  /** Evaluates the body of a user function, which sees these variables on top of the file's own scope. */
  evaluateBody(body: Expression, variables: ReadonlyMap<string, Value>): Value;
}

export interface HclFunction {
  readonly summary: string;
  readonly params: readonly Param[];
  /** Takes any further arguments. */
  readonly rest?: Param;
  /** The type of the result when an argument is unknown. The function form sees the converted arguments. */
  readonly returns: Type | ((...args: Value[]) => Type);
  /** Set if the result can be null. Otherwise even an unknown result is known not to be. */
  readonly nullable?: boolean;
  /** Set if the result is the text of the only argument in this format. An unknown result then keeps the argument. */
  readonly encodes?: Encoded["format"];
  /** Set if it brings its arguments, or their elements, to one type. An unknown one of them has a say in that. */
  readonly unifies?: boolean;
  /** @internal Set by `defineVariadic`: `run` and `returns` take the arguments as one array. */
  readonly gathers?: boolean;
  run(this: CallContext, ...args: unknown[]): Value;
}

export type FunctionTable = Readonly<Record<string, HclFunction>>;

type Arguments<P extends readonly Param[]> = { [I in keyof P]: P[I] extends Param<infer T> ? T : never };

interface Row<P extends readonly Param[], R>
  extends Pick<HclFunction, "summary" | "returns" | "nullable" | "encodes" | "unifies"> {
  readonly params: P;
  readonly rest?: Param<R>;
  run(this: CallContext, ...args: [...Arguments<P>, ...R[]]): Value;
}

/** A row of a function table, with the arguments of `run` typed by its parameters. */
export const define = <const P extends readonly Param[], R = never>(row: Row<P, R>): HclFunction => row as HclFunction;

interface VariadicRow<T> extends Pick<HclFunction, "summary" | "nullable" | "unifies"> {
  readonly params: readonly Param<T>[];
  readonly rest: Param<T>;
  readonly returns: Type | ((args: readonly Value[]) => Type);
  run(this: CallContext, args: readonly T[]): Value;
}

/** A row whose arguments are all alike and come as one array, since `f(list...)` can give more than the stack holds. */
export const defineVariadic = <T>(row: VariadicRow<T>): HclFunction =>
  ({ ...row, gathers: true }) as unknown as HclFunction;

/** The parameter that takes the argument at `index`. The number of arguments must have been checked. */
export const paramAt = (fn: HclFunction, index: number): Param => fn.params[index] ?? (fn.rest as Param);

function checkKind(kinds: readonly Type["kind"][], value: Value, index: number): void {
  const { kind } = isCollection(value) ? value : valueType(value);
  if (kind === "any" || kinds.includes(kind)) return;
  if (value instanceof SortedList && kinds.includes("list")) return;
  const wanted = kinds.join(", ").replace(/, (\w+)$/, " or $1");
  const given = kind === "set" && kinds.includes("list") ? "a set; convert it with tolist()" : preview(value);
  throw new CallError(`a ${wanted} is required, but the value is ${given}`, index);
}

const takesOnlySequences = ({ type, kinds }: Param): boolean =>
  kinds ? kinds.includes("list") && !kinds.includes("object") : isSequenceType(type);

/** What is either one object or a list of just that object is the list, where only a list will do. */
function asGivenTo(param: Param, value: Value): Value {
  const elements = value instanceof Unknown ? value.facts.elements : undefined;
  return elements?.length === 1 && takesOnlySequences(param) ? tupleOf(elements) : value;
}

/** Throws `CallError` for an argument that does not fit its parameter. */
function convertArgument(param: Param, given: Value, index: number): Value {
  const value = convert(asGivenTo(param, given), param.type);
  if (value instanceof Mismatch) throw new CallError(`${value.message}, but the value is ${preview(given)}`, index);
  if (value instanceof Null && !param.nullable) throw new CallError("the argument must not be null", index);
  if (param.kinds) checkKind(param.kinds, value, index);
  return value;
}

/** The unknown value in an argument that keeps the function from running. */
function blockerIn({ unknown }: Param, value: Value): Unknown | undefined {
  if (unknown === undefined) return unknownIn(value);
  return unknown === "parts" && value instanceof Unknown ? value : undefined;
}

const passedTo = <T>(fn: HclFunction, values: T[]): T[] => (fn.gathers ? [values as T] : values);

function unknownResult(fn: HclFunction, args: readonly Value[], converted: Value[], blocker: Unknown): Value {
  const type = typeof fn.returns === "function" ? fn.returns(...passedTo(fn, converted)) : fn.returns;
  if (fn.encodes)
    return blocker.derive(type, { notNull: true, encoded: { format: fn.encodes, value: () => args[0] as Value } });
  return madeFrom(blocker.derive(type, fn.nullable || type === ANY ? undefined : NOT_NULL), args);
}

function readArguments(fn: HclFunction, converted: readonly Value[]): unknown[] {
  const read: unknown[] = [];
  try {
    for (let index = 0; index < converted.length; index++)
      read.push(paramAt(fn, index).read(converted[index] as Value));
  } catch (thrown) {
    throw thrown instanceof CallError ? new CallError(thrown.problem, read.length) : thrown;
  }
  return read;
}

/** Converts and checks the arguments, and runs the function unless they are too unknown. Throws `CallError`. */
export function callFunction(fn: HclFunction, args: readonly Value[], context: CallContext): Value {
  let blocker: Unknown | undefined;
  const converted = args.slice();
  for (let index = 0; index < args.length; index++) {
    const param = paramAt(fn, index);
    const value = convertArgument(param, args[index] as Value, index);
    blocker ??= blockerIn(param, value);
    converted[index] = value;
  }
  if (blocker) return unknownResult(fn, args, converted, blocker);
  const result = fn.run.apply(context, passedTo(fn, readArguments(fn, converted)));
  return typeof result === "string" ? normalize(result) : result;
}
