// The subjects of a Terraform module, and of those that it calls.

import { attributeValue } from "../../../src/eval/attribute.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Block, blocksOf, findAttribute, type Item, nameOf } from "../../../src/syntax/body.js";
import { repetitionIn } from "../../../transforms/instances.js";
import { constant, type ObjectTerm, objectTerm, type Term } from "../terms/term.js";
import { termText } from "../terms/text.js";
import { type Address, addressText, stepOf } from "./address.js";
import { argumentTerm, itemsTerm } from "./body.js";
import { addressTerm, dependenciesTerm, keyContext, nestedMetaArguments } from "./meta-arguments.js";
import type { ModuleTerms } from "./module-terms.js";
import { configurationName, passedProvidersTerm, providerTerm } from "./providers.js";
import { placeOfSubject, type Subject } from "./subject.js";

/** The types of resource that take values of any type, and keep them as they are. */
const KEEPS_TYPES = /^(?:terraform_|kubernetes_manifest$|azapi_)/;

/** They count only by their effect, or elsewhere. */
const NO_SUBJECTS = new Set(["variable", "locals", "moved", "terraform"]);

const RESOURCE_TYPES = new Set(["resource", "data", "ephemeral", "action"]);

/** The body of a top-level block, without some arguments and with others. */
function bodyOf(block: Block, module: ModuleTerms, replaced: Readonly<Record<string, Term | null>> = {}): ObjectTerm {
  const repetition = repetitionIn(block);
  const isKept = (item: Item): boolean => item !== repetition && !Object.hasOwn(replaced, nameOf(item));
  const written = itemsTerm(block.body.items.filter(isKept), module.inside(block), nestedMetaArguments(module));
  const entries = new Map(written.entries);
  for (const [name, term] of Object.entries(replaced)) if (term) entries.set(name, term);
  if (block.undecided && repetition) entries.set(repetition.name, argumentTerm(repetition, module.environment));
  const lifecycle = entries.get("lifecycle");
  if (lifecycle?.kind === "blocks" && lifecycle.blocks.every(({ body }) => body.entries.size === 0))
    entries.delete("lifecycle");
  return objectTerm(entries);
}

function subjectOf(block: Block, address: Address, body: ObjectTerm): Subject {
  return { id: addressText(address), type: block.type, ...placeOfSubject(block), body };
}

const dependenciesOf = (block: Block, module: ModuleTerms): Term | null =>
  dependenciesTerm(findAttribute(block.body, "depends_on"), module.inside(block), module);

function resourceSubject(block: Block, module: ModuleTerms): Subject {
  const address = module.node.addressOf(block);
  const provider = providerTerm(block, module.inside(block), module);
  const body = bodyOf(block, module, { provider, depends_on: dependenciesOf(block, module) });
  return { ...subjectOf(block, address, body), address, isConverted: !KEEPS_TYPES.test(block.labels[0] ?? "") };
}

function* callSubjects(call: Block, module: ModuleTerms): Generator<Subject> {
  const address = module.node.addressOf(call);
  const called = module.called(call);
  const repetition = repetitionIn(call);
  if (!called) {
    const providers = passedProvidersTerm(call, module.inside(call), module);
    const body = bodyOf(call, module, { providers, depends_on: dependenciesOf(call, module) });
    yield { ...subjectOf(call, address, body), address };
    return;
  }
  if (call.undecided && repetition) {
    const body = objectTerm(new Map([[repetition.name, argumentTerm(repetition, module.environment)]]));
    yield { ...subjectOf(call, address, body), address };
  }
  yield* subjectsOf(called);
}

function outputSubject(block: Block, module: ModuleTerms): Subject {
  const value = findAttribute(block.body, "value");
  // This reports its faults.
  if (value) attributeValue(value);
  const entries = new Map([["value", collecting(() => module.output(block.labels[0] ?? "", block)).result]]);
  const sensitive = findAttribute(block.body, "sensitive");
  if (sensitive && attributeValue(sensitive) !== false)
    entries.set("sensitive", argumentTerm(sensitive, module.environment));
  return subjectOf(block, [stepOf(block)], objectTerm(entries));
}

function providerSubject(block: Block, module: ModuleTerms): Subject {
  const step = { name: `provider.${configurationName(block)}`, key: stepOf(block).key };
  const address = [...module.node.address, step];
  return { ...subjectOf(block, address, bodyOf(block, module, { alias: null })), address, isConverted: true };
}

/** An `import` or `removed` block goes by the address that it is about. */
function stateSubject(block: Block, module: ModuleTerms): Subject {
  const environment = module.inside(block);
  const addressIn = (name: string): Term | null => {
    const attribute = findAttribute(block.body, name);
    return attribute ? addressTerm(attribute.expression, keyContext(attribute, environment, module)) : null;
  };
  const name = block.type === "import" ? "to" : "from";
  const target = addressIn(name) ?? constant("");
  const body = bodyOf(block, module, { [name]: target, provider: addressIn("provider") });
  const step = { name: `${block.type}.${target.holdsSecret ? "(sensitive)" : termText(target)}`, key: "" };
  return subjectOf(block, [...module.node.address, step], body);
}

export function* subjectsOf(module: ModuleTerms): Generator<Subject> {
  for (const block of module.node.blocks) {
    const { type } = block;
    if (NO_SUBJECTS.has(type)) continue;
    if (RESOURCE_TYPES.has(type)) yield resourceSubject(block, module);
    else if (module.node.calls.has(block)) yield* callSubjects(block, module);
    else if (type === "check") for (const data of blocksOf(block.body, "data")) yield resourceSubject(data, module);
    else if (type === "provider") yield providerSubject(block, module);
    else if (type === "import" || type === "removed") yield stateSubject(block, module);
    else if (type !== "output") yield subjectOf(block, module.node.addressOf(block), bodyOf(block, module));
    else if (!module.caller) yield outputSubject(block, module);
  }
}
