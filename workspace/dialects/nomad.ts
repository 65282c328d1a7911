import type { Dialect } from "./dialect.js";
import { OTHER_FILE, PLAIN } from "./plain.js";

export const NOMAD: Dialect = {
  ...PLAIN,
  name: "Nomad",
  claims: (name) => /\.nomad(?:\.hcl)?$/.test(name),
  schemaOf: () => OTHER_FILE,
  variables: { prefix: "NOMAD_VAR_" },
};
