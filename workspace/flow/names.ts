// The flows of attributes, and of the names in them: locals, variables, outputs, resources and iterators.

import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { attributeValue, scopeOf } from "../../src/eval/attribute.js";
import { Cell } from "../../src/eval/cell.js";
import { VaryingBinding } from "../../src/eval/scenarios/varying-binding.js";
import type { Layer, Scope } from "../../src/eval/scope.js";
import { type Attribute, type Block, findAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { referencesOf } from "../../src/syntax/references.js";
import type { Cause } from "../../src/values/cause.js";
import { Mapping, Null, Unknown, type Value } from "../../src/values/value.js";
import { repetitionIn } from "../../transforms/instances.js";
import { ADDRESSES } from "../../transforms/resolve.js";
import type { Declarations } from "../graph/declarations.js";
import type { Module } from "../module.js";
import { findArgument } from "../scope/attributes.js";
import { flowOf } from "./expressions.js";
import { type Flow, maybe, mixed, NOTHING, unordered } from "./flow.js";
import { calledBy, declaredIn, instancesIn, isModule } from "./instances.js";
import { elementFlow } from "./iterators.js";
import { converted } from "./traced.js";

/** A namespace such as `local`. Only the members that are read are traced. */
function table<T>(members: ReadonlyMap<string, T>, trace: (member: T, name: string) => Flow, missing?: Flow): Flow {
  function get(name: string): Flow | undefined {
    const member = members.get(name);
    return member === undefined ? missing : trace(member, name);
  }
  return { kind: "map", keys: () => members.keys(), get };
}

const shared = new WeakMap<Attribute | Block, Cell<Flow>>();

/** The flow of something that many expressions read. A cell computes it once, and lets chains have any length. */
function sharedFlow(at: Attribute | Block, subject: string, compute: () => Flow): Flow {
  const inCycle = (cause: Cause): Flow => ({ kind: "hidden", cause });
  return entryOf(shared, at, () => new Cell(compute, inCycle, { subject, at })).get();
}

const namedFlow = (attribute: Attribute, subject: string, module: Module): Flow =>
  sharedFlow(attribute, subject, () => attributeFlow(attribute, module));

/** A block as references see it: itself, a list of its instances for `count`, or a map of them for `for_each`. */
function repeatedFlow(block: Block, module: Module, trace: (instance: Block) => Flow): Flow {
  const repetition = repetitionIn(block);
  if (!repetition) return trace(block);
  return sharedFlow(block, block.labels.join("."), () => {
    const instances = instancesIn(module, block);
    const [first] = instances;
    const doubt = first?.undecided;
    if (repetition.name === "enabled") return first ? maybe(trace(first), doubt) : NOTHING;
    if (doubt) return unordered([maybe(trace(first), doubt)], doubt);
    if (repetition.name === "for_each") return table(new Map(instances.map((each) => [String(each.key), each])), trace);
    return { kind: "list", length: instances.length, at: (index) => trace(instances[index] as Block) };
  });
}

function outputsFlow(call: Block, caller: Module): Flow {
  const module = calledBy(caller, call);
  if (!isModule(module)) return { kind: "hidden", cause: module };
  function outputFlow(output: Block, name: string): Flow {
    const value = findAttribute(output.body, "value");
    return value ? namedFlow(value, `module.${call.labels[0]}.${name}`, module as Module) : NOTHING;
  }
  return table(module.resolver?.declared.outputs ?? new Map<string, Block>(), outputFlow, gapFlow(module));
}

const gapFlow = ({ gap }: Module): Flow | undefined => gap && { kind: "hidden", cause: gap };

/** The flow of a variable is that of the call's argument. The variables of a root module come from no resource. */
export function variableFlow(name: string, { caller, resolver }: Module): Flow {
  const argument = caller && findArgument(caller.block, name);
  if (!argument || !resolver?.declared.variables.has(name)) return NOTHING;
  return sharedFlow(argument, `var.${name}`, () => {
    const flow = attributeFlow(argument, caller.module);
    if (flow === NOTHING || flow.kind === "resource") return flow;
    const given = attributeValue(argument);
    return given instanceof Null ? flow : converted(flow, given, resolver.variable(name));
  });
}

/** The flow of `var`, `local`, `module`, `data` or a type of resource. What it lacks may lie in a file that was not read. */
function namespaceFlow(name: string, module: Module, declared: Declarations): Flow | undefined {
  const gap = gapFlow(module);
  const resourceFlow = (declaration: Block): Flow =>
    repeatedFlow(declaration, module, (block) => ({ kind: "resource", module, block, attribute: undefined, depth: 0 }));
  const callFlow = (call: Block): Flow => repeatedFlow(call, module, (instance) => outputsFlow(instance, module));
  if (name === "var") return table(declared.variables, (_, key) => variableFlow(key, module), gap);
  if (name === "local") return table(declared.locals, (local, key) => namedFlow(local, `local.${key}`, module), gap);
  if (name === "module") return table(declared.calls, callFlow, gap);
  const { byName } = declaredIn(module);
  const ofType = byName.get("resource")?.get(name);
  if (ofType) return table(ofType, resourceFlow, gap);
  const types = byName.get(name);
  return types && table(types, (resources) => table(resources, resourceFlow, gap), gap);
}

const namespaces = attachment<Module, Map<string, Flow | undefined>>();

/** The flow of a name that is no iterator. */
function declaredFlow(name: string, reference: Expression, module: Module): Flow {
  const declared = module.resolver?.declared;
  if (!declared) return NOTHING;
  const known = entryOf(namespaces, module, () => new Map());
  const namespace = entryOf(known, name, () => namespaceFlow(name, module, declared));
  if (namespace) return namespace;
  const attribute = declared.attributes.get(name);
  if (attribute) return namedFlow(attribute, name, module);
  // An undeclared name is a mistake, or the iterator of a `dynamic` block that was not expanded.
  const binding = module.ownScope.lookup(name, reference);
  if (!(binding instanceof Unknown) || binding.cause.reason !== "is not declared") return NOTHING;
  return gapFlow(module) ?? { kind: "hidden", cause: binding.cause };
}

/** The flow of `each`, or of the iterator of a `dynamic` block: that of one element of its `for_each`. */
export function iteratorFlow(forEach: Attribute, key: Value, module: Module): Flow {
  const flow = namedFlow(forEach, "for_each", module);
  return flow === NOTHING ? NOTHING : elementFlow(flow, attributeValue(forEach), key);
}

/** The flow of a name that a layer of a scope binds. Only the iterator of a `for_each` can come from a resource. */
function boundFlow({ variables, collection }: Layer, name: string, module: Module): Flow {
  const binding = variables?.get(name);
  const iterator = binding instanceof VaryingBinding ? binding.written : binding;
  if (collection?.name !== "for_each" || !(iterator instanceof Mapping)) return NOTHING;
  return iteratorFlow(collection, iterator.entries.get("key") as Value, module);
}

function nameFlow(name: string, reference: Expression, scope: Scope, module: Module): Flow {
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) {
    if (outer.layer.variables?.has(name)) return boundFlow(outer.layer, name, module);
    if (outer === ADDRESSES) return NOTHING;
  }
  return declaredFlow(name, reference, module);
}

const namesRead = new WeakMap<Expression, readonly string[]>();

/** An expression that reads no iterator has one flow for all instances of its block. */
const ofAllInstances = attachment<Module, Map<Expression, Flow>>();

/** The flow of an attribute that is written in a module. */
export function attributeFlow(attribute: Attribute, module: Module): Flow {
  if (attribute.derived) return mixed(attribute.derived.from.map((part) => attributeFlow(part, module)));
  const { expression } = attribute;
  const scope = scopeOf(attribute);
  const trace = (): Flow => flowOf(expression, { scope, lookUp: (name, at) => nameFlow(name, at, scope, module) });
  if (expression.kind === "literal" || !scope.layer.iterator) return trace();
  const names = entryOf(namesRead, expression, () => referencesOf(expression).map(({ root }) => root.name));
  if (names.some((name) => scope.variable(name) !== undefined)) return trace();
  const flows = entryOf(ofAllInstances, module, () => new Map<Expression, Flow>());
  return entryOf(flows, expression, trace);
}
