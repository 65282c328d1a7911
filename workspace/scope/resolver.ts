// The scope of one module. Nothing is evaluated until a reference asks for it.

import { entryOf } from "../../src/base/lazy.js";
import type { Span } from "../../src/diagnostics/source.js";
import { scopeOf, unknownFor } from "../../src/eval/attribute.js";
import type { Budget } from "../../src/eval/budget.js";
import { Cell } from "../../src/eval/cell.js";
import { type Binding, LateLayer, type Namespace, type Scope } from "../../src/eval/scope.js";
import { LENIENT, unresolved } from "../../src/eval/standard.js";
import { type Attribute, type Block, type Body, findAttribute, type Item } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY } from "../../src/values/types.js";
import { Unknown, type Value } from "../../src/values/value.js";
import { resolveBody } from "../../transforms/resolve.js";
import type { Functions } from "../../transforms/userfunc.js";
import type { Dialect, RootContext } from "../dialects/dialect.js";
import { Declarations } from "../graph/declarations.js";
import { namedValue, partlyKnown } from "./attributes.js";
import type { VariableInputs } from "./inputs.js";
import { instanceName, repeatedBinding, Table } from "./namespaces.js";
import { withTypedValues } from "./typed-values.js";
import { secrecy, variableCell } from "./variables.js";

/** What a module's surroundings give it. */
export interface Surroundings {
  readonly dialect: Dialect;
  readonly context: RootContext;
  readonly inputs: VariableInputs;
  /** The file functions. */
  readonly functions?: Functions | undefined;
  readonly blocks: Budget;
  /** The module's directory, relative to the root module's. */
  readonly place: string;
  /** The module that called it. */
  readonly caller?: Resolver | undefined;
  /** The `module` block that called it, as an instance if it has any. */
  readonly call?: Block | undefined;
  /** A file of the module that could not be read. */
  readonly unreadable?: string | undefined;
  /** The module that a call leads to, or why it cannot be followed. */
  readonly follow?: ((call: Block) => Resolver | Cause) | undefined;
}

export class Resolver {
  readonly scope: Scope;
  /** The module's files, in this scope. */
  readonly bodies: readonly Body[];
  private readonly index: Cell<Declarations>;
  private readonly namespaces = new Map<string, Namespace>();
  private readonly variables = new Map<string, Cell<Value>>();

  constructor(
    files: readonly Body[],
    readonly surroundings: Surroundings,
  ) {
    const { dialect, functions, blocks } = surroundings;
    const resolve = (name: string, reference: Expression): Binding => this.lookUp(name, reference);
    const tentative = (): boolean | undefined => this.isTentative() || undefined;
    this.scope = LENIENT.child(new LateLayer({ functions, blocks, resolve }, { tentative }));
    const rules = { scope: this.scope, repeats: dialect.repeats };
    this.bodies = files.map((body) => withTypedValues(resolveBody(body, rules), body, dialect));
    this.index = new Cell(
      () => new Declarations(this.bodies, surroundings.dialect),
      () => new Declarations([], surroundings.dialect),
    );
  }

  get rootModule(): Resolver {
    return this.surroundings.caller?.rootModule ?? this;
  }

  get declared(): Declarations {
    return this.index.get();
  }

  /** The outputs, as the caller sees them under `name`. */
  outputs(name: string, at: Span): Binding {
    const { outputs } = this.index.get();
    const output = (block: Block, key: string): Value => {
      const subject = `${name}.${key}`;
      const value = findAttribute(block.body, "value");
      const cause = value ? this.secrecy(block, subject) : { subject, reason: "has no value", at: block };
      return cause ? unknownFor(cause) : namedValue(value as Attribute, subject);
    };
    const { unreadable } = this.surroundings;
    if (unreadable === undefined) return new Table(undefined, outputs, output);
    return partlyKnown(name, `depends on ${unreadable}, which cannot be read`, at, (key) => {
      const block = outputs.get(key);
      return block && output(block, key);
    });
  }

  /** An override that makes a value secret counts even where overrides are not merged. */
  private secrecy(declaration: Item | undefined, subject: string): Cause | undefined {
    if (declaration?.kind !== "block" || this.surroundings.context.settings.showSensitive) return undefined;
    const overrides = this.index.get().overridesOf(declaration);
    return overrides.reduce((cause, block) => cause ?? secrecy(block, subject), secrecy(declaration, subject));
  }

  local(name: string, attribute: Attribute): Value {
    const secret = this.secrecy(this.declared.localBlocks.get(name), `local.${name}`);
    return secret ? unknownFor(secret) : namedValue(attribute, `local.${name}`);
  }

  /** A module exists only as surely as its call does. */
  private isTentative(): boolean {
    const source = this.surroundings.call && findAttribute(this.surroundings.call.body, "source");
    return source !== undefined && scopeOf(source).setting("tentative") === true;
  }

  private lookUp(name: string, reference: Expression): Binding {
    // Reading the declarations reports the faults in them to whoever depends on a name.
    this.index.get();
    const kept = this.namespaces.get(name);
    if (kept) return kept;
    for (const source of this.surroundings.dialect.names) {
      const binding = source(name, this, reference);
      // Other bindings may depend on where the reference is written.
      if (binding instanceof Table) this.namespaces.set(name, binding);
      if (binding !== undefined) return binding;
    }
    if (name === "env") return unresolved(reference, "is not read unasked", "pass --env or --dotenv FILE");
    return unresolved(reference, "is not declared");
  }

  variable(name: string): Value {
    const { inputs, call, context, dialect } = this.surroundings;
    const declaration = this.declared.variables.get(name) as Item;
    const make = (): Cell<Value> =>
      variableCell(name, declaration, {
        input: inputs(name),
        isRoot: !call,
        defaults: call !== undefined || context.settings.defaults !== false,
        secrecy: () => this.secrecy(declaration, `var.${name}`),
        rules: dialect.variables,
        isTentative: () => this.isTentative(),
      });
    return entryOf(this.variables, name, make).get();
  }

  called(name: string, call: Block, at: Span): Binding {
    const { follow } = this.surroundings;
    return repeatedBinding(call, at, (instance, place) => {
      const subject = instanceName(`module.${name}`, instance);
      const child = follow?.(instance) ?? { subject, reason: "is not followed", at: place, hint: "pass --modules" };
      return child instanceof Resolver ? child.outputs(subject, place) : new Unknown(ANY, child);
    });
  }
}
