// Which provider configuration a resource uses, through the `providers` of the calls that lead to it.

import { attributeValue } from "../../../src/eval/attribute.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Attribute, type Block, findAttribute, nameOf } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { asMap, ungrouped } from "../../../src/syntax/static.js";
import { mapEntries } from "../../../src/values/types.js";
import { readProviderName } from "../../../workspace/graph/providers.js";
import type { Environment } from "../terms/context.js";
import { objectTerm, operation, reference, type Term } from "../terms/term.js";
import { addressText } from "./address.js";
import { addressTerm, keyContext } from "./meta-arguments.js";
import type { ModuleTerms } from "./module-terms.js";

/** `aws` or `aws.west` */
export function configurationName({ labels, body }: Block): string {
  const alias = findAttribute(body, "alias");
  const value = alias && attributeValue(alias);
  return typeof value === "string" ? `${labels[0]}.${value}` : labels.join(".");
}

function nameIn(expression: Expression): string | undefined {
  const name = readProviderName(expression);
  return name && (name.alias === undefined ? name.localName : `${name.localName}.${name.alias}`);
}

/** The `providers` of a call, by their names in the called module. */
function passedBy({ body }: Block): { attribute: Attribute; byName: Map<string, Expression> } | undefined {
  const attribute = findAttribute(body, "providers");
  if (!attribute) return undefined;
  const items = asMap(ungrouped(attribute.expression)) ?? [];
  return { attribute, byName: new Map(items.map(({ key, value }) => [nameIn(key) ?? "", value])) };
}

const configures = ({ body }: Block): boolean =>
  body.items.some((item) => nameOf(item) !== "alias" && nameOf(item) !== "version");

/** A configuration that a module knows by some name, as the module that holds its `provider` block names it. */
function configurationTerm(name: string, module: ModuleTerms): Term {
  const { caller, node, resolver } = module;
  if (!caller) return reference(name);
  const blocks = resolver.declared.blocks.get("provider") ?? [];
  if (blocks.some((block) => configurationName(block) === name && configures(block))) {
    const moved = module.surroundings.moves?.instance(node.address) ?? node.address;
    return reference(`${addressText(node.address)}.${name}`, `${addressText(moved)}.${name}`);
  }
  const passed = passedBy(caller.call);
  const expression = passed?.byName.get(name);
  if (!passed || !expression) return configurationTerm(name, caller.module);
  return writtenTerm(expression, passed.attribute, caller.module.inside(caller.call), caller.module);
}

function writtenTerm(expression: Expression, owner: Attribute, environment: Environment, module: ModuleTerms): Term {
  const context = keyContext(owner, environment, module);
  const name = nameIn(expression);
  if (name === undefined) return addressTerm(expression, context);
  const configuration = configurationTerm(name, module);
  const key = readProviderName(expression)?.key;
  return key
    ? operation("index", "", [configuration, collecting(() => context.termOf(key, context)).result])
    : configuration;
}

/** Null for the default configuration of the resource's type in the root module, so that writing that out is no change. */
export function providerTerm(block: Block, environment: Environment, module: ModuleTerms): Term | null {
  const [implied = ""] = (block.labels[0] ?? "").split("_");
  const attribute = findAttribute(block.body, "provider");
  const term = attribute
    ? writtenTerm(attribute.expression, attribute, environment, module)
    : configurationTerm(implied, module);
  return term.kind === "operation" && term.key === reference(implied).key ? null : term;
}

/** The configurations that a module which is not on disk gets: those of its call, or else all that its caller has. */
export function passedProvidersTerm(call: Block, environment: Environment, module: ModuleTerms): Term | null {
  const passed = passedBy(call);
  if (passed)
    return objectTerm(mapEntries(passed.byName, (value) => writtenTerm(value, passed.attribute, environment, module)));
  const inherited = new Map<string, Term>();
  for (let { caller } = module; caller; caller = caller.module.caller) {
    for (const name of passedBy(caller.call)?.byName.keys() ?? []) inherited.set(name, configurationTerm(name, module));
  }
  return inherited.size > 0 ? objectTerm(inherited) : null;
}
