// From the files of the input to units: as documents, as the surroundings of the module beside them, and as roots.

import { entryOf, once } from "../../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../../src/base/paths.js";
import { Source } from "../../../src/diagnostics/source.js";
import { attributeValue, unknownFor } from "../../../src/eval/attribute.js";
import type { Scope } from "../../../src/eval/scope.js";
import type { Body } from "../../../src/syntax/body.js";
import { STRING } from "../../../src/values/types.js";
import { mapOf } from "../../../src/values/value.js";
import type { InputFile } from "../../files.js";
import type { ModuleFiles } from "../../groups.js";
import type { DeployedModule, Module } from "../../module.js";
import { applyTransform, type Prepared, prepare } from "../../prepare.js";
import { namedValue } from "../../scope/attributes.js";
import { stepsAfterResolving } from "../../settings.js";
import type { Workspace } from "../../workspace.js";
import type { OwnRoot } from "../dialect.js";
import type { Wiring, WrappedRun } from "../wrapper.js";
import { Config } from "./config.js";
import { mergedDocument, ownDocument } from "./document.js";
import { Reader } from "./reader.js";
import { Copy } from "./run/copy.js";
import { readExtraArguments } from "./run/extra-arguments.js";
import { runOf } from "./run/run.js";
import { valueReader } from "./run/variables.js";
import { UNIT_FILES } from "./schema.js";
import { wiringOfCopy } from "./wiring.js";

function configOf(body: Body, file: InputFile, workspace: Workspace): Config {
  return new Config(new Reader(workspace.rootOf(file), workspace.settings, body.source.name), body);
}

/** Whether a file is that of a unit: it has such a name, and no `terragrunt.hcl.json` takes its place. */
function isUnit({ path }: InputFile, { host }: Workspace): boolean {
  const name = fileNameOf(path);
  const earlier = UNIT_FILES.slice(0, UNIT_FILES.indexOf(name));
  return UNIT_FILES.includes(name) && earlier.every((other) => host.kind(below(directoryOf(path), other)) !== "file");
}

/** The transforms that follow resolving work on the unit's own text, as those before it do. */
function finished(body: Body, prepared: Prepared, workspace: Workspace): Body | undefined {
  const overlays = stepsAfterResolving(workspace.settings.steps).filter(({ kind }) => kind === "overlay");
  return overlays.reduce<readonly Body[]>(
    (sofar, step) => applyTransform(workspace, prepared.dialect, step, sofar),
    [body],
  )[0];
}

/** For `hclq eval`, which also knows the unit's attributes by their names, and `env`. */
function expressionScope(config: Config): Scope {
  const { env } = config.reader.settings;
  return config.own.scope.child({
    resolve(name) {
      if (name === "env" && env) return mapOf(STRING, env);
      if (!config.writtenNames.has(name) && name !== "inputs") return undefined;
      const attribute = config.attribute(name);
      const { gap } = config.merged(name);
      if (attribute) return namedValue(attribute, name);
      return name === "inputs" && gap ? unknownFor(gap) : undefined;
    },
  });
}

const inputPaths = new WeakMap<readonly InputFile[], Set<string>>();

function deployedModule(config: Config, file: InputFile, workspace: Workspace): DeployedModule {
  const own = workspace.groups.inDirectory(directoryOf(file.path), workspace.dialects.called);
  const run = runOf(config, own, file, workspace);
  const module = workspace.moduleIn(own, file, run);
  const inputs = workspace.settings.deployment?.files ?? workspace.files;
  // A walk has left out a file of the unit's directory only if it was asked to.
  function isLeftToInput(path: string): boolean {
    if (!own.paths.includes(path)) return false;
    return (
      file.under !== undefined || entryOf(inputPaths, inputs, () => new Set(inputs.map((each) => each.path))).has(path)
    );
  }
  return { module, bodies: module.bodies.filter(({ source }) => !isLeftToInput(source.name)), gap: run.copy.gap };
}

const configs = new WeakMap<Module, Config>();

