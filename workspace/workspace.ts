// The input files of a run, and the way from each to its transformed module.

import type { Host } from "../src/base/host.js";
import { entryOf, once } from "../src/base/lazy.js";
import { directoryOf, fileNameOf } from "../src/base/paths.js";
import { collecting } from "../src/eval/cell.js";
import type { Replay } from "../src/eval/replay.js";
import { replayable } from "../src/eval/replay.js";
import { AS_WRITTEN } from "../src/eval/standard.js";
import type { Body } from "../src/syntax/body.js";
import { CalledModules } from "./called-modules.js";
import { withCalledOverlays } from "./called-overlays.js";
import type { Deployment } from "./deployments/deployment.js";
import type { Dialect } from "./dialects/dialect.js";
import { DIALECTS, type Dialects } from "./dialects/dialects.js";
import type { WrappedRun } from "./dialects/wrapper.js";
import type { InputFile } from "./files.js";
import { declareTheSame } from "./graph/declarations.js";
import { IncomingCalls } from "./graph/incoming.js";
import { OutsideReaders } from "./graph/outside-readers.js";
import type { ModuleFiles } from "./groups.js";
import { FileGroups, WalkCache } from "./groups.js";
import type { Module } from "./module.js";
import { resolveModule } from "./module-tree.js";
import type { Prepared } from "./prepare.js";
import { applyTransform, gapOf, prepare } from "./prepare.js";
import { NoRoot, Root } from "./root.js";
import { RootInputs } from "./root-inputs.js";
import type { Settings, TransformStep } from "./settings.js";
import { flagFilesOf, stepsAfterResolving } from "./settings.js";
import { withoutQuoting } from "./value-files.js";

/** The transformed body of an input file. */
export interface OpenFile {
  readonly body: Body;
  /** As written, this reads the other files of the module. */
  module(): Module;
}

export class Workspace {
  readonly dialects: Dialects;
  readonly groups: FileGroups;
  readonly called: CalledModules;
  private readonly incoming: IncomingCalls;
  private readonly readers: OutsideReaders;
  private readonly inputs: RootInputs;
  private readonly modules = new WalkCache<Module>();
  /** The parsed files of the root modules that deployments are made from. */
  private readonly deployed = new WalkCache<Replay<Prepared>>();
  private readonly roots = new Map<string, Root>();
  private readonly clashes = new WalkCache<boolean>();
  private readonly namedValueFiles = once(
    () => new Set(flagFilesOf(this.settings).map((path) => this.host.realPath(path))),
  );
  private readonly inputDirectories = once(() => {
    const directories = new Set(this.files.map(({ path }) => directoryOf(path)));
    return new Set(Array.from(directories, (directory) => this.host.realPath(directory)));
  });

  constructor(
    readonly host: Host,
    readonly settings: Settings,
    readonly files: readonly InputFile[],
    /** A program's own body, which stands for the one input file. It has no siblings, and no root but that of the settings. */
    readonly given: Body | undefined = undefined,
    /** For the workspace of one deployment, that of the whole run. It does all the reading, so each file is parsed once. */
    private readonly whole: Workspace | undefined = undefined,
  ) {
    this.dialects = settings.dialects ?? DIALECTS;
    this.groups = whole?.groups ?? new FileGroups(host, this.dialects, given !== undefined);
    this.called = whole?.called ?? new CalledModules(this);
    this.incoming = whole?.incoming ?? new IncomingCalls(this);
    this.readers = whole?.readers ?? new OutsideReaders(this);
    this.inputs = whole?.inputs ?? new RootInputs(host);
  }

  /** The same input, whose root modules get the values of a deployment. Open the deployment's `files` in it. */
  forDeployment(deployment: Deployment): Workspace {
    return new Workspace(this.host, { ...this.settings, deployment }, this.files, this.given, this.whole ?? this);
  }

  /** The root modules of a deployment, from which `follow` leads to the rest of its tree. A wrapper's file is one too. */
  modulesOf(deployment: Deployment): Module[] {
    const own = this.forDeployment(deployment);
    const modules = deployment.files.flatMap((file) => own.open(file)?.module() ?? []);
    return [...new Set(modules.flatMap((module) => (module.deployed ? [module, module.deployed().module] : module)))];
  }

  /** The same input under other transforms. It shares nothing that has been read. */
  withSteps(steps: Settings["steps"]): Workspace {
    return new Workspace(this.host, { ...this.settings, steps }, this.files, this.given);
  }

  /** Other input under the same settings. It shares nothing that has been read. */
  withFiles(files: readonly InputFile[]): Workspace {
    return new Workspace(this.host, this.settings, files);
  }

  has(kind: TransformStep["kind"]): boolean {
    return this.settings.steps.some((step) => step.kind === kind);
  }

  /** An input file, or another of its module, as it is written. */
  readInput(path: string): Body | undefined {
    if (this.given) return this.given;
    const read = (): Body | undefined => this.dialects.readQuoting(this.host, path, this.settings.syntax);
    return this.holdsValues(path) && !this.settings.showSensitive ? withoutQuoting(read) : read();
  }

  /** Whether a file holds values for variables: by its name, or because `--var-file` names it. */
  private holdsValues(path: string): boolean {
    if (this.dialects.isValueFile(path)) return true;
    const named = this.namedValueFiles();
    return named.size > 0 && named.has(this.host.realPath(path));
  }

  /** Whether one of the input files lies in a directory. */
  holdsInput(directory: string): boolean {
    return this.inputDirectories().has(this.host.realPath(directory));
  }

