// What the names of one Terraform module mean, as terms.

import { entryOf, groupedBy } from "../../../src/base/lazy.js";
import type { Cell } from "../../../src/eval/cell.js";
import { type Block, findAttribute } from "../../../src/syntax/body.js";
import { repetitionIn } from "../../../transforms/instances.js";
import type { Resolver } from "../../../workspace/scope/resolver.js";
import { declaredType, secrecy } from "../../../workspace/scope/variables.js";
import {
  anyElement,
  binding,
  type Environment,
  type Language,
  type Meaning,
  membersOf,
  termCell,
} from "../terms/context.js";
import { converted } from "../terms/convert.js";
import { attributeTerm } from "../terms/expression.js";
import { partOf } from "../terms/parts.js";
import { constant, isSetTerm, objectTerm, reference, secret, type Term } from "../terms/term.js";
import { type Address, addressText, blockName } from "./address.js";
import { iteratorTerm } from "./body.js";
import { repeatedMeaning } from "./instances.js";
import type { Moves } from "./moves.js";
import type { ModuleNode } from "./tree.js";
import { variableTerm } from "./variables.js";

/** What all modules of a deployment share. */
export interface Surroundings {
  /** On the first side, where things are on the second. References are compared by that. */
  readonly moves: Moves | undefined;
  /** The inputs of the Terragrunt unit that runs the root module. */
  readonly inputs: (() => Term) | undefined;
}

export interface Caller {
  readonly module: ModuleTerms;
  /** The instance of the `module` block. */
  readonly call: Block;
}

export class ModuleTerms implements Language {
  readonly environment: Environment;
  readonly resolver: Resolver;
  private readonly cells = new Map<string, Cell<Term>>();
  private readonly children = new Map<ModuleNode, ModuleTerms>();
  /** The instances of each block. */
  private readonly instances: ReadonlyMap<string, readonly Block[]>;

  constructor(
    readonly node: ModuleNode,
    readonly surroundings: Surroundings,
    readonly caller?: Caller,
  ) {
    const level = caller ? caller.module.environment.level + (caller.call.undecided ? 1 : 0) : 0;
    this.environment = { language: this, bound: new Map(), level };
    this.resolver = node.module.resolver as Resolver;
    this.instances = groupedBy(node.blocks, blockName);
  }

  private once(name: string, compute: () => Term): Term {
    return entryOf(this.cells, name, () => termCell(compute)).get();
  }

  /** Undefined for a module that is not on disk. */
  called(call: Block): ModuleTerms | undefined {
    const node = this.node.calls.get(call);
    return node && entryOf(this.children, node, () => new ModuleTerms(node, this.surroundings, { module: this, call }));
  }

  /** The term of a block's `count`, `for_each` or `enabled`, which all its instances share. */
  repetition(block: Block): Term | undefined {
    const attribute = repetitionIn(block);
    const place = `${block.source.name}:${block.start}`;
    return attribute && this.once(place, () => attributeTerm(attribute, this.environment));
  }

  /** The environment inside one instance of a top-level block. */
  inside(block: Block): Environment {
    const { environment } = this;
    const { key, undecided } = block;
    const repetition = repetitionIn(block)?.name;
    if (undecided) {
      const inner = { ...environment, level: environment.level + 1 };
      const index = objectTerm(new Map([["index", anyElement(environment, "key", "count.index")]]));
      const each = iteratorTerm(
        anyElement(environment, "key", "each.key"),
        anyElement(environment, "value", "each.value"),
      );
      if (repetition === "count") return binding(inner, [["count", index]]);
      return repetition === "for_each" ? binding(inner, [["each", each]]) : inner;
    }
    if (key === undefined) return environment;
    if (repetition === "count")
      return binding(environment, [["count", objectTerm(new Map([["index", constant(key)]]))]]);
    const collection = this.repetition(block) as Term;
    const value = isSetTerm(collection) ? constant(key) : partOf(collection, key);
    return binding(environment, [["each", iteratorTerm(constant(key), value)]]);
  }

  /** A resource, or a module that is not on disk. It is the same thing wherever it has moved. */
  private instanceTerm(address: Address): Term {
    const identity = addressText(this.surroundings.moves?.instance(address) ?? address);
    return reference(addressText(address).replaceAll("[*]", ""), identity);
  }

  output(name: string, block: Block): Term {
    return this.once(`output.${name}`, () => {
      const attribute = findAttribute(block.body, "value");
      const written = attribute ? attributeTerm(attribute, this.environment) : reference(`output.${name}`);
      const term = converted(written, declaredType(block));
      return !this.resolver.surroundings.context.settings.showSensitive && secrecy(block, name) ? secret(term) : term;
    });
  }

  private blockMeaning(declared: Block): Meaning {
    const instances = this.instances.get(blockName(declared)) ?? [];
    return repeatedMeaning(declared, instances, {
      repetition: (instance) => this.repetition(instance) as Term,
      meaningOf: (instance) => {
        const child = this.called(instance);
        if (!child) return this.instanceTerm(this.node.addressOf(instance));
        return membersOf(child.resolver.declared.outputs, (block, name) => child.output(name, block));
      },
    });
  }

  lookUp(name: string): Meaning | undefined {
    const { variables, locals, calls, resources } = this.resolver.declared;
    if (name === "var")
      return membersOf(variables, (item, key) => this.once(`var.${key}`, () => variableTerm(this, key, item)));
    if (name === "local")
      return membersOf(locals, (local, key) => this.once(`local.${key}`, () => attributeTerm(local, this.environment)));
    const byName = (blocks: ReadonlyMap<string, Block>): Meaning =>
      membersOf(blocks, (block) => this.blockMeaning(block));
    if (name === "module") return byName(calls);
    const byType = resources.get(name);
    if (byType) return membersOf(byType, byName);
    const ofType = resources.get("resource")?.get(name);
    return ofType && byName(ofType);
  }
}
