// Where Nomad's functions differ from Terraform's.

import { once } from "../../../src/base/lazy.js";
import { convertArgument } from "../../../src/functions/conversions.js";
import { CallError, define, defineVariadic, type HclFunction } from "../../../src/functions/define.js";
import { fileFunctions } from "../../../src/functions/files.js";
import { anything, collection, SEQUENCES, WHATEVER } from "../../../src/functions/params.js";
import { preview } from "../../../src/values/json.js";
import { ANY } from "../../../src/values/types.js";
import { unify } from "../../../src/values/unify.js";
import { Mapping, Null, type Sequence, Unknown, type Value, valueType } from "../../../src/values/value.js";
import type { Functions } from "../../../transforms/userfunc.js";
import { fileAccess } from "../../file-access.js";
import type { RootContext } from "../dialect.js";
import { differingFunctions, pick, standard } from "../own-functions.js";

function firstNotNull(values: readonly Value[]): Value {
  const type = unify(values.map(valueType));
  if (!type) throw new CallError("all arguments must have the same type");
  const index = values.findIndex((value) => !(value instanceof Null));
  const found = values[index];
  if (found === undefined) throw new CallError("every argument is null");
  return found instanceof Unknown ? found.derive(type) : convertArgument(found, type, index);
}

function elementAt(target: Sequence | Mapping, key: Value): Value {
  let found: Value | undefined;
  if (target instanceof Mapping) found = typeof key === "string" ? target.entries.get(key) : undefined;
  else found = typeof key === "number" ? target.items[key] : undefined;
  if (found === undefined) throw new CallError(`there is no element at ${preview(key)}`, 1);
  return found;
}

function lengthOfCollection(): HclFunction {
  const length = standard("length");
  return { ...length, params: length.params.map((param) => ({ ...param, kinds: [...SEQUENCES, "map"] })) };
}

export const nomadFunctions = once(() =>
  differingFunctions({
    program: "Nomad 1.11",
    alsoHas: ["strlen"],
    own: {
      coalesce: defineVariadic({
        summary: "The first argument that is not null. An empty string counts.",
        params: [],
        rest: anything("values", WHATEVER),
        returns: ANY,
        run: firstNotNull,
      }),
      index: define({
        summary: "The element of a list at a position, or of a map at a key.",
        params: [collection("collection", ["list", "tuple", "map"]), anything("key")],
        returns: ANY,
        nullable: true,
        run: elementAt,
      }),
      length: lengthOfCollection(),
      reverse: standard("strrev"),
    },
  }),
);

/** Paths start at the working directory, wherever the job's file is. */
export const nomadDiskFunctions = ({ root }: RootContext): Functions =>
  new Map(pick(fileFunctions(fileAccess(root, ".")), ["abspath", "file", "filebase64", "fileexists", "fileset"]));
