// From input files to transformed modules. It keeps only the modules that the walk is still inside, and those that are called.
import { hasErrors } from "../src/diagnostics/diagnostic.js";
import { report } from "../src/eval/cell.js";
import { AS_WRITTEN } from "../src/eval/standard.js";
import { SHOWN_SENSITIVE } from "../src/functions/sensitivity.js";
import type { Host } from "../src/base/host.js";
import { entryOf } from "../src/base/lazy.js";
import { orReport, readFile, STDIN } from "../src/read.js";
import type { Body } from "../src/syntax/body.js";
import { expandDynamic } from "../transforms/dynblock.js";
import { includeFiles } from "../transforms/include.js";
import { expandInstances } from "../transforms/instances.js";
import type { Module } from "./module.js";
import {
  automaticVariableFiles,
  type Dialect,
  dialectOf,
  isOverrideFile,
  isTofuFile,
  moduleFiles,
  variablePrefix,
} from "../transforms/module-files.js";
import { type Prepared, resolveModule } from "./module-tree.js";
import type { Settings, TransformStep } from "./settings.js";
import { applyOverlays, overlayModule } from "../transforms/overlay/apply.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import { mergeOverrides } from "./dialects/terraform/overrides.js";
import { below, directoryOf, fileNameOf } from "../src/base/paths.js";
import { readVariableFile, rootInputs } from "./scope/inputs.js";
import { declaresSecrets } from "./scope/variables.js";
import { NoRoot, Root } from "./root.js";
import { declareFunctions, type Functions, withFunctions } from "../transforms/userfunc.js";

export interface InputFile {
  /** The path as given, joined with the path below it. */
  readonly path: string;
  /** The directory that was given, if a walk found the file. */
  readonly under?: string | undefined;
  /** Set if it, or its own directory, was given too, whichever walk found it first. */
  readonly named?: boolean | undefined;
}

/** The files that are read together. */
export interface ModuleFiles {
  readonly directory: string;
  readonly dialect: Dialect;
  readonly paths: readonly string[];
  /** All the file names of the directory, if it was listed. */
  readonly names: readonly string[];
  /** Those of `paths` that are links. */
  readonly links?: readonly string[];
}

/** How much text of called modules stays parsed for later calls. */
const CALLED_TEXT = 8 * 1024 * 1024;

const isWithin = (directory: string, outer: string): boolean =>
  outer === "." || `${directory}/`.startsWith(`${outer}/`);

export class Workspace {
  private readonly early: readonly TransformStep[];
  private readonly late: readonly TransformStep[];
  private readonly groups = new Map<string, { group: ModuleFiles; members: Set<string>; module?: Module }>();
  private readonly called = new Map<string, Prepared | undefined>();
  private calledText = 0;
  private readonly everCalled = new Set<string>();
  private readonly roots = new Map<string, Root>();
  private readonly variableFiles = new Map<string, Body | undefined>();
  private inputDirectories: ReadonlySet<string> | undefined;

  constructor(
    readonly host: Host,
    readonly settings: Settings,
    readonly files: readonly InputFile[],
    /** A program's own body, which stands for the one input file. It has no siblings, and no root but that of the settings. */
    private readonly given: Body | undefined = undefined,
  ) {
    const { steps } = settings;
    const split = this.has("resolve") ? steps.findIndex(({ kind }) => kind === "resolve") : steps.length;
    [this.early, this.late] = [steps.slice(0, split), steps.slice(split)];
  }

  has(kind: TransformStep["kind"]): boolean {
    return this.settings.steps.some((step) => step.kind === kind);
  }

  /** The transformed body of an input file, and a way to its module. Undefined if it gives no results. */
  open(file: InputFile): { body: Body; module: () => Module } | undefined {
    const { path } = file;
    if (this.settings.engine === "terraform" && file.under !== undefined && isTofuFile(path)) return undefined;
    const module = (): Module => this.moduleOf(file);
    const needsSiblings =
      this.has("resolve") || this.has("merge") || (this.settings.steps.length > 0 && this.files.length > 1);
    if (!needsSiblings) {
      const [body] = this.prepare(this.alone(path), file).bodies;
      return body && { body, module: this.groupIsAlone(file) ? () => this.plain([body]) : module };
    }
    // A file that its `.tofu` twin hides is read only if it was named.
    if (file.under !== undefined && dialectOf(path) !== "other" && !this.shared(path)?.members.has(path))
      return undefined;
    const whole = module();
    const body = whole.bodies.find(({ source }) => source.name === path);
    return body && { body, module: () => whole };
  }

