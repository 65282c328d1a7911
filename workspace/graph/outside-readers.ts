// What reads a module's outputs without calling it: its tests, and the Terragrunt units that depend on it.

import { entryOf, once } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf, joinNormalized } from "../../src/base/paths.js";
import { textOf } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import { type Block, blocksOf } from "../../src/syntax/body.js";
import { type Reference, referencesIn } from "../../src/syntax/references.js";
import type { Wiring } from "../dialects/wrapper.js";
import type { OutsideReader } from "../module.js";
import type { Workspace } from "../workspace.js";
import { localSource } from "./module-sources.js";
import { nameIn } from "./uses.js";

/** A reference in a file, with the names that it is made of. A computed index has no name. */
interface Read {
  readonly reference: Reference;
  readonly names: readonly (string | undefined)[];
  readonly reader: OutsideReader;
}

export class OutsideReaders {
  /** By the real directory of a module, and then by key. */
  private readonly index = new Map<string, Map<string, OutsideReader[]>>();
  private readonly readsByPath = new Map<string, Read[]>();
  private readonly indexedTests = new Set<string>();
  private readonly indexedDirectories = new Set<string>();
  private readonly asWritten = once(() => this.workspace.withSteps([]));
  private readonly indexInput = once(() => {
    this.addUnits();
    for (const { path } of this.workspace.files) this.addTest(path);
  });

  constructor(private readonly workspace: Workspace) {}

  /** @param key `output.NAME` or `module.CALL.NAME`. Without the name, it gives those that may read any output. */
  of(directory: string, key: string): readonly OutsideReader[] {
    const { given, host } = this.workspace;
    if (given) return [];
    // The faults of these files are not those of the query that asks.
    collecting(() => {
      this.indexInput();
      this.addTestsBeside(directory);
    });
    return this.index.get(host.realPath(directory))?.get(key) ?? [];
  }

  private readsIn(path: string): Read[] {
    return entryOf(this.readsByPath, path, () => {
      const file = this.asWritten().open({ path });
      if (!file) return [];
      return file.body.items.flatMap((owner, item) =>
        referencesIn({ ...file.body, items: [owner] }).map((reference) => ({
          reference,
          names: [reference.root.name, ...reference.steps.map((step) => nameIn(step)?.name)],
          reader: { file, item, doubt: undefined },
        })),
      );
    });
  }

  private add(directory: string, holder: string, output: string | undefined, { reference, reader }: Read): void {
    const byKey = entryOf(this.index, this.workspace.host.realPath(directory), () => new Map());
    const doubt = {
      subject: textOf(reference),
      reason: "is used as a whole, so any output may be read",
      at: reference,
    };
    const isWhole = output === undefined;
    const readers: OutsideReader[] = entryOf(byKey, isWhole ? holder : `${holder}.${output}`, () => []);
    const last = readers.at(-1);
    if (last?.file !== reader.file || last.item !== reader.item) readers.push(isWhole ? { ...reader, doubt } : reader);
  }

  private addUnits(): void {
    const { host, dialects, files } = this.workspace;
    const units = new Map<string, Wiring>();
    for (const file of files) {
      const wiring = dialects.of(file.path).wrapper?.wiringOf(file, this.asWritten());
      if (wiring) units.set(host.realPath(directoryOf(file.path)), wiring);
    }
    for (const { files, dependencies } of units.values()) {
      for (const read of files.flatMap(({ body }) => this.readsIn(body.source.name)))
        this.addDependencyRead(read, dependencies, units);
    }
  }

  /** @param units By their real directories. */
  private addDependencyRead(read: Read, dependencies: Wiring["dependencies"], units: Map<string, Wiring>): void {
    const [root, name, member = "outputs", output] = read.names;
    if (root !== "dependency" || member !== "outputs") return;
    const directory = name === undefined ? undefined : dependencies.get(name);
    if (directory !== undefined) {
      const unit = units.get(this.workspace.host.realPath(directory));
      for (const module of unit?.modules ?? []) this.add(module, "output", output, read);
      return;
    }
    const doubt = { subject: textOf(read.reference), reason: "may come from any unit", at: read.reference };
    for (const module of [...units.values()].flatMap(({ modules }) => modules))
      this.add(module, "output", output, { ...read, reader: { ...read.reader, doubt } });
  }

  private fileNames(directory: string): string[] {
    const entries = orReport(directory, () => this.workspace.host.list(directory)) ?? [];
    return entries.filter(({ kind }) => kind === "file").map(({ name }) => name);
  }

  private addTestsBeside(directory: string): void {
    if (this.indexedDirectories.has(directory)) return;
    this.indexedDirectories.add(directory);
    for (const place of [directory, below(directory, "tests")])
      for (const name of this.fileNames(place)) this.addTest(below(place, name));
  }

  /** The nearest directory, at or above a real one, that holds a module. */
  private homeOf(directory: string): string {
    const isHome = this.fileNames(directory).some(this.workspace.dialects.called.claims);
    return isHome || directoryOf(directory) === directory ? directory : this.homeOf(directoryOf(directory));
  }

  /** A run reads its own outputs as `output.NAME`, those of a call as `module.CALL.NAME`, and an earlier run's as `run.RUN.NAME`. */
  private addTest(path: string): void {
    const { host, dialects } = this.workspace;
    if (!dialects.called.isTestFile?.(fileNameOf(path)) || this.indexedTests.has(host.realPath(path))) return;
    this.indexedTests.add(host.realPath(path));
    const home = this.homeOf(host.realPath(directoryOf(path)));
    for (const read of this.readsIn(path)) {
      const { file, item } = read.reader;
      const [root, name, ...rest] = read.names;
      const runs = blocksOf(file.body, "run");
      const run = runs.find((block) => (root === "run" ? block.labels[0] === name : block === file.body.items[item]));
      const module = run && moduleOfRun(run, home);
      if (module === undefined) continue;
      if (root === "output") this.add(module, "output", name, read);
      else if (root === "run") this.add(module, "output", rest[0], read);
      else if (root === "module") {
        // The first step after the call may be the key of an instance.
        const outputs = rest.filter((each) => each !== undefined).slice(0, 2);
        for (const output of outputs.length > 0 ? outputs : [undefined])
          this.add(module, `module.${name}`, output, read);
      }
    }
  }
}

/** Undefined if the module is not on the disk. */
function moduleOfRun(run: Block, home: string): string | undefined {
  const [other] = blocksOf(run.body, "module");
  const source = other ? localSource(other, ".") : ".";
  return source === undefined ? undefined : joinNormalized(home, source);
}
