// The output formats of a diff.

import type { Paint } from "../../../src/diagnostics/paint.js";
import { fromData } from "../../../src/values/data.js";
import { stringifyIndented } from "../../../src/values/json.js";
import type { Differences } from "../result.js";
import { deploymentData } from "./data.js";
import { oneLine } from "./lines.js";
import { markdown } from "./markdown.js";
import { text } from "./text.js";

export type DiffFormat = (differences: Differences, paint: Paint) => Iterable<string>;

const names: DiffFormat = ({ deployments }) => deployments.map(({ name }) => `${oneLine(name)}\n`);

const matrix: DiffFormat = ({ deployments }) => {
  const rows = deployments.flatMap(({ name, root, target }) =>
    target ? { name, root, var_files: target.variableFiles, workspace: target.workspace ?? null } : [],
  );
  return [`${JSON.stringify(rows)}\n`];
};

/** Values stay values on the way, so that numbers keep all their digits. */
const json: DiffFormat = ({ deployments }) => {
  const data = deployments.map((deployment) => deploymentData(deployment, (value) => value));
  return [`${stringifyIndented(fromData({ deployments: data }))}\n`];
};

export const DIFF_FORMATS: ReadonlyMap<string, DiffFormat> = new Map(
  Object.entries({ text, markdown, names, matrix, json }),
);
