import { attachment } from "../../src/base/attachment.js";
import { entryOf } from "../../src/base/lazy.js";
import { type Diagnostic, error, warning } from "../../src/diagnostics/diagnostic.js";
import type { Span } from "../../src/diagnostics/source.js";
import { attributeValue, valueCell } from "../../src/eval/attribute.js";
import { type Cell, report } from "../../src/eval/cell.js";
import { readType } from "../../src/eval/type-expression.js";
import { type Attribute, type Block, type Body, findAttribute } from "../../src/syntax/body.js";
import type { Expression } from "../../src/syntax/expression.js";
import { asKeyword } from "../../src/syntax/static.js";
import type { Cause } from "../../src/values/cause.js";
import { convert, Mismatch } from "../../src/values/convert.js";
import { ANY, BOOL, isPrimitiveType, listType, mapType, plainType, STRING, type Type } from "../../src/values/types.js";
import { NOT_NULL, Null, Unknown, type Value, valueType } from "../../src/values/value.js";
import type { VariableRules } from "../dialects/dialect.js";
import type { VariableInput } from "./inputs.js";

/** A `variable` block, or an attribute of Packer's and Nomad's `variables` block, which is just a default. */
export type VariableDeclaration = Block | Attribute;

export interface VariableContext {
  readonly input: VariableInput | undefined;
  readonly isRoot: boolean;
  readonly defaults: boolean;
  readonly rules: VariableRules;
  secrecy(): Cause | undefined;
  /** Whether the module may never exist, so that a misfit is no fault. */
  isTentative(): boolean;
}

/** Terraform reads a bare `list` or `map` as one of any type, and did so with them in quotes. */
const SHORTHANDS = new Map([
  ["list", listType(ANY)],
  ["map", mapType(ANY)],
]);

const types = attachment<Expression, ReturnType<typeof readType>>();

/** The type of a variable. One that cannot be read is reported, and stands as `any`. */
export function declaredType(variable: Block): Type {
  const expression = findAttribute(variable.body, "type")?.expression;
  if (!expression) return ANY;
  const quoted = expression.kind === "literal" && typeof expression.value === "string" ? expression.value : undefined;
  const shorthand = quoted === "string" ? STRING : SHORTHANDS.get(quoted ?? asKeyword(expression) ?? "");
  if (shorthand) return shorthand;
  const { type, diagnostics } = entryOf(types, expression, () => readType(expression));
  for (const diagnostic of diagnostics) report({ ...diagnostic, severity: "warning" });
  return type;
}

/** Whether a block has `name = true`, or else `name = false`. */
function isSetTo(body: Body, name: string, wanted: boolean): boolean {
  const attribute = findAttribute(body, name);
  return attribute !== undefined && convert(attributeValue(attribute), BOOL) === wanted;
}

const SECRET_MARKS = ["sensitive", "ephemeral"] as const;

/** Why the value of a variable or an output is kept secret, if it is. In doubt, it is. */
export function secrecy(block: Block, subject: string): Cause | undefined {
  const { body } = block;
  const withheld = SECRET_MARKS.find((name) => findAttribute(body, name) && !isSetTo(body, name, false));
  return (
    withheld && { subject, reason: `is ${withheld}`, at: block.header[0], hint: "pass --show-sensitive", withheld }
  );
}

/** One line of JSON may hold other variables, and those may be secret. */
function withOnlyTheValue(diagnostic: Diagnostic, { source }: Span): Diagnostic {
  const { snippet } = diagnostic;
  if (!snippet || source.syntax !== "json") return diagnostic;
  const code = snippet.code.slice(snippet.start, snippet.end);
  return { ...diagnostic, snippet: { ...snippet, code, start: 0, end: code.length } };
}

/** The type that a variable's inputs must have. Undefined if nothing gives it one. */
function typeOf(block: Block | undefined, fallback: Attribute | undefined, rules: VariableRules): Type | undefined {
  if (block && findAttribute(block.body, "type")) return declaredType(block);
  return rules.typedByDefault && fallback ? valueType(attributeValue(fallback)) : undefined;
}

/** Whether text that is given for a variable is HCL. Otherwise it is a string. */
function takesExpression(type: Type | undefined, { isExpression }: VariableRules): boolean {
  if (!type) return false;
  return isExpression ? isExpression(type) : !isPrimitiveType(type);
}

function variableValue(
  name: string,
  declaration: VariableDeclaration,
  fallback: Attribute | undefined,
  context: VariableContext,
): Value {
  const subject = `var.${name}`;
  const block = declaration.kind === "block" ? declaration : undefined;
  const ownType = typeOf(block, fallback, context.rules);
  const type = ownType ?? ANY;
  const nullable = !block || !isSetTo(block.body, "nullable", false);
  const unknown = (cause: Cause): Unknown => new Unknown(plainType(type), cause, nullable ? undefined : NOT_NULL);
  const secret = context.secrecy();
  if (secret) return unknown(secret);

  function refuse(problem: string, at: Span | undefined, strict: boolean): Unknown {
    if (strict || !context.isTentative()) {
      const source = context.input?.via ? ` from ${context.input.via}` : "";
      const place = at ?? declaration;
      const detail = `For ${subject}${source}, ${problem}.`;
      report(withOnlyTheValue((strict ? error : warning)("invalid-value-for-a-variable", detail, place), place));
    }
    return unknown({ subject, reason: "has an invalid value", at: at ?? declaration });
  }

  function fitted(value: Value, at: Span | undefined, strict: boolean): Value {
    const converted = convert(value, type);
    if (!(converted instanceof Mismatch)) return converted;
    const hasOwnType = block && findAttribute(block.body, "type");
    return refuse(
      hasOwnType ? converted.message : `${converted.message}, as its default gives it its type`,
      at,
      strict,
    );
  }

  const { input } = context;
  const given = input?.value(takesExpression(ownType, context.rules));
  if (input && given !== undefined && (nullable || !(given instanceof Null)))
    return fitted(given, input.at, input.strict);
  if (fallback && (context.defaults || input)) return fitted(attributeValue(fallback), fallback.expression, false);
  if (input) return refuse("null is not allowed, and there is no default", input.at, input.strict);
  const hint = context.isRoot ? `pass --var ${name}=…` : undefined;
  return unknown({
    subject,
    reason: context.isRoot ? "has no value" : "is not set by the module's call",
    at: declaration,
    hint,
  });
}

/** `var.NAME`, labelled with the place that its value comes from. */
export function variableCell(name: string, declaration: VariableDeclaration, context: VariableContext): Cell<Value> {
  const fallback = declaration.kind === "block" ? findAttribute(declaration.body, "default") : declaration;
  const { at, via } =
    context.input ?? (fallback && context.defaults ? { at: fallback, via: "its default" } : { at: declaration });
  return valueCell(() => variableValue(name, declaration, fallback, context), { subject: `var.${name}`, at, via });
}
