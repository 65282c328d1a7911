import { below } from "../../../src/base/paths.js";
import { compareText } from "../../../src/base/unicode.js";
import { ANY, NUMBER, STRING } from "../../../src/values/types.js";
import { environmentNames, localNames, unknownName, variableNames } from "../../scope/names.js";
import type { Dialect } from "../dialect.js";
import { declaringBlocks } from "../plain.js";
import { packerMachineFunctions } from "./functions.js";
import { buildNames, dataNames, packerPathNames, sourceNames } from "./names.js";
import { packerSchema } from "./schema.js";

/** All native files come first, so one in JSON wins. */
const AUTOMATIC_ENDINGS = [".auto.pkrvars.hcl", ".auto.pkrvars.json"];

export const PACKER: Dialect = {
  name: "Packer",
  claims: (name) => /\.pkr\.(?:hcl|json)$/.test(name),
  moduleFiles: (names) => names,
  readsHiddenFiles: true,
  runsSingleFiles: true,
  deployedAsItIs: true,
  hasObjectView: true,
  schemaOf: packerSchema,
  declares: declaringBlocks("variable", "variables", "local", "locals", "source", "data"),
  names: [
    variableNames,
    localNames,
    environmentNames,
    dataNames,
    packerPathNames,
    buildNames,
    sourceNames,
    unknownName("packer", "is known only while Packer runs"),
  ],
  functions: packerMachineFunctions,
  variables: {
    prefix: "PKR_VAR_",
    typedByDefault: true,
    flagsOverFiles: true,
    isExpression: (type) => type !== ANY && type !== STRING && type !== NUMBER,
    isValueFile: (name) => /\.pkrvars\.(?:hcl|json)$/.test(name),
    automaticFiles: (names, { directory }) =>
      AUTOMATIC_ENDINGS.flatMap((ending) => names.filter((name) => name.endsWith(ending)).sort(compareText)).map(
        (name) => below(directory, name),
      ),
  },
  repeats: new Set(),
};
