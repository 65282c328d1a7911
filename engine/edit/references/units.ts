// Where Terragrunt's units name the variables and the outputs of the modules that they run.

import { ValueNode } from "../../../query/tree/value-node.js";
import { entryOf, once } from "../../../src/base/lazy.js";
import { directoryOf } from "../../../src/base/paths.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Attribute, type Body, nameSpan } from "../../../src/syntax/body.js";
import { referencesIn } from "../../../src/syntax/references.js";
import type { Wiring } from "../../../workspace/dialects/wrapper.js";
import { nameIn } from "../../../workspace/graph/uses.js";
import { hiddenBy } from "../calls/rivals.js";
import { type Mention, REMOTE_MODULE } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";
import type { Surroundings } from "./surroundings.js";

export interface Unit {
  /** The real path of its directory. */
  readonly id: string;
  /** Those of the directories whose files make up its module. */
  readonly modules: readonly string[];
  readonly wiring: Wiring;
}

/** The places of a key in the object that an attribute gives. */
function keysIn(file: Body, attribute: Attribute, name: string): Mention[] {
  const { nodes, unknown } = collecting(() => new ValueNode("attribute", undefined, 0, { attribute }).parts).result;
  const whole = { role: "value", file, at: nameSpan(attribute) } as const;
  const parts = nodes.filter(({ key }) => key === name).flatMap((part) => [part, ...hiddenBy(part)]);
  const mentions = parts.map((part): Mention => {
    if (part.attribute) return { role: "value", file, at: nameSpan(part.attribute) };
    return { ...whole, obstacle: "The key comes from a value that is not written out here." };
  });
  if (mentions.length > 0 || unknown.length === 0) return mentions;
  return [{ ...whole, obstacle: "This takes keys from a value that is not known.", isGuess: true }];
}

/** The references in a file that go on with `SECTION.NAME` after some names, as `dependency.vpc.outputs.id` does. */
function readsIn(file: Body, start: readonly string[], name: string): Mention[] {
  return referencesIn(file).flatMap((reference): Mention[] => {
    const names = [reference.root.name, ...reference.steps.map((step) => nameIn(step)?.name)];
    if (!start.every((each, index) => names[index] === each)) return [];
    const last = nameIn(reference.steps[start.length - 1]);
    if (last) return last.name === name ? [{ role: "use", file, at: last.at }] : [];
    return [
      {
        role: "use",
        file,
        at: reference,
        obstacle: "All of the outputs are used here, and this one may be read from them.",
        isGuess: true,
      },
    ];
  });
}

/** The references that read a key of some file's inputs, as `include.root.inputs.size` does. */
function readsOfInputs(file: Body, name: string): Mention[] {
  return referencesIn(file).flatMap(({ steps }): Mention[] => {
    const names = steps.map(nameIn);
    const key = names.find((step, index) => step?.name === name && names[index - 1]?.name === "inputs");
    return key
      ? [{ role: "use", file, at: key.at, obstacle: "This reads the inputs of another file.", isGuess: true }]
      : [];
  });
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
