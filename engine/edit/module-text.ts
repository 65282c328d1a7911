// Modules as they are written, for following a name through their files.

import { entryOf, once } from "../../src/base/lazy.js";
import { below, directoryOf, fileNameOf } from "../../src/base/paths.js";
import { collecting } from "../../src/eval/cell.js";
import { orReport } from "../../src/read.js";
import type { Block, Body } from "../../src/syntax/body.js";
import type { Dialect } from "../../workspace/dialects/dialect.js";
import type { LocalCall } from "../../workspace/graph/calls.js";
import { localCalls } from "../../workspace/graph/calls.js";
import { referenceIndex, type Use } from "../../workspace/graph/references.js";
import type { Workspace } from "../../workspace/workspace.js";

export interface ModuleText {
  readonly dialect: Dialect;
  readonly bodies: readonly Body[];
  uses(key: string): readonly Use[];
  /** The files of variable values in its directory. */
  values(): readonly Body[];
  /** The test files in its directory and in `tests`, as far as they can be parsed. */
  tests(): readonly Body[];
  /** The calls of it among the input. */
  calls(): readonly IncomingCall[];
}

export interface IncomingCall {
  readonly caller: ModuleText;
  readonly block: Block;
}

export class ModuleTexts {
  private readonly modules = new Map<string, ModuleText>();
  /** By the real path of the directory that is called. */
  private readonly calls = once(() => this.findCalls());

  constructor(private readonly workspace: Workspace) {}

  /** The module of a file. A `.tf` file that its `.tofu` twin hides belongs to it too, as Terraform reads that one. */
  around(document: Body): ModuleText {
    const { name } = document.source;
    const { host, dialects } = this.workspace;
    const dialect = dialects.of(name);
    const directory = directoryOf(name);
    if (!dialect.moduleFiles || fileNameOf(name).startsWith(".") || host.kind(directory) !== "directory") {
      const alone = { values: () => [], tests: () => [], calls: () => [] };
      return entryOf(this.modules, name, () => ({ ...indexed([document], dialect), ...alone }));
    }
    const real = host.realPath(directory);
    return entryOf(this.modules, `${dialect.name} ${real}`, () => {
      const read = (wanted: (name: string) => boolean): Body[] => this.read(directory, wanted);
      const calls = (): LocalCall[] => (dialect.callable && this.calls().get(real)) || [];
      return {
        ...indexed(read(dialect.claims), dialect),
        values: once(() => read((file) => dialect.variables.isValueFile?.(file) ?? false)),
        tests: once(() => (dialect.isTestFile ? this.readTests(directory, dialect.isTestFile) : [])),
        calls: () => calls().map(({ file, block }) => ({ caller: this.around(file), block })),
      };
    });
  }

  private read(directory: string, wanted: (name: string) => boolean): Body[] {
    const { host, dialects } = this.workspace;
    return (orReport(directory, () => host.list(directory)) ?? [])
      .filter(({ kind, name }) => kind === "file" && !name.startsWith(".") && wanted(name))
      .flatMap(({ name }) => dialects.read(host, below(directory, name)) ?? []);
  }

  /** They are not edited, so a fault in one does not stop the edit. */
  private readTests(directory: string, isTestFile: (name: string) => boolean): Body[] {
    const read = (place: string): Body[] => this.read(place, isTestFile);
    const places = [directory, below(directory, "tests")];
    return places.flatMap((place) => collecting(() => read(place)).result ?? []);
  }

  private findCalls(): Map<string, LocalCall[]> {
    const calls = new Map<string, LocalCall[]>();
    for (const call of localCalls(this.workspace)) entryOf(calls, call.to, () => []).push(call);
    return calls;
  }
}

function indexed(bodies: readonly Body[], dialect: Dialect): Pick<ModuleText, "dialect" | "bodies" | "uses"> {
  const index = once(() => referenceIndex(bodies, dialect));
  return { dialect, bodies, uses: (key) => index().get(key) ?? [] };
}
