// The arguments that hold addresses, and not values: `depends_on`, `provider`, `ignore_changes` and their kin.

import { compareText } from "../../../src/base/unicode.js";
import { textOf } from "../../../src/diagnostics/source.js";
import { scopeOf } from "../../../src/eval/attribute.js";
import { collecting } from "../../../src/eval/cell.js";
import { type Attribute, findAttribute } from "../../../src/syntax/body.js";
import type { Expression } from "../../../src/syntax/expression.js";
import { asList, staticForm, ungrouped } from "../../../src/syntax/static.js";
import { quote } from "../../../src/write/value-text.js";
import { ADDRESSES } from "../../../transforms/resolve.js";
import { type Context, type Environment, evaluated } from "../terms/context.js";
import { contextOf } from "../terms/expression.js";
import { partOf } from "../terms/parts.js";
import { keyOf, listTerm, operation, reference, type Term } from "../terms/term.js";
import { addressText, readAddress, type Word } from "./address.js";
import type { SpecialArguments } from "./body.js";
import type { ModuleTerms } from "./module-terms.js";
import { wordsOf } from "./written-address.js";

/** In an address, only the keys are evaluated. */
export function keyContext(attribute: Attribute, environment: Environment, module: ModuleTerms): Context {
  return { ...contextOf(attribute, environment), scope: scopeOf(attribute).rebased(ADDRESSES, module.resolver.scope) };
}

const wordText = (word: Word): string =>
  typeof word === "string" ? `.${word}` : `[${typeof word.key === "string" ? quote(word.key) : word.key}]`;

/**
 * @param module Set if the address is that of a block in this module, which may have moved. Otherwise it is only words.
 */
export function addressTerm(expression: Expression, context: Context, module?: ModuleTerms): Term {
  const written = collecting(() => wordsOf(expression, (key) => evaluated(key, context))).result;
  if (!written) return reference(textOf(expression));
  const { address, rest } = readAddress(written.words, false);
  let term: Term = reference(written.words.map(wordText).join("").slice(1));
  if (module && address.length > 0) {
    const whole = [...module.node.address, ...address];
    const { moves } = module.surroundings;
    const moved = (rest.length > 0 ? moves?.instance(whole) : moves?.block(whole)) ?? whole;
    const suffix = rest.map(wordText).join("");
    term = reference(addressText(whole) + suffix, addressText(moved) + suffix);
  }
  for (const step of written.unknown) {
    if (typeof step === "string") term = partOf(term, step);
    else term = operation("index", "", [term, collecting(() => context.termOf(step, context)).result]);
  }
  return term;
}

/** A list in which order and repeats do not count. Null if it is empty. */
function unordered(terms: readonly Term[]): Term | null {
  const distinct = new Map(terms.map((term) => [keyOf(term), term]));
  const sorted = [...distinct].sort(([a], [b]) => compareText(a, b)).map(([, term]) => term);
  return sorted.length > 0 ? listTerm(sorted) : null;
}

const listIn = ({ expression }: Attribute): readonly Expression[] | undefined =>
  asList(ungrouped(staticForm(expression)));

function referencesIn(attribute: Attribute, environment: Environment, module: ModuleTerms): Term[] {
  const context = keyContext(attribute, environment, module);
  return (listIn(attribute) ?? [attribute.expression]).map((item) => addressTerm(item, context, module));
}

/** What a block waits for: its own `depends_on`, and that of each call that leads to it. */
export function dependenciesTerm(
  own: Attribute | undefined,
  environment: Environment,
  module: ModuleTerms,
): Term | null {
  const terms = own ? referencesIn(own, environment, module) : [];
  for (let { caller } = module; caller; caller = caller.module.caller) {
    const inherited = findAttribute(caller.call.body, "depends_on");
    if (inherited) terms.push(...referencesIn(inherited, caller.module.environment, caller.module));
  }
  return unordered(terms);
}

/** The arguments of `lifecycle` and of a provisioner that are no values. */
export function nestedMetaArguments(module: ModuleTerms): SpecialArguments {
  return (attribute, environment, owner) => {
    const { name, expression } = attribute;
    const words = (item: Expression): Term => addressTerm(item, keyContext(attribute, environment, module));
    if (owner === "provisioner" && (name === "when" || name === "on_failure")) return words(expression);
    if (owner !== "lifecycle") return undefined;
    if (name === "replace_triggered_by") return unordered(referencesIn(attribute, environment, module));
    // It counts by its effect, as `count` does.
    if (name === "enabled") return null;
    if (name !== "ignore_changes") return undefined;
    const list = listIn(attribute);
    return list ? unordered(list.map(words)) : words(expression);
  };
}
