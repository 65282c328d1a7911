// Which `provider` block configures a resource.

import { attributeValue, scopeOf } from "../../src/eval/attribute.js";
import { type Attribute, type Block, blocksOf, findAttribute, makeAttribute, nameOf } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { asKeyword, asMap, staticForm } from "../../src/syntax/static.js";
import type { Cause } from "../../src/values/cause.js";
import { convert } from "../../src/values/convert.js";
import { STRING } from "../../src/values/types.js";
import { Unknown, type Value } from "../../src/values/value.js";
import { instancesOf, repetitionIn } from "../../transforms/instances.js";
import { ADDRESSES } from "../../transforms/resolve.js";
import type { Resolver } from "../scope/resolver.js";

/** A `provider` block, as an instance if it has any, and the module that holds it. Or else why hclq cannot tell. */
export type ProviderInEffect = { readonly block: Block; readonly module: Resolver } | { readonly cause: Cause };

/** `aws`, `aws.west` or OpenTofu's `aws.by_region[each.key]`, as it is written. */
export interface ProviderName {
  readonly localName: string;
  readonly alias?: string | undefined;
  readonly key?: Expression | undefined;
}

/** The same in terms that hold in any module. */
interface Configuration {
  /** `hashicorp/aws` */
  readonly source: string;
  readonly alias: string | undefined;
  readonly key: Value | undefined;
}

export function readProviderName(expression: Expression): ProviderName | undefined {
  const form = staticForm(expression);
  if (form.kind === "literal" && typeof form.value === "string") {
    const [localName, alias] = form.value.split(".") as [string, string?];
    return { localName, alias };
  }
  if (form.kind === "variable") return { localName: form.name };
  if (form.kind !== "traversal" || form.target.kind !== "variable") return undefined;
  const [alias, instance] = form.steps;
  if (alias?.kind !== "attribute") return undefined;
  return { localName: form.target.name, alias: alias.name, key: instance?.kind === "index" ? instance.key : undefined };
}

/** The `source` that `required_providers` gives a local name, if it does. */
function writtenSource(localName: string, module: Resolver): Value | undefined {
  for (const settings of module.declared.blocks.get("terraform") ?? []) {
    for (const { body } of blocksOf(settings.body, "required_providers")) {
      const requirement = findAttribute(body, localName);
      const items = requirement && asMap(requirement.expression);
      const source = items?.find(({ key }) => asKeyword(key) === "source" || literalOf(key) === "source");
      if (source) return literalOf(source.value);
    }
  }
  return undefined;
}

const literalOf = (expression: Expression): Value | undefined =>
  expression.kind === "literal" ? expression.value : undefined;

/** Modules may have different names for one provider, so they are compared by its source. */
function sourceOf(localName: string, module: Resolver): string {
  const written = writtenSource(localName, module);
  const source = typeof written === "string" ? written : localName;
  const address = source.toLowerCase().replace(/^registry\.(?:terraform\.io|opentofu\.org)\//, "");
  return address.includes("/") ? address : `hashicorp/${address}`;
}

/** @param owner The argument that holds the name. Unlike the rest of it, an instance key is evaluated. */
function configurationOf({ localName, alias, key }: ProviderName, module: Resolver, owner: Attribute): Configuration {
  const scope = scopeOf(owner).rebased(ADDRESSES, module.scope);
  const keyValue = key && attributeValue(makeAttribute(key, "", key.start, key, scope));
  return { source: sourceOf(localName, module), alias, key: keyValue };
}

function ownBlock({ source, alias }: Configuration, module: Resolver): Block | undefined {
  return module.declared.blocks.get("provider")?.find(({ labels: [localName], body }) => {
    const written = findAttribute(body, "alias");
    const ownAlias = written && attributeValue(written);
    return localName !== undefined && ownAlias === alias && sourceOf(localName, module) === source;
  });
}

/** A block that sets nothing only declares a configuration that the caller may pass. */
const isPlaceholder = ({ body }: Block): boolean =>
  body.items.every((item) => nameOf(item) === "alias" || nameOf(item) === "version");

/** What the `providers` of a module's call pass for one of its configurations, in the terms of the caller. */
function passedFor(wanted: Configuration, module: Resolver): Configuration | undefined {
  const { call, caller } = module.surroundings;
  const providers = call && findAttribute(call.body, "providers");
  if (!providers || !caller) return undefined;
  for (const item of asMap(providers.expression) ?? []) {
    const inner = readProviderName(item.key);
    const outer = readProviderName(item.value);
    if (inner && outer && inner.alias === wanted.alias && sourceOf(inner.localName, module) === wanted.source) {
      return configurationOf(outer, caller, providers);
    }
  }
  return undefined;
}

function instanceOf(block: Block, key: Value | undefined, module: Resolver): ProviderInEffect {
  const repetition = repetitionIn(block);
  if (!repetition) return { block, module };
  const instances = instancesOf(block, repetition);
  if (instances instanceof Unknown) return { cause: instances.cause };
  if (key instanceof Unknown) return { cause: key.cause };
  const instance = key === undefined ? undefined : instances.find((each) => each.key === convert(key, STRING));
  if (instance) return { block: instance, module };
  return {
    cause: { subject: `provider ${JSON.stringify(block.labels[0])}`, reason: "has no such instance", at: block },
  };
}

function findConfiguration(wanted: Configuration, module: Resolver): ProviderInEffect | undefined {
  const { caller, unreadable } = module.surroundings;
  const own = ownBlock(wanted, module);
  const passed = own && !isPlaceholder(own) ? undefined : passedFor(wanted, module);
  if (passed && caller) return findConfiguration(passed, caller);
  if (own) return instanceOf(own, wanted.key, module);
  if (unreadable !== undefined) return { cause: { subject: unreadable, reason: "cannot be read" } };
  // A default configuration is inherited even if the call passes others.
  return caller && wanted.alias === undefined ? findConfiguration(wanted, caller) : undefined;
}

/** Without a `provider` argument, the first word of a resource's type names its provider. */
const impliedName = ({ labels }: Block): string => (labels[0] ?? "").split("_")[0] as string;

/** The name by which a module knows the provider of one of its resources. */
export function localNameOf(resource: Block): string | undefined {
  const argument = findAttribute(resource.body, "provider");
  return argument ? readProviderName(argument.expression)?.localName : impliedName(resource);
}

/**
 * The `provider` block in effect for a resource or data source of a module, through aliases, OpenTofu's provider
 * instances and module calls. Undefined if none is written.
 */
export function providerInEffect(resource: Block, module: Resolver): ProviderInEffect | undefined {
  const argument = findAttribute(resource.body, "provider");
  if (!argument) {
    const source = sourceOf(impliedName(resource), module);
    return findConfiguration({ source, alias: undefined, key: undefined }, module);
  }
  const name = readProviderName(argument.expression);
  if (name) return findConfiguration(configurationOf(name, module, argument), module);
  return { cause: { subject: "provider", reason: "does not name a provider", at: argument } };
}
