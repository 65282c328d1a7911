// The scope of one module. Nothing is evaluated until a reference asks for it.
import type { Span } from "../../src/diagnostics/source.js";
import { scopeOf, unknownFor, withScope } from "../../src/eval/attribute.js";
import type { Budget } from "../../src/eval/budget.js";
import { Cell } from "../../src/eval/cell.js";
import { inside, mapBody, withBody } from "../../src/eval/derived-body.js";
import type { Binding, Scope } from "../../src/eval/scope.js";
import { AS_WRITTEN, LENIENT, unresolved } from "../../src/eval/standard.js";
import { entryOf } from "../../src/base/lazy.js";
import { STDIN } from "../../src/read.js";
import { type Attribute, type Block, type Body, findAttribute, type Item, nameOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { type BodySchema, TERRAFORM_FILE } from "../../src/syntax/schema.js";
import type { Cause } from "../../src/values/cause.js";
import { ANY, STRING } from "../../src/values/types.js";
import { mapOf, Unknown, type Value } from "../../src/values/value.js";
import { isDynamic } from "../../transforms/dynblock.js";
import { instancesOf, repetitionOf, unknownInstance } from "../../transforms/instances.js";
import type { Dialect } from "../../transforms/module-files.js";
import type { ResolveSettings } from "../settings.js";
import type { Functions } from "../../transforms/userfunc.js";
import { Declarations } from "../graph/declarations.js";
import type { VariableInputs } from "./inputs.js";
import {
  blocksBinding,
  instanceName,
  namedValue,
  partlyKnown,
  repeatedBinding,
  resourceValue,
  Table,
} from "./namespaces.js";
import { secrecy, variableCell } from "./variables.js";

/** What a module's surroundings give it. */
export interface Surroundings {
  readonly dialect: Dialect;
  readonly settings: ResolveSettings;
  readonly inputs: VariableInputs;
  /** The file functions. */
  readonly functions?: Functions | undefined;
  readonly blocks: Budget;
  /** What `path` holds. */
  readonly paths: ReadonlyMap<string, string>;
  /** The `module` block that called it, as an instance if it has any. */
  readonly call?: Block | undefined;
  /** A file of the module that could not be read. */
  readonly unreadable?: string | undefined;
  /** The module that a call leads to, or why it cannot be followed. */
  readonly follow?: ((call: Block) => Resolver | Cause) | undefined;
}

/** For `depends_on` and its kin. */
const ADDRESSES = LENIENT.child({
  resolve: (_, reference) => unresolved(reference, "is an address here, not a value"),
});

const NEVER_DECLARED = new Map<string, [reason: string, hint?: string]>([
  ["env", ["is not read unasked", "pass --env or --env-file FILE"]],
  ["self", ["is known only to its provider"]],
  ["build", ["is known only while a build runs"]],
]);

const constants = (name: string, entries: ReadonlyMap<string, Value>): Binding =>
  new Table(name, entries, (value) => value);

export class Resolver {
  readonly scope: Scope;
  /** The module's files, in this scope. */
  readonly bodies: readonly Body[];
  private readonly index: Cell<Declarations>;
  private readonly roots = new Map<string, Binding | undefined>();
  private readonly variables = new Map<string, Cell<Value>>();

  constructor(
    files: readonly Body[],
    private readonly surroundings: Surroundings,
  ) {
    const isTentative = (): boolean | undefined => this.isTentative() || undefined;
    this.scope = LENIENT.child({
      functions: surroundings.functions,
      blocks: surroundings.blocks,
      resolve: (name, reference) => this.lookUp(name, reference),
      get tentative() {
        return isTentative();
      },
    });
    this.bodies = files.map((body) => mapBody(body, (items) => items.map((item) => this.topItem(item))));
    this.index = new Cell(
      () => new Declarations(this.bodies, surroundings.dialect),
      () => new Declarations([], surroundings.dialect),
    );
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
    if (declaration?.kind !== "block" || this.surroundings.settings.showSensitive) return undefined;
    const blocks = [declaration, ...this.index.get().overridesOf(declaration)];
    return blocks.map((block) => secrecy(block, subject)).find(Boolean);
  }

  private local(name: string, attribute: Attribute, declared: Declarations): Value {
    const secret = this.secrecy(declared.localBlocks.get(name), `local.${name}`);
    return secret ? unknownFor(secret) : namedValue(attribute, `local.${name}`);
  }

  /** A module exists only as surely as its call does. */
  private isTentative(): boolean {
    const source = this.surroundings.call && findAttribute(this.surroundings.call.body, "source");
    return source !== undefined && scopeOf(source).setting("tentative") === true;
  }

  private topItem(item: Item): Item {
    const repetition = repetitionOf(item);
    if (!repetition || item.kind !== "block") return this.scoped(item, this.scope, TERRAFORM_FILE);
    const cause = {
      subject: repetition.name === "count" ? "count.index" : "each",
      reason: "differs by instance",
      at: repetition,
      hint: "pass --instances",
    };
    const scope = this.scope.child({
      variables: unknownInstance(repetition, unknownFor(cause)),
      get tentative() {
        const instances = instancesOf(block, repetitionOf(block) as typeof repetition);
        return instances instanceof Unknown || instances.length === 0 || undefined;
      },
    });
    const schema = TERRAFORM_FILE.blocks.get(item.type)?.body;
    const decides = (inner: Item): boolean =>
      inner === repetition || (repetition.name === "enabled" && nameOf(inner) === "lifecycle");
    const body = this.scopedBody(item.body, (inner) => (decides(inner) ? this.scope : scope), schema);
    const block: Block = withBody(item, body);
    return block;
  }

  private scoped(item: Item, scope: Scope, schema: BodySchema | undefined): Item {
    if (item.kind === "attribute") {
      const mayBeTerraform = this.surroundings.dialect === "terraform" || item.source.name === STDIN;
      const isAddress = mayBeTerraform && schema?.attributes.get(item.name) === "expression";
      const attribute = withScope(item, scopeOf(item).rebased(AS_WRITTEN, isAddress ? ADDRESSES : scope));
      return item.json ? inside(attribute, (body) => this.scopedBody(body, () => scope, undefined)) : attribute;
    }
    // Until a `dynamic` block is expanded, nothing tells whether its content is ever evaluated.
    const scopeFor = (inner: Item): Scope =>
      isDynamic(item) && inner.kind === "block" ? scope.child({ tentative: true }) : scope;
    return withBody(item, this.scopedBody(item.body, scopeFor, schema?.blocks.get(item.type)?.body));
  }

  private scopedBody(body: Body, scopeFor: (item: Item) => Scope, schema: BodySchema | undefined): Body {
    return mapBody(body, (items) => items.map((item) => this.scoped(item, scopeFor(item), schema)));
  }

  private lookUp(name: string, reference: Expression): Binding {
    const declared = this.index.get();
    const attribute = this.surroundings.dialect === "terraform" ? undefined : declared.attributes.get(name);
    if (attribute) return namedValue(attribute, name);
    if (!this.roots.has(name)) this.roots.set(name, this.rootBinding(name, declared, reference));
    return this.roots.get(name) ?? unresolved(reference, ...(NEVER_DECLARED.get(name) ?? ["is not declared"]));
  }

  private rootBinding(name: string, declared: Declarations, at: Span): Binding | undefined {
    const { dialect, settings, paths } = this.surroundings;
    const resources = (prefix: string, byName: ReadonlyMap<string, Block>): Binding =>
      new Table(prefix, byName, (block, key, place) =>
        repeatedBinding(block, place, (one, here) => resourceValue(`${prefix}.${key}`, one, here)),
      );
    const byType = declared.typed.get(name);
    const ofType = declared.typed.get("resource")?.get(name);
    if (name === "var") return new Table(name, declared.variables, (_, key) => this.variable(key, declared));
    if (name === "local") return new Table(name, declared.locals, (local, key) => this.local(key, local, declared));
    if (name === "env" && settings.env) return mapOf(STRING, settings.env);
    if (name === "module" && declared.calls.size > 0)
      return new Table(name, declared.calls, (call, key, place) => this.called(key, call, place));
    if (byType?.size)
      return new Table(name, byType, (byName, type) =>
        resources(name === "resource" ? type : `${name}.${type}`, byName),
      );
    if (ofType) return resources(name, ofType);
    const blocks = dialect === "terraform" || name === "terraform" ? undefined : declared.blocks.get(name);
    // In Packer, `build` is whichever one is running.
    if (dialect === "packer" && name === "build" && blocks?.length !== 1) return undefined;
    if (blocks) return blocksBinding(name, blocks, at);
    if (name === "path") return constants(name, paths);
    return name === "terraform" || name === "tofu"
      ? constants(name, new Map([["workspace", settings.workspace ?? "default"]]))
      : undefined;
  }

  private variable(name: string, declared: Declarations): Value {
    const { inputs, call, settings, dialect } = this.surroundings;
    const declaration = declared.variables.get(name) as Item;
    const make = (): Cell<Value> =>
      variableCell(name, declaration, {
        input: inputs(name),
        isRoot: !call,
        defaults: call !== undefined || settings.defaults !== false,
        secrecy: () => this.secrecy(declaration, `var.${name}`),
        typedByDefault: dialect === "packer",
        isTentative: () => this.isTentative(),
      });
    return entryOf(this.variables, name, make).get();
  }

  private called(name: string, call: Block, at: Span): Binding {
    const { follow } = this.surroundings;
    return repeatedBinding(call, at, (instance, place) => {
      const subject = instanceName(`module.${name}`, instance);
      const child = follow?.(instance) ?? { subject, reason: "is not followed", at: place, hint: "pass --modules" };
      return child instanceof Resolver ? child.outputs(subject, place) : new Unknown(ANY, child);
    });
  }
}