  /**
   * Parses the inputs that were left to calls which never came, once the others have been scanned.
   * A module whose calls have no instances gives no results, but a fault in its syntax is still an error.
   */
  checkUncalled(scanned: readonly InputFile[]): void {
    if (scanned.length === 0 || scanned.length === this.files.length) return;
    const done = new Set(scanned);
    for (const file of this.files) {
      const { path } = file;
      if (!done.has(file) && !this.everCalled.has(directoryOf(path)) && this.shared(path)?.members.has(path))
        readFile(this.host, path, undefined);
    }
  }

  groupOf(path: string): ModuleFiles {
    const shared = this.shared(path);
    return shared?.members.has(path) ? shared.group : this.alone(path);
  }

  /** The module of the Terraform or Packer files in a directory, or of one other file. */
  moduleOf(file: InputFile): Module {
    const shared = this.shared(file.path);
    if (!shared?.members.has(file.path)) return this.build(this.alone(file.path), file);
    shared.module ??= this.build(shared.group, file);
    return shared.module;
  }

  /** A group's files after the transforms that come before resolution, up to the first step that `until` names. */
  prepare(group: ModuleFiles, file: InputFile | undefined, until?: TransformStep["kind"], root?: Root): Prepared {
    const read = group.paths.map(
      (path) => (file && this.given) || readFile(this.host, path, file && this.settings.syntax),
    );
    const { directory } = group;
    const lost = group.paths.filter((_, index) => !read[index]);
    let bodies = read.filter((body) => body !== undefined);
    let functions: Functions | undefined;
    if (this.settings.showSensitive) {
      functions = new Map(Object.entries(SHOWN_SENSITIVE));
      bodies = bodies.map((body) => withFunctions(body, functions as Functions));
    }
    for (const step of this.early) {
      if (step.kind === until) break;
      if (step.kind === "functions") {
        const declared = declareFunctions(bodies);
        [bodies, functions] = [declared.bodies, new Map([...(functions ?? []), ...declared.functions])];
      } else if (step.kind === "include") {
        const included = bodies.map((body) => includeFiles(body, root ?? this.rootOf(file as InputFile)));
        lost.push(...bodies.filter((_, index) => !included[index]).map(({ source }) => source.name));
        bodies = included.filter((body) => body !== undefined);
      } else if (step.kind !== "overlay" || file || this.isInput(directory)) bodies = this.apply(step, bodies);
    }
    // Without one of its overrides, any value of the module might be wrong.
    if (this.has("merge") && lost.some(isOverrideFile)) return { directory, bodies: [] };
    return { directory, bodies, functions, unreadable: lost[0] };
  }

  private groupIsAlone({ path }: InputFile): boolean {
    return path === STDIN || dialectOf(path) === "other";
  }

  private alone(path: string): ModuleFiles {
    return { directory: directoryOf(path), dialect: dialectOf(path), paths: [path], names: [] };
  }

  private plain(bodies: readonly Body[], functions?: Functions): Module {
    return { path: undefined, bodies, declared: bodies, scope: AS_WRITTEN.child({ functions }), follow: undefined };
  }

  private listed(directory: string, dialect: Dialect): ModuleFiles {
    const entries = orReport(directory, () => this.host.list(directory)) ?? [];
    const names = entries.filter(({ kind }) => kind === "file").map(({ name }) => name);
    const paths = moduleFiles(names, dialect, this.settings.engine).map((name) => below(directory, name));
    const links = entries.filter(({ link }) => link).map(({ name }) => below(directory, name));
    return { directory, dialect, names, paths, links: links.filter((path) => paths.includes(path)) };
  }

  private shared(path: string): ReturnType<Workspace["groups"]["get"]> {
    const [directory, dialect] = [directoryOf(path), dialectOf(fileNameOf(path))];
    const name = `${dialect} ${directory}`;
    if (this.given || dialect === "other") return undefined;
    if (!this.groups.has(name) && this.host.kind(directory) !== "directory") return undefined;
    return entryOf(this.groups, name, () => {
      for (const [key, { group }] of this.groups) if (!isWithin(directory, group.directory)) this.groups.delete(key);
      const group = this.listed(directory, dialect);
      return { group, members: new Set(group.paths) };
    });
  }

