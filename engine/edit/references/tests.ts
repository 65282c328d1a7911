// The test files that run a module.

import { entryOf, once } from "../../../src/base/lazy.js";
import { below, directoryOf, fileNameOf, joinNormalized } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { orReport } from "../../../src/read.js";
import { type Block, blocksOf, type Item } from "../../../src/syntax/body.js";
import { realLocation } from "../../../workspace/files.js";
import { localSource } from "../../../workspace/graph/module-sources.js";
import { type Mention, REMOTE_MODULE } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { Surroundings } from "./surroundings.js";
import { TestFile } from "./test-file.js";
import { inBrokenFile } from "./variable-files.js";

interface TestsOfModule {
  /** Those beside it or in `tests`, which are edited whether they are among the input or not. */
  readonly own: readonly string[];
  readonly files: readonly TestFile[];
}

export class Tests {
  /** By real location. */
  private readonly files = new Map<string, { readonly test: TestFile | undefined }>();
  private readonly byModule = new Map<ModuleText, TestsOfModule>();

  /** By the real directory of each module that they run. */
  private readonly searched = once(() => {
    const { files, dialects } = this.surroundings.searched();
    const index = new Map<string, TestFile[]>();
    for (const { path } of files) {
      const test = dialects.called.isTestFile?.(fileNameOf(path)) ? this.read(path) : undefined;
      if (test)
        for (const module of new Set([test.home, ...test.runs.values()])) entryOf(index, module, () => []).push(test);
    }
    return index;
  });

  constructor(private readonly surroundings: Surroundings) {}

  private fileNames(directory: string): string[] {
    const { host } = this.surroundings.workspace;
    const entries = collecting(() => orReport(directory, () => host.list(directory))).result ?? [];
    return entries.filter(({ kind, name }) => kind === "file" && !name.startsWith(".")).map(({ name }) => name);
  }

  /** The nearest real directory, at or above another, that holds a module. */
  private homeOf(directory: string): string {
    const isHome = this.fileNames(directory).some(this.surroundings.workspace.dialects.called.claims);
    return isHome || directoryOf(directory) === directory ? directory : this.homeOf(directoryOf(directory));
  }

  private moduleOfRun(run: Block, home: string): string {
    const [other] = blocksOf(run.body, "module");
    if (!other) return home;
    const source = collecting(() => localSource(other, ".")).result;
    return source === undefined
      ? REMOTE_MODULE
      : this.surroundings.workspace.host.realPath(joinNormalized(home, source));
  }

  private read(path: string): TestFile | undefined {
    const location = realLocation(this.surroundings.workspace.host, path);
    return entryOf(this.files, location, () => {
      const body = this.surroundings.readQuietly(path);
      if (!body) return { test: undefined };
      const home = this.homeOf(directoryOf(location));
      const runs = new Map<Item, string>(blocksOf(body, "run").map((run) => [run, this.moduleOfRun(run, home)]));
      return { test: new TestFile(this.surroundings, body, home, runs) };
    }).test;
  }

  private testsOf(module: ModuleText): TestsOfModule {
    const { directory, dialect, id } = module;
    const { isTestFile } = dialect;
    if (directory === undefined || !isTestFile) return { own: [], files: [] };
    return entryOf(this.byModule, module, () => {
      const places = [directory, below(directory, "tests")];
      const own = places.flatMap((place) =>
        this.fileNames(place)
          .filter(isTestFile)
          .map((name) => below(place, name)),
      );
      const ownFiles = own.flatMap((path) => this.read(path) ?? []).filter(({ home }) => home === id);
      return { own, files: [...new Set([...ownFiles, ...(this.searched().get(id) ?? [])])] };
    });
  }

  of(module: ModuleText): readonly TestFile[] {
    return this.testsOf(module).files;
  }

  /** What a search finds in each test of a module. */
  mentions(module: ModuleText, name: string, search: (test: TestFile) => Mention[]): Mention[] {
    const { surroundings } = this;
    const { own, files } = this.testsOf(module);
    const found = files.flatMap((test) => {
      const path = test.body.source.name;
      const obstacle = test.home === module.id ? undefined : surroundings.obstacleFor(path);
      return search(test).map((mention) => ({ ...mention, obstacle }));
    });
    const broken = own.filter((path) => !this.read(path));
    return [...found, ...broken.flatMap((path) => inBrokenFile(surroundings, path, name))];
  }
}
