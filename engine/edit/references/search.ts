// Every place that spells the name of a declaration: in its module, and in what calls, deploys or tests that.

import { entryOf, groupedBy } from "../../../src/base/lazy.js";
import { type Span, spanOf, textOf } from "../../../src/diagnostics/source.js";
import type { Body } from "../../../src/syntax/body.js";
import { referencesIn } from "../../../src/syntax/references.js";
import { nameIn } from "../../../workspace/graph/uses.js";
import type { Workspace } from "../../../workspace/workspace.js";
import { argumentsFor, outerAddresses, outputReads } from "./callers.js";
import { labelOf, type Mention } from "./mention.js";
import type { ModuleText } from "./module-text.js";
import type { Subject } from "./subject.js";
import { type FileFilter, Surroundings } from "./surroundings.js";
import { Tests } from "./tests.js";
import { Units } from "./units.js";
import { mentionIn } from "./uses.js";
import { VariableFiles } from "./variable-files.js";

/** The places in a Packer build that may name a source. */
function sourceNamesIn({ items }: Body): Span[] {
  return items.flatMap((item): readonly Span[] => {
    if (item.kind === "block") return item.type === "source" ? item.header.slice(1) : sourceNamesIn(item.body);
    const { name, expression } = item;
    return ["sources", "only", "except"].includes(name) && expression.kind === "tuple" ? expression.items : [];
  });
}

/** Packer's builds name a source in strings: `"source.docker.base"`, or without the first word. */
function inBuilds(module: ModuleText, { labels, name }: Subject): Mention[] {
  const spellings = [`"${labels.join(".")}"`, `"source.${labels.join(".")}"`];
  return module.blocksOfType("build").flatMap(({ file, block }) =>
    sourceNamesIn(block.body)
      .filter((at) => spellings.includes(textOf(at)))
      .map(({ source, end }): Mention => ({ role: "use", file, at: spanOf(source, end - 1 - name.length, end - 1) })),
  );
}

/** The index knows a reference to a block of an unknown type, `type.first.second`, only up to its first label. */
function byAllLabels(module: ModuleText, { type, labels }: Subject): readonly Mention[] {
  const uses =
    labels.length > 1 && module.dialect.declares.get(type)?.labels !== labels.length
      ? module.uses(`${type}.${labels[0]}`)
      : [];
  return uses.flatMap((use) => {
    const steps = use.reference.steps.slice(0, labels.length);
    const fits = steps.length === labels.length && steps.every((step, index) => nameIn(step)?.name === labels[index]);
    return fits ? mentionIn(use, steps.at(-1)) : [];
  });
}

const settingIndexes = new WeakMap<ModuleText, Map<string, Mention[]>>();

/** In a file that stands alone, a bare name refers to a top-level attribute. */
function usesOfSetting(module: ModuleText, name: string): readonly Mention[] {
  const index = entryOf(settingIndexes, module, () => {
    const roots = module.bodies.flatMap((file) =>
      referencesIn(file).map(({ root }) => ({ role: "use" as const, file, at: root })),
    );
    return groupedBy(roots, ({ at }) => at.name);
  });
  return index.get(name) ?? [];
}

function inModule(module: ModuleText, subject: Subject): Mention[] {
  const { form, type, name, key } = subject;
  if (form === "setting") return [...usesOfSetting(module, name)];
  const twins =
    form === "member"
      ? module.members(type, name)
      : module.twinsOf(subject).map(({ file, block }) => labelOf(file, block));
  if (type === "output" || type === "provider") return [...twins];
  return [
    ...twins,
    ...module.uses(key).flatMap((use) => mentionIn(use)),
    ...byAllLabels(module, subject),
    ...(type === "source" ? inBuilds(module, subject) : []),
  ];
}

export class NameSearch {
  readonly surroundings: Surroundings;
  private readonly units: Units;
  private readonly variableFiles: VariableFiles;
  private readonly tests: Tests;

  /** @param filter Makes it a quick search of the input alone, which is only for warnings. */
  constructor(workspace: Workspace, filter?: FileFilter) {
    this.surroundings = new Surroundings(workspace, filter);
    this.units = new Units(this.surroundings);
    this.variableFiles = new VariableFiles(this.surroundings, this.units);
    this.tests = new Tests(this.surroundings);
  }

  /** One place may be given more than once. */
  mentionsOf(module: ModuleText, subject: Subject): Mention[] {
    const own = inModule(module, subject);
    if (module.directory === undefined || subject.type === "provider") return own;
    if (subject.isVariable) return own.concat(this.ofVariable(module, subject));
    return own.concat(subject.type === "output" ? this.ofOutput(module, subject) : this.ofObject(module, subject));
  }

  private ofVariable(module: ModuleText, subject: Subject): Mention[] {
    return [
      this.variableFiles.valuesOf(module, subject),
      this.surroundings.callsOf(module).flatMap((call) => argumentsFor(subject.name, call)),
      module.dialect.callable ? this.units.inputsFor(module, subject) : [],
      this.tests.mentions(module, subject.name, (test) => test.variable(module, subject)),
    ].flat();
  }

  private ofOutput(module: ModuleText, subject: Subject): Mention[] {
    const reads = this.surroundings.callsOf(module).flatMap((call) => {
      const { caller } = call;
      return outputReads(subject.name, call, (key) => [
        ...caller.uses(key),
        ...this.tests.of(caller).flatMap((test) => test.usesInRuns(caller, key)),
      ]);
    });
    return [
      reads,
      module.dialect.callable ? this.units.outputReads(module, subject) : [],
      this.tests.mentions(module, subject.name, (test) => test.output(module, subject)),
    ].flat();
  }

  private ofObject(module: ModuleText, subject: Subject): Mention[] {
    const inTests = this.tests.mentions(module, subject.name, (test) => test.object(module, subject));
    if (subject.form !== "block") return inTests;
    const callers = outerAddresses(this.surroundings, module, subject.key).slice(1);
    const inCallers = callers.flatMap(({ module: caller, address, obstacle }) =>
      [
        ...caller.stateAddresses(address).flatMap(({ use, step }) => mentionIn(use, step)),
        ...this.tests.of(caller).flatMap((test) => test.target(caller, address)),
      ].map((mention) => ({ ...mention, obstacle })),
    );
    return inTests.concat(inCallers);
  }
}