  /** The directory outside which nothing is read on behalf of a file. */
  rootOf({ path, under = directoryOf(path) }: InputFile): Root {
    if (this.whole) return this.whole.rootOf({ path, under });
    const { root } = this.settings;
    if (root !== undefined) return entryOf(this.roots, root, () => new Root(this.host, root));
    if (this.given) return new NoRoot(this.host, under);
    return entryOf(this.roots, under, () => Root.around(this.host, under));
  }

  /** Undefined if the file gives no results. */
  open(file: InputFile): OpenFile | undefined {
    const { path } = file;
    const dialect = this.dialects.of(path);
    if (file.under !== undefined && dialect.ignores?.(fileNameOf(path))) return undefined;
    const isAlone =
      this.settings.steps.length === 0 || (this.files.length <= 1 && !this.has("resolve") && !this.has("merge"));
    if (isAlone) return this.openAlone(file, dialect);
    if (this.groups.isLeftOut(file)) return undefined;
    const module = this.moduleOf(file);
    const name = this.given?.source.name ?? path;
    const body = module.bodies.find(({ source }) => source.name === name);
    return body && { body, module: () => module };
  }

  /** Reads no other file of the module, until that is asked for. */
  private openAlone(file: InputFile, dialect: Dialect): OpenFile | undefined {
    const written = this.readInput(file.path);
    if (!written) return undefined;
    const prepared = once(() => prepare(this, this.groups.alone(file.path), { input: file, read: () => written }));
    const { steps, showSensitive } = this.settings;
    const body = steps.length === 0 && !showSensitive ? written : prepared().bodies[0];
    const module = (): Module => (dialect.moduleFiles ? this.moduleOf(file) : this.unresolvedModule(prepared()));
    return body && { body, module };
  }

  /**
   * The files that share a scope with one. Where a program also runs single files, a directory may hold several
   * programs that declare the same names. One of those that is named is read by itself.
   */
  private filesWith(file: InputFile): ModuleFiles {
    const files = this.groups.of(file.path);
    if (!files.dialect.runsSingleFiles || file.under !== undefined || files.paths.length < 2) return files;
    const clash = this.clashes.get(files.directory, files.dialect, () => {
      const read = (): Body[] => files.paths.flatMap((path) => this.readInput(path) ?? []);
      return declareTheSame(collecting(read).result, files.dialect);
    });
    return clash ? this.groups.alone(file.path) : files;
  }

  /** The module that a file belongs to, as a root module. */
  moduleOf(file: InputFile): Module {
    return this.moduleIn(this.filesWith(file), file);
  }

  /** @param given How a wrapper runs the module, if the caller has worked that out. */
  moduleIn(files: ModuleFiles, file: InputFile, given?: WrappedRun): Module {
    const build = (): Module => {
      const run = given ?? this.wrappedRun(files, file);
      return this.rootModule(files, run ? run.prepare() : this.prepared(files, file), file, run);
    };
    return files.shared ? this.modules.get(files.directory, files.dialect, build) : build();
  }

  /** How a wrapper runs a module, if one of its files lies beside the module's. */
  private wrappedRun(files: ModuleFiles, file: InputFile): WrappedRun | undefined {
    if (!files.dialect.callable || !this.has("resolve")) return undefined;
    return this.dialects.list.find(({ wrapper }) => wrapper)?.wrapper?.runIn(files, file, this);
  }

  /** The deployments of one root follow each other, so it is enough to keep the last root. */
  private prepared(files: ModuleFiles, file: InputFile): Prepared {
    const { whole } = this;
    const read = (): Prepared => prepare(whole ?? this, files, { input: file });
    if (!whole || !files.shared) return read();
    return whole.deployed.get(files.directory, files.dialect, () => replayable(read))();
  }

  /** Installed modules are read where the user has chosen to keep them, unless the settings fix the root. */
  private rootFor({ directory, dialect }: Prepared, file: InputFile): Root {
    const root = this.rootOf(file);
    const data = dialect.calls?.namedDataDirectory(this.host.environment);
    return data === undefined || this.settings.root !== undefined ? root : root.including(directory, data);
  }

  /** Resolves prepared files, and applies the transforms that come after that. */
  rootModule(files: ModuleFiles, prepared: Prepared, file: InputFile, run = this.wrappedRun(files, file)): Module {
    if (!this.has("resolve")) return this.unresolvedModule(prepared);
    if (prepared.dialect.wrapper) return prepared.dialect.wrapper.resolve(prepared, file, this);
    const { settings, dialects } = this;
    const { directory, dialect } = prepared;
    const root = this.rootFor(prepared, file);
    const context = { root, directory, settings, dialects, copy: run?.copy };
    const steps = stepsAfterResolving(settings.steps);
    return resolveModule(prepared, {
      context,
      inputs: this.inputs.of(files, dialect, context, run?.inputs),
      finish: (bodies, dialect, isRoot) =>
        steps
          .filter(({ kind }) => isRoot || kind !== "overlay")
          .reduce((sofar, step) => applyTransform(this, dialect, step, sofar), bodies),
      supply: (bodies, calls) => withCalledOverlays(bodies, calls, settings.steps, this.dialects),
      incomingCalls: (directory) => this.incoming.to(directory),
      outsideReaders: (directory, key) => this.readers.of(directory, key),
      load: this.has("modules") ? (directory) => this.called.load(directory, root) : undefined,
    });
  }

  private unresolvedModule(prepared: Prepared): Module {
    const { directory, dialect, bodies, functions } = prepared;
    const scope = AS_WRITTEN.child({ functions });
    return {
      path: undefined,
      directory,
      dialect,
      bodies,
      declared: bodies,
      ownScope: scope,
      scope,
      follow: undefined,
      gap: gapOf(prepared),
      incomingCalls: () => this.incoming.to(directory),
      outsideReaders: (home, key) => this.readers.of(home, key),
    };
  }
}
