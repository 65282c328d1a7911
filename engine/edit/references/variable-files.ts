// The variable files that give a module's variables their values.

import { entryOf, once } from "../../../src/base/lazy.js";
import { below, fileNameOf } from "../../../src/base/paths.js";
import { Source, spanOf } from "../../../src/diagnostics/source.js";
import { collecting } from "../../../src/eval/cell.js";
import { orReport, readSource } from "../../../src/read.js";
import type { Body } from "../../../src/syntax/body.js";
import type { Deployment } from "../../../workspace/deployments/deployment.js";
import { findDeployments } from "../../../workspace/deployments/find.js";
import { type Mention, valueIn } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";
import type { Surroundings } from "./surroundings.js";
import type { Units } from "./units.js";

/** For a file that does not parse: its start, if its text has a name. The place does not quote the file. */
export function inBrokenFile({ workspace, filter }: Surroundings, path: string, name: string): Mention[] {
  const text = filter ? undefined : collecting(() => readSource(workspace.host, path)).result?.source.text;
  if (!text?.includes(name)) return [];
  const at = spanOf(new Source(path, ""), 0);
  const file: Body = { ...at, kind: "body", items: [] };
  return [{ role: "value", file, at, obstacle: "This file has the name in it, but cannot be parsed.", isGuess: true }];
}

const isBeside = (path: string, directory: string): boolean => path === below(directory, fileNameOf(path));

interface ValueFile {
  readonly path: string;
  /** The real directories of the modules that are known to be deployed with it. */
  readonly modules: ReadonlySet<string>;
  readonly obstacle?: string | undefined;
}

export class VariableFiles {
  private readonly byModule = new Map<ModuleText, ValueFile[]>();

  private readonly deployments = once((): readonly Deployment[] => {
    const { workspace, filter } = this.surroundings;
    return filter ? [] : collecting(() => findDeployments(workspace.withSteps([])).deployments).result;
  });

  /** By real path, the files that deployments and units use. */
  private readonly used = once(() => {
    const { host } = this.surroundings.workspace;
    const files = new Map<string, { readonly path: string; readonly modules: Set<string> }>();
    const add = (path: string, module: string): void => {
      entryOf(files, host.realPath(path), () => ({ path, modules: new Set<string>() })).modules.add(module);
    };
    for (const { root, variableFiles } of this.deployments())
      for (const path of variableFiles) add(path, host.realPath(root));
    for (const { modules, wiring } of this.units.all())
      for (const path of wiring.valueFiles) for (const module of modules) add(path, module);
    return files;
  });

  constructor(
    private readonly surroundings: Surroundings,
    private readonly units: Units,
  ) {}

  /** Those in a module's directory, and in the folders below it that hold no other module. */
  private *pathsBelow(directory: string, module: ModuleText): Generator<string> {
    const { host, dialects } = this.surroundings.workspace;
    const entries = collecting(() => orReport(directory, () => host.list(directory))).result ?? [];
    const isRootFile = (name: string): boolean =>
      module.dialect.claims(name) || dialects.of(name).ownRoot !== undefined;
    if (directory !== module.directory && entries.some(({ kind, name }) => kind === "file" && isRootFile(name))) return;
    for (const { kind, name, link } of entries) {
      const path = below(directory, name);
      if (kind === "file" && module.dialect.variables.isValueFile?.(name)) yield path;
      else if (kind === "directory" && !link && !name.startsWith(".") && name !== "node_modules")
        yield* this.pathsBelow(path, module);
    }
  }

  private filesOf(module: ModuleText, directory: string): ValueFile[] {
    const { surroundings } = this;
    const { host } = surroundings.workspace;
    const files = new Map<string, ValueFile>();
    for (const path of this.pathsBelow(directory, module)) {
      const real = host.realPath(path);
      const modules = this.used().get(real)?.modules ?? new Set([module.id]);
      if (isBeside(path, directory) || modules.has(module.id)) files.set(real, { path, modules });
    }
    for (const [real, file] of this.used()) {
      if (file.modules.has(module.id) && !files.has(real))
        files.set(real, { ...file, obstacle: surroundings.obstacleFor(file.path) });
    }
    return [...files.values()];
  }

  /** The entries of `vars` in hclq's own configuration. */
  private declaredValues(module: ModuleText, subject: Subject): Mention[] {
    const { surroundings } = this;
    const entries = this.deployments().flatMap(({ root, variables }) =>
      variables
        .filter(({ name }) => name === subject.name)
        .map(({ at }) => ({ at, root: surroundings.workspace.host.realPath(root) })),
    );
    return entries.flatMap(({ at, root }) => {
      const file = root === module.id ? surroundings.readQuietly(at.file) : undefined;
      if (!file) return [];
      const served = entries
        .filter((other) => other.at.file === at.file && other.at.start === at.start)
        .map((other) => other.root);
      return surroundings.shared(
        { role: "value", file, at: spanOf(file.source, at.start, at.end) },
        served,
        module,
        subject,
      );
    });
  }

  valuesOf(module: ModuleText, subject: Subject): Mention[] {
    const { surroundings } = this;
    const { directory } = module;
    if (directory === undefined) return [];
    const files = entryOf(this.byModule, module, () => this.filesOf(module, directory));
    const inFiles = files.flatMap(({ path, modules, obstacle }) => {
      // A fault in a file beside the module stops the edit, as one in the module does.
      const mustParse = isBeside(path, directory) && !fileNameOf(path).startsWith(".");
      const file = mustParse ? surroundings.read(path) : surroundings.readQuietly(path);
      if (!file) return mustParse ? [] : inBrokenFile(surroundings, path, subject.name);
      return valueIn(file, file, subject.name).map((mention) =>
        surroundings.shared({ ...mention, obstacle }, modules, module, subject),
      );
    });
    return [...inFiles, ...this.declaredValues(module, subject)];
  }
}
