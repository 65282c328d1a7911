// Where one test file names what a module declares. Its runs may be of several modules.

import { once } from "../../../src/base/lazy.js";
import { type Block, type Body, blocksOf, type Item, nameOf } from "../../../src/syntax/body.js";
import { TERRAFORM_TEST } from "../../../workspace/dialects/terraform/test-files.js";
import type { Use } from "../../../workspace/graph/references.js";
import { nameIn } from "../../../workspace/graph/uses.js";
import { labelOf, type Mention, valueIn } from "./mention.js";
import { addressIndex, type ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";
import type { Surroundings } from "./surroundings.js";
import { isTestTarget, itemsAround, mentionIn, useIndex } from "./uses.js";

export class TestFile {
  private readonly usesByKey = once(() => useIndex([this.body], TERRAFORM_TEST));
  private readonly targets = once(() => addressIndex([...this.usesByKey().values()].flat().filter(isTestTarget)));

  constructor(
    private readonly surroundings: Surroundings,
    readonly body: Body,
    /** The real directory of the module that it is a test of. */
    readonly home: string,
    /** For each run, that of the module that it runs. */
    readonly runs: ReadonlyMap<Item, string>,
  ) {}

  private uses(key: string): readonly Use[] {
    return this.usesByKey().get(key) ?? [];
  }

  /** The uses of a key in the runs of a module. */
  usesInRuns(module: ModuleText, key: string): Use[] {
    return this.uses(key).filter(({ owner }) => this.runs.get(owner) === module.id);
  }

  /** What stands outside the runs serves all of them. */
  private shared(mention: Mention, module: ModuleText, subject: Subject): Mention {
    return this.surroundings.shared(mention, [this.home, ...this.runs.values()], module, subject);
  }

  private valuesIn(holder: Body, name: string): Mention[] {
    return blocksOf(holder, "variables").flatMap(({ body }) => valueIn(this.body, body, name));
  }

  private runsOf(module: ModuleText): Block[] {
    return blocksOf(this.body, "run").filter((run) => this.runs.get(run) === module.id);
  }

  /** In a run, `var.NAME` is the variable of the run's module if that has one, except in the run's own `variables`. */
  private meansVariableOfRun(use: Use, subject: Subject): boolean {
    const module = this.runs.get(use.owner);
    const inVariables = itemsAround(use).some((item) => item.kind === "block" && nameOf(item) === "variables");
    return module !== undefined && !inVariables && this.surroundings.mayDeclare(module, subject);
  }

  variable(module: ModuleText, subject: Subject): Mention[] {
    const { name, key } = subject;
    const declarations = blocksOf(this.body, "variable").filter(({ labels }) => labels[0] === name);
    const ofFile = [...this.valuesIn(this.body, name), ...declarations.map((block) => labelOf(this.body, block))];
    // Without those, the file's variable comes from a variable file or a flag of the home module.
    const ownsFileVariable = ofFile.length > 0 || this.home === module.id;
    const mentions = this.runsOf(module).flatMap(({ body }) => this.valuesIn(body, name));
    for (const use of this.uses(key)) {
      if (!this.meansVariableOfRun(use, subject)) ofFile.push(...(ownsFileVariable ? mentionIn(use) : []));
      else if (this.runs.get(use.owner) === module.id) mentions.push(...mentionIn(use));
    }
    return [...mentions, ...ofFile.map((mention) => this.shared(mention, module, subject))];
  }

  /** A run reads its own outputs as `output.NAME`, and later runs as `run.RUN.NAME`. */
  output(module: ModuleText, { name, key }: Subject): Mention[] {
    const later = this.runsOf(module).flatMap(({ labels }) => this.uses(`run.${labels[0]}`));
    return [
      ...this.usesInRuns(module, key).flatMap((use) => mentionIn(use)),
      ...later.flatMap((use) => {
        const [, step] = use.reference.steps;
        return nameIn(step)?.name === name ? mentionIn(use, step) : [];
      }),
    ];
  }

  /** For a resource, a module call or a local. */
  object(module: ModuleText, subject: Subject): Mention[] {
    return this.uses(subject.key).flatMap((use) => {
      const run = this.runs.get(use.owner);
      if (run !== undefined) return run === module.id ? mentionIn(use) : [];
      return mentionIn(use).map((mention) => this.shared(mention, module, subject));
    });
  }

  /** For an object of a module that the tested one calls. */
  target(caller: ModuleText, address: string): Mention[] {
    const parts = this.targets().get(address) ?? [];
    return parts.flatMap(({ use, step }) =>
      (this.runs.get(use.owner) ?? caller.id) === caller.id ? mentionIn(use, step) : [],
    );
  }
}
