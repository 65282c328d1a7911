import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Source } from "../diagnostics/source.js";
import type { Body } from "./body.js";
import type { Expression } from "./expression.js";
import { hcl1File } from "./hcl1-grammar.js";
import { run } from "./primitives.js";
import type { BodySchema } from "./schema.js";

const HINT = "The file reads as HCL 1, the older syntax. If it is meant as that, pass --syntax hcl1.";

/** The innermost node around an offset. */
function nodeAt(node: Body | Expression, offset: number): Body | Expression {
  let children: readonly (Body | Expression)[] = [];
  if (node.kind === "body") children = node.items.map((item) => (item.kind === "block" ? item.body : item.expression));
  else if (node.kind === "object") children = node.items.map(({ value }) => value);
  else if (node.kind === "tuple") children = node.items;
  const child = children.find(({ start, end }) => start <= offset && offset < end);
  return child ? nodeAt(child, offset) : node;
}

/** HCL 1 accepts any text in a string, and any attribute twice. That alone does not make a file HCL 1. */
function isPlainMistake({ code, range }: Diagnostic, body: Body, schema: BodySchema): boolean {
  const { text } = body.source;
  if (code === "duplicate-argument") return !schema.repeatedArguments;
  const offset = range?.start.offset ?? 0;
  const node = nodeAt(body, offset);
  const inString = node.kind === "literal" && typeof node.value === "string";
  return text[offset] === "\r" || (inString && text[offset] !== "\\");
}

/** The errors of a file that failed as HCL 2. If the older syntax is the likely cause, one of them says so. */
export function withHcl1Hint({ name, text, schema }: Source, errors: Diagnostic[]): Diagnostic[] {
  const { value: body, faults } = run(hcl1File, new Source(name, text, "hcl1"));
  if (!body || faults.length > 0) return errors;
  const telling = errors.find((found) => !isPlainMistake(found, body, schema));
  return errors.map((found) => (found === telling ? { ...found, detail: `${found.detail} ${HINT}` } : found));
}
