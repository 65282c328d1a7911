import { isIdentifier } from "../syntax/identifier.js";
import { preview } from "../values/json.js";
import { ANY } from "../values/types.js";
import { Mapping, type Value } from "../values/value.js";
import { CallError, type Param } from "./define.js";

/** The variables that a template sees. Those that it does not use may be unknown. */
export const templateVariables: Param<ReadonlyMap<string, Value>> = {
  name: "vars",
  type: ANY,
  unknown: "parts",
  read(value) {
    if (!(value instanceof Mapping)) throw new CallError(`a map is required, but the value is ${preview(value)}`);
    for (const name of value.entries.keys()) {
      if (!isIdentifier(name)) throw new CallError(`${preview(name)} cannot be the name of a variable`);
    }
    return value.entries;
  },
};
