// What the tests among the functions share: each takes one text or a list of them, and has three outcomes.
import { CallError, type Param } from "../../src/functions/define.js";
import { convert } from "../../src/values/convert.js";
import { preview } from "../../src/values/json.js";
import { ANY, STRING } from "../../src/values/types.js";
import { Null, Unknown, type Value } from "../../src/values/value.js";
import { anyElement, type Truth } from "../match/compare.js";

/** Takes a text or a list, whether it is known or not. `check` throws `CallError` if it is one text that is no use. */
export const textOrList = (name: string, check?: (text: string) => unknown): Param<Value> => ({
  name,
  type: ANY,
  nullable: true,
  unknown: "whole",
  read(value) {
    if (typeof value === "string") check?.(value);
    return value;
  },
});

/**
 * Whether something holds for a text, or for any text in a list. It holds for no null.
 * As with `||`, an element for which it holds makes the `CallError` of another irrelevant.
 */
export function anyText(value: Value, holds: (text: string | Unknown) => Truth): Truth {
  let failure: CallError | undefined;
  const truth = anyElement(value, (element) => {
    if (element instanceof Null) return false;
    try {
      const text = element instanceof Unknown ? element : convert(element, STRING);
      if (typeof text === "string" || text instanceof Unknown) return holds(text);
      throw new CallError(`a string or a list of strings is required, but the value is ${preview(element)}`);
    } catch (thrown) {
      if (!(thrown instanceof CallError)) throw thrown;
      failure ??= thrown;
      return false;
    }
  });
  if (failure && truth !== true) throw failure;
  return truth;
}
