import { STRING } from "../values/types.js";
import { NOT_NULL, Unknown } from "../values/value.js";
import type { CallContext } from "./define.js";

/** The result of a function that gives another string at every run. */
export const unpredictable = (name: string, { at }: CallContext): Unknown =>
  new Unknown(STRING, { subject: `${name}()`, reason: "differs from run to run", at }, NOT_NULL);
