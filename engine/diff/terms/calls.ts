// The terms of function calls.

import { inFile, Source, textOf } from "../../../src/diagnostics/source.js";
import { evaluateIn } from "../../../src/eval/evaluate.js";
import type { Call, Expression } from "../../../src/syntax/expression.js";
import { readTemplate } from "../../../src/syntax/parse-expression.js";
import { referencesOf } from "../../../src/syntax/references.js";
import { ANY, STRING } from "../../../src/values/types.js";
import { Mapping, Unknown } from "../../../src/values/value.js";
import { type Context, evaluated } from "./context.js";
import { converted } from "./convert.js";
import { asSet, partOf } from "./parts.js";
import { rearranged } from "./rearranged.js";
import { folded, literalOf } from "./secrets.js";
import { call, itemsOf, operation, reference, secret, type Term, textIn } from "./term.js";

/** `try` without the arguments that are sure to fail, and those after one that is sure to succeed. */
function tryTerm({ args }: Call, context: Context): Term {
  const candidates: Term[] = [];
  for (const argument of args) {
    if (evaluateIn(argument, context.scope).diagnostics.length > 0) continue;
    const term = context.termOf(argument, context);
    candidates.push(term);
    if (term.kind === "constant") break;
  }
  const [only, second] = candidates;
  if (!only)
    return call(
      "try",
      args.map((argument) => context.termOf(argument, context)),
    );
  return second ? call("try", candidates) : only;
}

/** The term of the template in a file, so that a change to the file shows. Undefined if it cannot be read. */
function templateFileTerm(node: Call, args: readonly Term[], context: Context): Term | undefined {
  const [pathTerm, variables] = args;
  const path = textIn(pathTerm);
  if (path === undefined || !variables || node.expand) return undefined;
  const text = evaluated({ ...node, name: "file", args: [literalOf(path)] }, context);
  if (typeof text !== "string") return undefined;
  const source = new Source(path, text);
  source.schema = inFile(node).source.schema;
  const { expression } = readTemplate(source);
  // A template that renders itself ends only by its values, which may not be known.
  if (!expression || context.templates?.includes(text))
    return call("templatestring", [{ kind: "constant", value: text }, variables]);

  const given = evaluated(node.args[1] as Expression, context);
  const missing = new Unknown(ANY, { subject: "a variable of the template", reason: "is not known" });
  const names = [...new Set(referencesOf(expression).map(({ root }) => root.name))];
  const values = names.map(
    (name) => [name, (given instanceof Mapping ? given.entries.get(name) : undefined) ?? missing] as const,
  );
  const result = context.termOf(expression, {
    ...context,
    scope: context.scope.withoutVariables().child({ variables: new Map(values) }),
    bound: new Map(names.map((name) => [name, partOf(variables, name)])),
    templates: [...(context.templates ?? []), text],
  });
  return pathTerm?.isSecret ? secret(result) : result;
}

/** The arguments, with the elements of one that `...` spreads. Undefined if those are not known. */
function spread({ expand }: Call, written: readonly Term[]): readonly Term[] | undefined {
  if (!expand) return written;
  const last = itemsOf(written.at(-1) as Term);
  return last && [...written.slice(0, -1), ...last];
}

export function callTerm(node: Call, context: Context): Term {
  const name = node.name.replace(/^core::/, "");
  if (name === "try" && !node.expand) return tryTerm(node, context);
  const [value, type] = node.args;
  // The second argument is a type, whose words are no references.
  if (name === "convert" && value && type) return call(name, [context.termOf(value, context), reference(textOf(type))]);

  const written = node.args.map((argument) => context.termOf(argument, context));
  const args = spread(node, written);
  if (!args) return operation("call", name, written, `${name}...`);
  const [first] = args;
  if (first && name === "sensitive") return secret(first);
  if (first && name === "nonsensitive") return first;
  if (first && name === "tostring") return converted(first, STRING);
  const result =
    (name === "templatefile" ? templateFileTerm(node, args, context) : undefined) ??
    context.language.call?.(node, args) ??
    rearranged({ ...node, name }, args, context) ??
    folded(args, context, (literals) => ({ ...node, args: literals, expand: false }));
  if (result) return result;
  return first && name === "toset" ? asSet(first) : call(name, args);
}
