// The evaluator as the library offers it: text and plain data in, values and diagnostics out.
import { Source } from "../diagnostics/source.js";
import type { HclFunction } from "../functions/define.js";
import type { Expression } from "../syntax/expression.js";
import { readExpression } from "../syntax/parse-expression.js";
import { fromData } from "../values/data.js";
import { ANY, plainType, typeText } from "../values/types.js";
import { Unknown, type Value, valueType } from "../values/value.js";
import { type Evaluated, evaluateIn } from "./evaluate.js";
import type { Scope } from "./scope.js";
import { STRICT } from "./standard.js";
import { readType } from "./type-expression.js";

export interface ScopeOptions {
  /** Values, or plain JavaScript data. */
  readonly variables?: Readonly<Record<string, unknown>> | undefined;
  readonly functions?: Readonly<Record<string, HclFunction>> | undefined;
  /** The scope that these are added to. By default it has Terraform's functions and no variable. */
  readonly scope?: Scope | undefined;
}

export function createScope({ variables = {}, functions = {}, scope = STRICT }: ScopeOptions = {}): Scope {
  return scope.child({
    variables: new Map(Object.entries(variables).map(([name, data]) => [name, fromData(data)])),
    functions: new Map(Object.entries(functions)),
  });
}

/** Evaluates strict HCL: a name that is not in scope is an error. */
export function evaluate(source: string | Expression, options: ScopeOptions = {}): Evaluated {
  const { expression, diagnostics } =
    typeof source === "string"
      ? readExpression(new Source("<expression>", source))
      : { expression: source, diagnostics: [] };
  if (expression) return evaluateIn(expression, createScope(options));
  return { value: new Unknown(ANY, { subject: "the expression", reason: "does not parse" }), diagnostics };
}

/** An unknown value, of any type unless a type expression is given. Throws a TypeError if that is none. */
export function unknown(typeExpression = "any"): Value {
  const parsed = readExpression(new Source("<type>", typeExpression));
  const { type, diagnostics } = parsed.expression ? readType(parsed.expression) : { ...parsed, type: ANY };
  if (diagnostics[0]) throw new TypeError(`${typeExpression}: ${diagnostics[0].detail}`);
  return new Unknown(plainType(type), { subject: "unknown", reason: "was given by the program" });
}

/** The type of a value, as a type expression. */
export const typeOf = (value: Value): string => typeText(valueType(value));
