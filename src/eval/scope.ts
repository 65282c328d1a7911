import type { Span } from "../diagnostics/source.js";
import type { HclFunction } from "../functions/define.js";
import type { Attribute } from "../syntax/body.js";
import type { Call, Expression } from "../syntax/expression.js";
import type { Value } from "../values/value.js";
import type { Budget } from "./budget.js";
import type { Cell } from "./cell.js";
import type { LoopParts } from "./loop-parts.js";

/** An object whose members are worked out one by one, such as `local`: a reference pays only for what it names. */
export abstract class Namespace {
  /** Undefined leaves the step to the whole value, which then reports what is wrong with it. */
  abstract member(key: string | number, at: Span): Binding | undefined;
  abstract whole(at: Span): Value;

  /** If it certainly lacks a key: a value that lacks it in the same way, and that costs less than the whole. */
  lacking(_key: string | number): Value | undefined {
    return undefined;
  }
}

export type Binding = Value | Namespace;

export const wholeValue = (binding: Binding, at: Span): Value =>
  binding instanceof Namespace ? binding.whole(at) : binding;

/** A part of an expression that has the same value in all instances of a block. */
export interface SharedPart {
  readonly cell: Cell<Value>;
  fails: boolean;
}

/** Null for a part that names an iterator. */
export type SharedParts = Map<Expression, SharedPart | null>;

export interface Layer {
  readonly variables?: ReadonlyMap<string, Binding> | undefined;
  readonly functions?: ReadonlyMap<string, HclFunction> | undefined;
  /** Asked for a name that `variables` lacks. `reference` is the variable, or the traversal that starts with it. */
  readonly resolve?: ((name: string, reference: Expression) => Binding | undefined) | undefined;
  /** Gives the value of a call to a function that no layer has. Without it, such a call is an error. */
  readonly missingFunction?: ((call: Call, scope: Scope) => Value) | undefined;
  /** Set where Terraform may never evaluate anything, as in a block with no instances. Failures there are no warnings. */
  readonly tentative?: boolean | undefined;
  /** Set where the variables stand for the elements of a `dynamic` block or for an instance. */
  readonly iterator?: boolean | undefined;
  /** The `for_each` or `count` that those elements come from. */
  readonly collection?: Attribute | undefined;
  /** The same for all those elements, if there are many. */
  readonly shared?: SharedParts | undefined;
  /** Set where the variables are those of a long `for`. */
  readonly loopParts?: LoopParts | undefined;
  /** For the instances and blocks that a root module and all its calls generate. */
  readonly blocks?: Budget | undefined;
  /** For the values in the blocks of one expansion. */
  readonly values?: Budget | undefined;
}

/** The settings of a layer that may have to wait until the scope is in use. */
interface LateSettings {
  readonly tentative: () => boolean | undefined;
  readonly collection?: () => Attribute | undefined;
}

/**
 * A layer that works some settings out each time they are read. It is a class, as V8 takes the getters of an object
 * literal for long-lived, and they would keep their whole module alive until a full collection.
 */
export class LateLayer implements Layer {
  readonly variables: Layer["variables"];
  readonly functions: Layer["functions"];
  readonly resolve: Layer["resolve"];
  readonly blocks: Layer["blocks"];

  constructor(
    { variables, functions, resolve, blocks }: Pick<Layer, "variables" | "functions" | "resolve" | "blocks">,
    private readonly late: LateSettings,
  ) {
    this.variables = variables;
    this.functions = functions;
    this.resolve = resolve;
    this.blocks = blocks;
  }

  get tentative(): boolean | undefined {
    return this.late.tentative();
  }

  get collection(): Attribute | undefined {
    return this.late.collection?.();
  }
}

/** What names mean. An inner layer hides the same name in an outer one. */
export class Scope {
  /** @internal */
  readonly layer: Layer;
  /** @internal */
  readonly parent: Scope | undefined;
  // Every evaluation reads these two. Layers have many shapes, which makes reading them there slow.
  /** @internal The innermost layer's. */
  readonly values: Budget | undefined;
  /** @internal That of its own layer. */
  readonly loopParts: LoopParts | undefined;

  /** @internal */
  constructor(layer: Layer, parent?: Scope) {
    this.layer = layer;
    this.parent = parent;
    this.values = layer.values ?? parent?.values;
    this.loopParts = layer.loopParts;
  }

  /** @internal */
  child(layer: Layer): Scope {
    return new Scope(layer, this);
  }

  /** @internal */
  lookup(name: string, reference: Expression): Binding | undefined {
    const { variables, resolve } = this.layer;
    return variables?.get(name) ?? resolve?.(name, reference) ?? this.parent?.lookup(name, reference);
  }

  /** @internal A variable that a layer lists by name. */
  variable(name: string): Binding | undefined {
    return this.layer.variables?.get(name) ?? this.parent?.variable(name);
  }

  /** @internal */
  function(name: string): HclFunction | undefined {
    return this.layer.functions?.get(name) ?? this.parent?.function(name);
  }

  /** @internal The innermost layer's setting. */
  setting<K extends "missingFunction" | "tentative" | "blocks">(key: K): Layer[K] {
    return this.layer[key] ?? this.parent?.setting(key);
  }

  /** @internal For suggestions. */
  names(kind: "variables" | "functions"): string[] {
    return [...(this.layer[kind]?.keys() ?? []), ...(this.parent?.names(kind) ?? [])];
  }

  /** @internal The same functions, and no variable at all. */
  withoutVariables(): Scope {
    const { functions, missingFunction } = this.layer;
    return new Scope({ functions, missingFunction }, this.parent?.withoutVariables());
  }

  /** @internal The scope outside all instances and generated blocks. */
  withoutIterators(): Scope {
    return this.layer.iterator && this.parent ? this.parent.withoutIterators() : this;
  }

  /** @internal Those of the innermost block with many instances, unless other layers than iterators lie over it. */
  sharedParts(): SharedParts | undefined {
    return this.layer.iterator ? (this.layer.shared ?? this.parent?.sharedParts()) : undefined;
  }

  /** @internal The same layers, with `replacement` where `base` was. */
  rebased(base: Scope, replacement: Scope): Scope {
    if (this === base) return replacement;
    const parent = this.parent?.rebased(base, replacement);
    if (parent === this.parent) return this;
    // The shared parts were computed with the old layers.
    return new Scope(this.layer.shared ? { ...this.layer, shared: undefined } : this.layer, parent);
  }
}
