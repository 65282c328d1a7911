// The evaluator runs these two itself, as it must see their arguments fail. `run` serves a call with `...`,
// whose arguments are values already.
import { ANY, BOOL } from "../values/types.js";
import { define, type HclFunction } from "./define.js";
import { anything } from "./params.js";

const expression = anything("expression", { nullable: true });

export const TRY: HclFunction = define({
  summary: "The value of the first argument that does not fail.",
  params: [expression],
  rest: expression,
  returns: ANY,
  run: (first) => first,
});

export const CAN: HclFunction = define({
  summary: "Whether the argument can be evaluated without an error.",
  params: [expression],
  returns: BOOL,
  run: () => true,
});
