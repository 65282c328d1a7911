// Where Terragrunt's units name the variables and the outputs of the modules that they run.

import { entryOf, once } from "../../../src/base/lazy.js";
import { directoryOf } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import type { Body } from "../../../src/syntax/body.js";
import type { Wiring } from "../../../workspace/dialects/wrapper.js";
import { type Mention, REMOTE_MODULE } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";
import type { Surroundings } from "./surroundings.js";
import { keysIn, readsIn, readsOfInputs } from "./unit-file.js";

export interface Unit {
  /** The real path of its directory. */
  readonly id: string;
  /** Those of the directories whose files make up its module. */
  readonly modules: readonly string[];
  readonly wiring: Wiring;
}

export class Units {
  /** Their faults are not the edit's, so none is reported. */
  readonly all = once((): Unit[] => {
    const workspace = this.surroundings.searched();
    const { host, dialects } = workspace;
    return workspace.files.flatMap((file) => {
      const { wrapper } = dialects.of(file.path);
      const wiring = wrapper && collecting(() => wrapper.wiringOf(file, workspace)).result;
      if (!wiring) return [];
      const modules = wiring.modules.map((directory) => host.realPath(directory));
      return {
        id: host.realPath(directoryOf(file.path)),
        modules: wiring.hasRemoteModule ? [...modules, REMOTE_MODULE] : modules,
        wiring,
      };
    });
  });

  private readonly index = once(() => {
    const byModule = new Map<string, Unit[]>();
    const byFile = new Map<string, Unit[]>();
    const byDependency = new Map<string, Unit[]>();
    for (const unit of this.all()) {
      for (const module of unit.modules) entryOf(byModule, module, () => []).push(unit);
      for (const { body } of unit.wiring.files) entryOf(byFile, this.realPath(body.source.name), () => []).push(unit);
      for (const directory of unit.wiring.dependencies.values())
        entryOf(byDependency, this.realPath(directory), () => []).push(unit);
    }
    return { byModule, byFile, byDependency, byId: new Map(this.all().map((unit) => [unit.id, unit])) };
  });

  constructor(private readonly surroundings: Surroundings) {}

  private realPath(path: string): string {
    return this.surroundings.workspace.host.realPath(path);
  }

  /** The units that are made of a file: its own, or all that include it. */
  private unitsWith({ source }: Body): readonly Unit[] {
    return this.index().byFile.get(this.realPath(source.name)) ?? [];
  }

  /** A unit's file beside the module is edited as the module's own files are, named or not. */
  private placed(mention: Mention, module: ModuleText): Mention {
    const path = mention.file.source.name;
    const isBeside = this.realPath(directoryOf(path)) === module.id;
    return { ...mention, obstacle: mention.obstacle ?? (isBeside ? undefined : this.surroundings.obstacleFor(path)) };
  }

  inputsFor(module: ModuleText, subject: Subject): Mention[] {
    const files = (this.index().byModule.get(module.id) ?? []).flatMap(({ wiring }) => wiring.files);
    return files.flatMap(({ body, inputs }) => {
      const mentions = [...(inputs ? keysIn(body, inputs, subject.name) : []), ...readsOfInputs(body, subject.name)];
      const served = mentions.length > 0 ? this.unitsWith(body).flatMap(({ modules }) => modules) : [];
      return mentions.map((mention) => this.surroundings.shared(this.placed(mention, module), served, module, subject));
    });
  }

  /** The modules that a dependency of some name leads to, in all the units that are made of a file. */
  private modulesBehind(file: Body, name: string): string[] {
    return this.unitsWith(file).flatMap(({ wiring }) => {
      const directory = wiring.dependencies.get(name);
      return directory === undefined
        ? []
        : (this.index().byId.get(this.realPath(directory))?.modules ?? [REMOTE_MODULE]);
    });
  }

  private outputReadsIn({ files }: Wiring, dependency: string, module: ModuleText, subject: Subject): Mention[] {
    return files.flatMap(({ body, mocks }) => {
      const mock = mocks.get(dependency);
      const mentions = [
        ...readsIn(body, ["dependency", dependency, "outputs"], subject.name),
        ...(mock ? keysIn(body, mock, subject.name) : []),
      ];
      const served = mentions.length > 0 ? this.modulesBehind(body, dependency) : [];
      return mentions.map((mention) => this.surroundings.shared(this.placed(mention, module), served, module, subject));
    });
  }

  outputReads(module: ModuleText, subject: Subject): Mention[] {
    const { byModule, byDependency } = this.index();
    const mentions: Mention[] = [];
    for (const { id } of byModule.get(module.id) ?? []) {
      for (const { wiring } of byDependency.get(id) ?? []) {
        for (const [name, directory] of wiring.dependencies)
          if (this.realPath(directory) === id) mentions.push(...this.outputReadsIn(wiring, name, module, subject));
      }
    }
    return mentions;
  }
}