/** The configuration that a unit's module was resolved from. */
export const configOfUnit = (unit: Module): Config | undefined => configs.get(unit);

export function resolveUnit(prepared: Prepared, file: InputFile, workspace: Workspace): Module {
  const { directory, dialect, functions } = prepared;
  const { deployment } = workspace.settings;
  const merges = workspace.has("merge");
  const isShadowed =
    merges && file.under !== undefined && UNIT_FILES.includes(fileNameOf(file.path)) && !isUnit(file, workspace);
  const body = isShadowed || !prepared.bodies[0] ? undefined : finished(prepared.bodies[0], prepared, workspace);
  const config = configOf(body ?? unreadBody(file.path), file, workspace);
  const bodies = body ? [merges ? mergedDocument(config) : ownDocument(config)] : [];
  const ownScope = expressionScope(config).child({ functions });
  const isNamed = file.under === undefined || file.named === true || file.under === directory;
  const follows = workspace.has("modules");
  const deploys = follows && (deployment !== undefined || isNamed) && isUnit(file, workspace);
  const unit: Module = {
    path: undefined,
    root: follows ? (deployment?.root ?? directory) : undefined,
    deployment: deployment?.name,
    directory,
    dialect,
    bodies,
    declared: bodies,
    ownScope,
    scope: ownScope,
    follow: undefined,
    deployed: deploys ? once(() => deployedModule(config, file, workspace)) : undefined,
  };
  configs.set(unit, config);
  return unit;
}

/** Stands for the file of a unit that does not parse, which may set anything. */
function unreadBody(path: string): Body {
  const gap = { cause: { subject: path, reason: "cannot be read" } };
  return { kind: "body", source: new Source(path, ""), start: 0, end: 0, items: [], gap };
}

export function runBeside(files: ModuleFiles, file: InputFile, workspace: Workspace): WrappedRun | undefined {
  const name = UNIT_FILES.find((each) => files.names.includes(each));
  if (name === undefined) return undefined;
  const path = below(files.directory, name);
  const root = workspace.rootOf(file);
  const prepared = root.refusal(path, undefined)
    ? undefined
    : prepare(workspace, workspace.groups.alone(path), { root });
  const body = prepared?.bodies[0] && finished(prepared.bodies[0], prepared, workspace);
  return runOf(configOf(body ?? unreadBody(path), file, workspace), files, file, workspace);
}

const hasValueFiles = new WeakMap<readonly InputFile[], boolean>();

/** The variable files that a unit hands to Terraform, or reads for its own values. */
function valueFilesOf(copy: Copy, { files, dialects }: Workspace): string[] {
  const { config, reader } = copy;
  // The reader notes each variable file that is read.
  readExtraArguments(config, valueReader(copy));
  // Only evaluating shows what `read_tfvars_file` reads, which is of no interest if the input has no such file.
  if (entryOf(hasValueFiles, files, () => files.some(({ path }) => dialects.isValueFile(path)))) {
    for (const attribute of [...config.own.locals.values(), config.attribute("inputs")]) {
      if (attribute) attributeValue(attribute);
    }
  }
  return [...reader.valueFiles];
}

export function unitAsRoot(file: InputFile, workspace: Workspace): OwnRoot | undefined {
  if (!isUnit(file, workspace)) return undefined;
  const config = configOf(workspace.readInput(file.path) ?? unreadBody(file.path), file, workspace);
  const copy = new Copy(config);
  return {
    calls: copy.layers.slice(1).map(({ directory }) => directory),
    includes: config.includes.flatMap(({ path }) => (typeof path === "string" && path !== config.own.path ? path : [])),
    valueFiles: valueFilesOf(copy, workspace),
  };
}

export function wiringOf(file: InputFile, workspace: Workspace): Wiring | undefined {
  const body = isUnit(file, workspace) ? workspace.readInput(file.path) : undefined;
  if (!body) return undefined;
  const copy = new Copy(configOf(body, file, workspace));
  return wiringOfCopy(copy, valueFilesOf(copy, workspace));
}