  private isInput(directory: string): boolean {
    this.inputDirectories ??= new Set(
      [...new Set(this.files.map(({ path }) => directoryOf(path)))].map((path) => this.host.realPath(path)),
    );
    return this.inputDirectories.has(this.host.realPath(directory));
  }

  rootOf({ path, under = directoryOf(path) }: InputFile): Root {
    const { root } = this.settings;
    if (this.given && root === undefined) return new NoRoot(this.host, under);
    return entryOf(this.roots, root ?? under, () =>
      root === undefined ? Root.around(this.host, under) : new Root(this.host, root),
    );
  }

  private apply(step: TransformStep, bodies: readonly Body[]): Body[] {
    if (step.kind === "merge") return mergeOverrides(bodies, ({ source }) => isOverrideFile(source.name));
    if (step.kind === "overlay")
      return step.overlays.reduce((sofar, overlay) => this.overlaid(sofar, overlay), [...bodies]);
    return bodies.map((body) =>
      step.kind === "expand" ? expandDynamic(body) : step.kind === "instances" ? expandInstances(body) : body,
    );
  }

  /** Only in a run's single input file does an overlay create a top-level item. After an error no file gives results. */
  private overlaid(files: readonly Body[], overlay: Overlay): Body[] {
    const { shape } = this.settings;
    const { bodies, applied, diagnostics } = overlayModule(files, [overlay], { shape });
    const only =
      applied.size === 0 && this.files.length === 1
        ? bodies.findIndex(({ source }) => source.name === this.files[0]?.path)
        : -1;
    const created = only < 0 ? undefined : applyOverlays(bodies[only] as Body, [overlay], { shape });
    const problems = created?.diagnostics ?? diagnostics;
    for (const diagnostic of problems) report(diagnostic);
    return hasErrors(problems) ? [] : created ? bodies.with(only, created.body) : bodies;
  }

  private build(group: ModuleFiles, file: InputFile): Module {
    const prepared = this.prepare(group, file);
    if (!this.has("resolve")) return this.plain(prepared.bodies, prepared.functions);
    const { host, settings } = this;
    const { directory, dialect, names } = group;
    const root = this.rootOf(file);
    const automatic = automaticVariableFiles(names, dialect).map((name) => ({ file: below(directory, name) }));
    const mayHoldSecrets = (): boolean => !settings.showSensitive && declaresSecrets(prepared.bodies);
    const read = (path: string): Body | undefined => {
      if (automatic.some((setting) => setting.file === path)) return readVariableFile(host, path, mayHoldSecrets);
      if (!this.variableFiles.has(path)) this.variableFiles.set(path, readVariableFile(host, path, mayHoldSecrets));
      return this.variableFiles.get(path);
    };
    return resolveModule(prepared, {
      dialect,
      settings: { ...settings, workspace: settings.workspace ?? (host.environment.TF_WORKSPACE || undefined) },
      root,
      inputs: rootInputs(
        host.environment,
        variablePrefix(file.path),
        [...automatic, ...(settings.variables ?? [])],
        read,
      ),
      finish: (bodies, isRoot) =>
        this.late.reduce(
          (sofar, step) => (isRoot || step.kind !== "overlay" ? this.apply(step, sofar) : sofar),
          bodies,
        ),
      load: this.has("modules") ? (path) => this.load(path, root) : undefined,
    });
  }

  /** A module that is called. It is parsed once, unless so much else is called in between that it was dropped. */
  private load(directory: string, root: Root): Prepared | undefined {
    if (this.called.has(directory)) return this.called.get(directory);
    if (this.host.kind(directory) !== "directory") return undefined;
    this.everCalled.add(directory);
    const group = this.listed(directory, "terraform");
    // A file that may not be read might override or declare anything.
    if (group.links?.some((path) => root.refusal(path, undefined))) return undefined;
    const prepared = this.prepare(group, undefined, undefined, root);
    if (this.calledText > CALLED_TEXT) {
      this.called.clear();
      this.calledText = 0;
    }
    this.calledText += prepared.bodies.reduce((sum, { source }) => sum + source.text.length, 0);
    this.called.set(directory, prepared.bodies.length > 0 ? prepared : undefined);
    return this.called.get(directory);
  }
}
