import { type Body, blocksOf, type Item, nameOf } from "../../../src/syntax/body.js";
import { NUMBER, STRING } from "../../../src/values/types.js";
import { localNames, variableNames } from "../../scope/names.js";
import type { Dialect } from "../dialect.js";
import { declaringBlocks } from "../plain.js";
import { nomadDiskFunctions } from "./functions.js";
import { runtimeNames } from "./names.js";
import { nomadSchema } from "./schema.js";

const DECLARES = declaringBlocks("variable", "variables", "locals");

const SIGNS_OF_A_JOB = new Set(["group", "task", "datacenters"]);

function isSignOfJob(item: Item): boolean {
  const isGenerated = item.kind === "block" && item.type === "dynamic";
  return SIGNS_OF_A_JOB.has(isGenerated ? (item.labels[0] ?? "") : nameOf(item));
}

/** Other tools have `job` blocks too, so there must be just one, with nothing beside it that Nomad would refuse. */
function isJob(file: Body): boolean {
  const [job, another] = blocksOf(file, "job");
  if (job?.labels.length !== 1 || another || !job.body.items.some(isSignOfJob)) return false;
  return file.items.every((item) => item === job || (item.kind === "block" && DECLARES.has(item.type)));
}

export const NOMAD: Dialect = {
  name: "Nomad",
  claims: (name) => /\.nomad(?:\.hcl)?$/.test(name),
  recognizes: isJob,
  detectsJson: true,
  deployedAsItIs: true,
  hasObjectView: true,
  schemaOf: nomadSchema,
  declares: DECLARES,
  names: [variableNames, localNames, runtimeNames],
  functions: nomadDiskFunctions,
  variables: {
    prefix: "NOMAD_VAR_",
    typedByDefault: true,
    flagsOverFiles: true,
    isExpression: (type) => type !== STRING && type !== NUMBER,
  },
  repeats: new Set(),
};
