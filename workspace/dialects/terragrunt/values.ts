// `terragrunt.values.hcl`, in which a stack hands values to a unit.

import { unknownFor, withScope } from "../../../src/eval/attribute.js";
import { attributesOf } from "../../../src/syntax/body.js";
import { objectOf, type Value } from "../../../src/values/value.js";
import { namedValue } from "../../scope/attributes.js";
import type { Config } from "./config.js";

/** The attributes of the file at a path. They may call functions, but refer to nothing. */
export function valuesIn(config: Config, path: string): Value {
  const { reader } = config;
  const file = reader.config(path);
  if (!file) return unknownFor({ subject: reader.spelled(path), reason: "cannot be read" });
  return reader.configValue(file, () => {
    const { functionScope } = config.read(file).own;
    const attributes = attributesOf(file).map((attribute) => withScope(attribute, functionScope));
    return objectOf(new Map(attributes.map((value) => [value.name, namedValue(value, `values.${value.name}`)])));
  });
}
