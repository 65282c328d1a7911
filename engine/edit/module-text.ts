// Modules as they are written, for following a name through their files.
import { collecting } from "../../src/eval/cell.js";
import { entryOf, once } from "../../src/base/lazy.js";
import { orReport, readFile } from "../../src/read.js";
import { type Block, type Body, blocksOf } from "../../src/syntax/body.js";
import { dialectOf } from "../../transforms/module-files.js";
import { localSource } from "../../workspace/graph/module-sources.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { referenceIndex, type Use } from "../../workspace/graph/references.js";

export interface ModuleText {
  readonly bodies: readonly Body[];
  uses(key: string): readonly Use[];
  /** The files of variable values in its directory. */
  values(): readonly Body[];
  /** The native test files in its directory and in `tests`, as far as they can be parsed. */
  tests(): readonly Body[];
  /** The calls of it among the input. */
  calls(): readonly IncomingCall[];
}

export interface IncomingCall {
  readonly caller: ModuleText;
  readonly block: Block;
}

const VALUE_FILES = { terraform: /\.tfvars(?:\.json)?$/, packer: /\.pkrvars\.(?:hcl|json)$/ };

const TEST_FILE = /\.(?:tf|tofu)test\.hcl$/;

export class ModuleTexts {
  private readonly modules = new Map<string, ModuleText>();
  /** By the real path of the directory that is called: a file of the caller, and the call. */
  private readonly calls = once(() => this.findCalls());

  constructor(private readonly workspace: Workspace) {}

  /** The module of a file. A `.tf` file that its `.tofu` twin hides belongs to it too, as Terraform reads that one. */
  around(document: Body): ModuleText {
    const { name } = document.source;
    const [dialect, directory] = [dialectOf(name), directoryOf(name)];
    const { host } = this.workspace;
    if (dialect === "other" || fileNameOf(name).startsWith(".") || host.kind(directory) !== "directory") {
      return entryOf(this.modules, name, () => ({
        ...indexed([document]),
        values: () => [],
        tests: () => [],
        calls: () => [],
      }));
    }
    const real = host.realPath(directory);
    return entryOf(this.modules, `${dialect} ${real}`, () => {
      const read = (wanted: (name: string) => boolean): Body[] => this.read(directory, wanted);
      const calls = dialect === "terraform" ? (): [Body, Block][] => this.calls().get(real) ?? [] : () => [];
      return {
        ...indexed(read((file) => dialectOf(file) === dialect)),
        values: once(() => read((file) => VALUE_FILES[dialect].test(file))),
        tests: once(() => (dialect === "terraform" ? this.readTests(directory) : [])),
        calls: () => calls().map(([body, block]) => ({ caller: this.around(body), block })),
      };
    });
  }

  private read(directory: string, wanted: (name: string) => boolean): Body[] {
    const { host } = this.workspace;
    return (orReport(directory, () => host.list(directory)) ?? [])
      .filter(({ kind, name }) => kind === "file" && !name.startsWith(".") && wanted(name))
      .flatMap(({ name }) => readFile(host, below(directory, name)) ?? []);
  }

  /** They are not edited, so a fault in one does not stop the edit. */
  private readTests(directory: string): Body[] {
    const read = (place: string): Body[] => this.read(place, (name) => TEST_FILE.test(name));
    const places = [directory, below(directory, "tests")];
    return places.flatMap((place) => collecting(() => read(place)).result ?? []);
  }

  private findCalls(): Map<string, [Body, Block][]> {
    const { host, files } = this.workspace;
    const calls = new Map<string, [Body, Block][]>();
    for (const { path } of files.filter((file) => dialectOf(file.path) === "terraform")) {
      // The run itself reports whatever is wrong with an input.
      collecting(() => {
        const body = readFile(host, path);
        for (const block of body ? blocksOf(body, "module") : []) {
          const target = localSource(block, directoryOf(path));
          if (target !== undefined) entryOf(calls, host.realPath(target), () => []).push([body as Body, block]);
        }
      });
    }
    return calls;
  }
}

function indexed(bodies: readonly Body[]): Pick<ModuleText, "bodies" | "uses"> {
  const index = once(() => referenceIndex(bodies));
  return { bodies, uses: (key) => index().get(key) ?? [] };
}
