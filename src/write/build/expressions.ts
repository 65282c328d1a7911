// The builder's functions that make expressions. Each is checked, and its problems come back when the file is rendered.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { Source } from "../../diagnostics/source.js";
import { readType } from "../../eval/type-expression.js";
import type { Expression } from "../../syntax/expression.js";
import { isIdentifier } from "../../syntax/identifier.js";
import { readExpression } from "../../syntax/parse-expression.js";
import { type Type, typeText } from "../../values/types.js";
import { standingAlone } from "../margin.js";
import { exactLine } from "../printing/exact-value.js";
import { expressionText, quote } from "../value-text.js";
import { Code, type Input } from "./code.js";

const standaloneText = (expression: Expression, indent: string): string =>
  expression.source.syntax === "native"
    ? standingAlone(expression, indent)
    : expressionText(expression, indent).trimEnd();

function checked(text: string, check: (expression: Expression) => Diagnostic[] = () => []): Code {
  // A heredoc's marker needs its line break.
  const { expression, diagnostics } = readExpression(
    new Source("<expression>", text.includes("<<") ? `${text}\n` : text),
  );
  const [problem] = expression ? check(expression) : diagnostics;
  return new Code((writer, indent) =>
    problem ? writer.report(problem) : standaloneText(expression as Expression, indent),
  );
}

/** Any expression, from its text or as parsed. */
export const raw = (expression: string | Expression): Code =>
  typeof expression === "string" ? checked(expression) : new Code((_, indent) => standaloneText(expression, indent));

/** A type constraint: `type("map(object({ port = optional(number, 80) }))")`. */
export const type = (constraint: string | Type): Code =>
  checked(
    typeof constraint === "string" ? constraint : typeText(constraint, exactLine),
    (expression) => readType(expression).diagnostics,
  );

/** A function call. Undefined arguments at the end are left out, and any other is null. */
export function call(name: string, ...args: Input[]): Code {
  return new Code((writer, indent) => {
    if (!name.split("::").every(isIdentifier))
      return writer.fail("invalid-name", `${quote(name)} is no function name.`);
    const given = args.slice(0, args.findLastIndex((argument) => argument !== undefined) + 1);
    const texts = given.map((argument) => writer.inside("", () => writer.inline(argument, indent)));
    return `${name}(${texts.join(", ")})`;
  });
}
