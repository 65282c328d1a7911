// `var.NAME` in a test file. Its value depends on the run that the reference is written in.

import { entryOf } from "../../../src/base/lazy.js";
import type { Span } from "../../../src/diagnostics/source.js";
import { unknownFor } from "../../../src/eval/attribute.js";
import { Cell } from "../../../src/eval/cell.js";
import { type Attribute, type Block, blocksOf, findAttribute } from "../../../src/syntax/body.js";
import type { Cause } from "../../../src/values/cause.js";
import type { Value } from "../../../src/values/value.js";
import { Declarations } from "../../graph/declarations.js";
import { namedValue, partlyKnown, referencedValue } from "../../scope/attributes.js";
import type { VariableInput } from "../../scope/inputs.js";
import { blockAround, type NameSource } from "../../scope/names.js";
import type { Resolver } from "../../scope/resolver.js";
import { secrecy, variableCell } from "../../scope/variables.js";
import { testedDeclarations } from "./tested-module.js";

const assignmentIn = (blocks: readonly Block[], name: string): Attribute | undefined =>
  blocks.flatMap(({ body }) => findAttribute(body, name) ?? [])[0];

/** The variables of one test file. */
class TestVariables {
  private readonly modules = new Map<Block | undefined, Cell<Declarations | Cause | undefined>>();
  private readonly values = new Map<Block, Map<string, Cell<Value>>>();

  /** @param isOpenTofu OpenTofu gives a run's assertions its values as they are written, whatever their declared type. */
  constructor(
    private readonly file: Resolver,
    private readonly isOpenTofu: boolean,
  ) {}

  /** Undefined if nothing that hclq sees gives it a value. */
  valueAt(name: string, reference: Span): Value | undefined {
    const run = blockAround(this.topLevel("run"), reference);
    const ofFile = assignmentIn(this.topLevel("variables"), name);
    if (run && !blockAround(blocksOf(run.body, "variables"), reference)) return this.inRun(name, run, ofFile);
    // A `variables` block sees only what is set outside it. OpenTofu does not let a run's see the file's.
    const isInFileBlock = blockAround(this.topLevel("variables"), reference) !== undefined;
    if (ofFile && !isInFileBlock) return this.isOpenTofu ? undefined : namedValue(ofFile, `var.${name}`);
    return this.file.declared.variables.has(name) ? this.file.variable(name) : undefined;
  }

  private topLevel(type: string): readonly Block[] {
    return this.file.declared.blocks.get(type) ?? [];
  }

  private moduleOf(run: Block): Declarations | Cause | undefined {
    const own = blocksOf(run.body, "module").length > 0 ? run : undefined;
    const read = (): Declarations | Cause | undefined => testedDeclarations(this.file.surroundings.context, own);
    return entryOf(this.modules, own, () => new Cell(read, (cause) => cause)).get();
  }

  /** What the test file hands to the module for a variable that no `variables` block sets. */
  private outerInput(name: string): VariableInput | undefined {
    const { file } = this;
    const declaration = file.declared.variables.get(name);
    if (!declaration) return file.surroundings.inputs(name);
    return { at: declaration, strict: false, value: () => file.variable(name) };
  }

  /** The module's variable: set by the run, else by the file, else from outside, else by its default. */
  private inRun(name: string, run: Block, ofFile: Attribute | undefined): Value | undefined {
    const subject = `var.${name}`;
    const assignment = assignmentIn(blocksOf(run.body, "variables"), name) ?? ofFile;
    const module = this.moduleOf(run);
    if (module && !(module instanceof Declarations)) return unknownFor(module);
    const declaration = module?.variables.get(name);
    if (declaration?.kind !== "block") {
      if (assignment) return namedValue(assignment, subject);
      return this.file.declared.variables.has(name) ? this.file.variable(name) : undefined;
    }
    const { context, dialect } = this.file.surroundings;
    const secret = context.settings.showSensitive ? undefined : secrecy(declaration, subject);
    if (assignment && this.isOpenTofu && !secret) return namedValue(assignment, subject);
    const input: VariableInput | undefined = assignment
      ? { at: assignment.expression, strict: false, value: () => referencedValue(assignment) }
      : this.outerInput(name);
    const create = (): Cell<Value> =>
      variableCell(name, declaration, {
        input,
        isRoot: true,
        defaults: context.settings.defaults !== false,
        rules: dialect.variables,
        secrecy: () => secret,
        isTentative: () => false,
      });
    const ofRun = entryOf(this.values, run, () => new Map<string, Cell<Value>>());
    return entryOf(ofRun, name, create).get();
  }
}

const byFile = new WeakMap<Resolver, TestVariables>();

export const testVariableNames: NameSource = (name, file, reference) => {
  if (name !== "var") return undefined;
  const isOpenTofu = /\.tofutest\.\w+$/.test(file.bodies[0]?.source.name ?? "");
  const variables = entryOf(byFile, file, () => new TestVariables(file, isOpenTofu));
  return partlyKnown(name, "is not set by the test file", reference, (key) => variables.valueAt(key, reference));
};
