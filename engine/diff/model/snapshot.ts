// All that is compared of one deployment on one side.

import { collecting } from "../../../src/eval/cell.js";
import { mapEntries } from "../../../src/values/types.js";
import type { Config } from "../../../workspace/dialects/terragrunt/config.js";
import { sourceOf } from "../../../workspace/dialects/terragrunt/run/source.js";
import { configOfUnit } from "../../../workspace/dialects/terragrunt/unit.js";
import { secrecy } from "../../../workspace/scope/variables.js";
import { evaluateMatching } from "../../deployments/readers.js";
import { entriesOf, objectTerm, secret, type Term } from "../terms/term.js";
import { ModuleTerms } from "./module-terms.js";
import type { Moves } from "./moves.js";
import { settingsSubject } from "./settings.js";
import type { Subject } from "./subject.js";
import { subjectsOf } from "./subjects.js";
import { ConfigTerms, unitSubject } from "./terragrunt.js";
import type { Tree } from "./tree.js";

export interface Snapshot {
  readonly tree: Tree;
  readonly subjects: readonly Subject[];
  /** Those of a Terragrunt unit. */
  readonly inputs: Term | undefined;
  /** The directories that relative paths start at: the root, and the local source of a unit. */
  readonly workingDirectories: readonly string[];
}

function sourceDirectories(config: Config | undefined): string[] {
  const source = config && sourceOf(config);
  return config && source && "base" in source ? [config.reader.spelled(source.directory)] : [];
}

/** An input of a unit is a secret if its variable is one. */
function withSecretInputs(unit: Subject, { root, workspace }: Tree): Subject {
  const inputs = unit.body.entries.get("inputs");
  const variables = root?.module.resolver?.declared.variables;
  if (!inputs || !variables || workspace.settings.showSensitive) return unit;
  const isSecret = (name: string): boolean => {
    const variable = variables.get(name);
    return variable?.kind === "block" && secrecy(variable, name) !== undefined;
  };
  if (![...variables.keys()].some(isSecret)) return unit;
  const entries = entriesOf(inputs);
  const marked = entries
    ? objectTerm(mapEntries(entries, (term, name) => (isSecret(name) ? secret(term) : term)))
    : secret(inputs);
  return { ...unit, body: objectTerm(new Map(unit.body.entries).set("inputs", marked)) };
}

/** @param moves For the first side, where its things are on the second. */
export function snapshotOf(tree: Tree, moves?: Moves): Snapshot {
  const config = tree.unit && configOfUnit(tree.unit);
  const unit = config && new ConfigTerms(config);
  const workingDirectories = [tree.deployment.root, ...sourceDirectories(config)];
  const subjects = unit ? [withSecretInputs(unitSubject(unit, tree.gap !== undefined), tree)] : [];
  if (tree.root) {
    const root = new ModuleTerms(tree.root, { moves, inputs: unit && (() => unit.inputs()) });
    for (const subject of subjectsOf(root)) subjects.push(subject);
    const settings = settingsSubject(tree, root, workingDirectories);
    if (settings) subjects.push(settings);
  }
  // Nothing of these is compared, but the files that they read are noted.
  for (const body of tree.others.flatMap(({ bodies }) => bodies)) evaluateMatching(body, () => true);
  return { tree, subjects, inputs: unit && collecting(() => unit.inputs()).result, workingDirectories };
}
