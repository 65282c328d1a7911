// The `deployment` blocks of configuration files. A mistake is reported at its place, and costs only its own deployment.

import { entryOf, once } from "../../src/base/lazy.js";
import { headerSpan } from "../../src/decode/content.js";
import { spec } from "../../src/decode/spec.js";
import { error, type Heading, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { placeOf, type Span } from "../../src/diagnostics/source.js";
import { didYouMean } from "../../src/diagnostics/suggest.js";
import { collecting, report } from "../../src/eval/cell.js";
import { createScope } from "../../src/eval/create-scope.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import { type Block, findAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { asKeyword, asList, asMap } from "../../src/syntax/static.js";
import { isKnown, Mapping, Null, type Value } from "../../src/values/value.js";
import { valueText } from "../../src/write/value-text.js";
import { variableNamesOf } from "../graph/module-summary.js";
import type { Workspace } from "../workspace.js";
import { type Config, decoded } from "./config.js";
import type { DeclaredVariable, Deployment } from "./deployment.js";
import { rootsMatching } from "./root-globs.js";

const ROOT = spec.object({ root: spec.attribute("string", { required: true }), others: spec.remaining() });

/** Checks the names of the fields, also for a block whose roots are not among the input. */
const FORM = spec.object({
  root: spec.expression(),
  var_files: spec.expression(),
  vars: spec.expression(),
  workspace: spec.expression(),
});

const VALUES = spec.object({
  root: spec.expression(),
  var_files: spec.default(spec.attribute("list(string)"), []),
  vars: spec.expression(),
  workspace: spec.attribute("string"),
});

/** A `deployment` block, for one of the directories that its glob found. */
export interface DeclaredRoot {
  readonly config: Config;
  readonly block: Block;
  /** Relative to the configuration file. */
  readonly found: string;
  /** All that the glob found. */
  readonly siblings: readonly string[];
  /** Set if the block has a mistake. Its root is then not guessed at, and does not get this deployment. */
  readonly isBroken: boolean;
}

const labelOf = ({ labels }: Block): string => labels[0] as string;

const fieldOf = ({ body }: Block, name: string): Expression | undefined => findAttribute(body, name)?.expression;

function refuse(heading: Heading, detail: string, at: Span | undefined): undefined {
  report(error(heading, detail, at));
  return undefined;
}

function rootsOf(workspace: Workspace, config: Config, block: Block): DeclaredRoot[] {
  const hasForm = decoded(block.body, FORM) !== undefined;
  const hasName = labelOf(block).trim() !== "";
  if (!hasName) refuse("invalid-deployment-name", "A deployment's name cannot be empty.", headerSpan(block));
  const glob = decoded(block.body, ROOT)?.root;
  if (glob === undefined) return [];
  const siblings = glob === "" ? [] : rootsMatching(workspace, config, glob);
  if (siblings.length === 0) {
    const isOutside = !config.root.holds(config.root.locate(config.directory, glob));
    const reason = isOutside ? "It lies outside hclq's root: pass --root DIR." : "It is relative to this file.";
    refuse(
      "no-module-at-root",
      `No directory that "${glob}" matches holds a module. ${reason}`,
      fieldOf(block, "root"),
    );
  }
  return siblings.map((found) => ({ config, block, found, siblings, isBroken: !hasForm || !hasName }));
}

/** The declarations of each root, by its real path and in the order in which they are written. */
export function declaredRoots(workspace: Workspace, configs: readonly Config[]): Map<string, DeclaredRoot[]> {
  const byRoot = new Map<string, Map<string, DeclaredRoot>>();
  for (const config of configs) {
    for (const declared of config.deployments.flatMap((block) => rootsOf(workspace, config, block))) {
      const { block, found } = declared;
      const real = config.root.realPath(config.root.locate(config.directory, found));
      const byLabel = entryOf(byRoot, real, () => new Map<string, DeclaredRoot>());
      const first = entryOf(byLabel, labelOf(block), () => declared).block;
      if (first === block) continue;
      const detail = `${found} already has a deployment named "${labelOf(block)}", at ${placeOf(first)}.`;
      refuse("duplicate-deployment", detail, headerSpan(block));
    }
  }
  return new Map(Array.from(byRoot, ([real, byLabel]) => [real, [...byLabel.values()]]));
}

function variableFilesOf({ config, block }: DeclaredRoot, root: string, written: readonly string[]): string[] {
  const field = fieldOf(block, "var_files");
  const elements = field && asList(field);
  return written.map((each, index) => {
    const path = config.root.locate(root, each);
    const at = elements?.[index] ?? field;
    if (!config.root.holds(path))
      refuse("path-outside-the-root", `${path} lies outside hclq's root. Pass --root DIR to allow more.`, at);
    else if (config.root.host.kind(path) !== "file")
      refuse("missing-variable-file", `There is no file ${path}. The paths are relative to the root, ${root}.`, at);
    return path;
  });
}

/** Where the value of each key of an object is written. */
function placesOfKeys(object: Expression): Map<Value | undefined, Span> {
  const items = asMap(object)?.toReversed() ?? [];
  return new Map(items.map(({ key, value }) => [key.kind === "literal" ? key.value : asKeyword(key), value]));
}

/** The variables that the roots of a block declare. Undefined if those of one root are not known. */
function declaredVariables(workspace: Workspace, { config, siblings }: DeclaredRoot): Set<string> | undefined {
  const declared = new Set<string>();
  for (const sibling of siblings) {
    const files = workspace.groups.inDirectory(
      config.root.locate(config.directory, sibling),
      workspace.dialects.called,
    );
    const isOwnRoot = files.names.some((file) => workspace.dialects.of(file).ownRoot);
    const names = isOwnRoot ? undefined : variableNamesOf(workspace, files);
    if (!names) return undefined;
    for (const name of names) declared.add(name);
  }
  return declared;
}

export class DeclaredDeployments {
  /** Kept for each block, so that its roots are not read again for each of them. */
  private readonly variableNames = new Map<Block, () => Set<string> | undefined>();

  constructor(private readonly workspace: Workspace) {}

  /** Undefined after a mistake, which is reported. */
  read(declared: DeclaredRoot, { root, files }: Pick<Deployment, "root" | "files">): Deployment | undefined {
    if (declared.isBroken) return undefined;
    const { block, found } = declared;
    const { result, diagnostics } = collecting((): Deployment | undefined => {
      const values = decoded(block.body, VALUES, { variables: { root: found } });
      if (!values) return undefined;
      const { workspace } = values;
      if (workspace === "") refuse("invalid-workspace", "Its name cannot be empty.", fieldOf(block, "workspace"));
      const variableFiles = variableFilesOf(declared, root, values.var_files);
      const variables = values.vars ? this.variablesOf(declared, values.vars) : [];
      return { name: `${root}:${labelOf(block)}`, root, files, variableFiles, variables, workspace };
    });
    for (const diagnostic of diagnostics) report(diagnostic);
    return hasErrors(diagnostics) ? undefined : result;
  }

  private variablesOf(declared: DeclaredRoot, field: Expression): DeclaredVariable[] {
    const { value, diagnostics } = evaluateIn(field, createScope({ variables: { root: declared.found } }));
    for (const diagnostic of diagnostics) report(diagnostic);
    if (hasErrors(diagnostics) || value instanceof Null) return [];
    if (!(value instanceof Mapping) || !isKnown(value)) {
      refuse("incorrect-attribute-value-type", '"vars" must be an object of known values, by variable.', field);
      return [];
    }
    const places = placesOfKeys(field);
    const names = entryOf(this.variableNames, declared.block, () =>
      once(() => declaredVariables(this.workspace, declared)),
    );
    return Array.from(value.entries, ([name, item]) => {
      const at = places.get(name) ?? field;
      const known = names();
      if (known && !known.has(name)) {
        const detail = `No root of this block declares a variable named "${name}".${didYouMean(name, known)}`;
        refuse("undeclared-variable", detail, at);
      }
      return { name, text: valueText(item), at: { file: declared.config.path, start: at.start, end: at.end } };
    });
  }
}
