// A program's own functions, written against plain data.

import { CallError, type HclFunction } from "../functions/define.js";
import { typed } from "../functions/params.js";
import { convert, Mismatch } from "../values/convert.js";
import { fromData, toData } from "../values/data.js";
import { ANY } from "../values/types.js";
import type { Value } from "../values/value.js";
import { uninterrupted } from "./cell.js";
import { typeOrThrow } from "./type-text.js";

/** Takes and returns plain data. What it throws becomes a diagnostic. It is not called with an unknown argument. */
type Implementation = (...args: never[]) => unknown;

/** Alone, an implementation takes any arguments, also null. With type expressions, they are converted and checked first. */
export type FunctionDefinition =
  | Implementation
  | {
      readonly params: readonly string[];
      /** The type of any further arguments. */
      readonly rest?: string | undefined;
      readonly returns?: string | undefined;
      readonly run: Implementation;
    };

export function ownFunction(definition: FunctionDefinition): HclFunction {
  const bare = typeof definition === "function";
  const { params, rest, returns, run } = bare
    ? { params: [], rest: "any", returns: "any", run: definition }
    : definition;
  const param = (name: string, type: string): HclFunction["params"][number] =>
    typed(name, typeOrThrow(type), { nullable: bare });
  const type = returns === undefined ? ANY : typeOrThrow(returns);
  function call(args: readonly Value[]): Value {
    try {
      return fromData(uninterrupted(() => run(...(args.map(toData) as never[]))));
    } catch (thrown) {
      throw new CallError(thrown instanceof Error ? thrown.message : String(thrown));
    }
  }
  return {
    summary: "",
    params: params.map((each, index) => param(`argument ${index + 1}`, each)),
    ...(rest !== undefined && { rest: param("arguments", rest) }),
    returns: type,
    nullable: true,
    run(...args) {
      const result = convert(call(args as Value[]), type);
      if (result instanceof Mismatch) throw new CallError(`its result does not fit: ${result.message}`);
      return result;
    },
  };
}
