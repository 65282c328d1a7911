import { compareText } from "../../src/base/unicode.js";
import type { NameSource } from "../scope/names.js";
import { blockNames } from "../scope/names.js";
import type { Dialect } from "./dialect.js";
import { OTHER_FILE, PLAIN } from "./plain.js";

/** `build` is whichever one is running, so it means a block only if there is just one. */
const packerBlocks: NameSource = (name, module, at) =>
  name === "build" && module.declared.blocks.get(name)?.length !== 1 ? undefined : blockNames(name, module, at);

export const PACKER: Dialect = {
  ...PLAIN,
  name: "Packer",
  claims: (name) => name.endsWith(".pkr.hcl"),
  moduleFiles: (names) => names,
  schemaOf: () => OTHER_FILE,
  allowsRepeatedBlocks: false,
  names: PLAIN.names.map((source) => (source === blockNames ? packerBlocks : source)),
  variables: {
    prefix: "PKR_VAR_",
    typedByDefault: true,
    isValueFile: (name) => /\.pkrvars\.(?:hcl|json)$/.test(name),
    automaticFiles: (names) => names.filter((name) => /\.auto\.pkrvars\.(?:hcl|json)$/.test(name)).sort(compareText),
  },
};
