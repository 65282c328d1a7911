// Shared by the tests of the scalar functions.
import fc from "fast-check";
import * as assert from "uvu/assert";
import { evaluate, isKnown, stringify, unknown } from "../../../index.js";

const UNKNOWNS = { text: unknown("string"), texts: unknown("list(string)") };

const run = (expression, variables) => evaluate(expression, { variables: { ...UNKNOWNS, ...variables } });

export function valueFor(expression, variables = {}) {
  const { value, diagnostics } = run(expression, variables);
  assert.equal(diagnostics, [], expression);
  return value;
}

export function dataFor(expression, variables = {}) {
  const value = valueFor(expression, variables);
  assert.ok(isKnown(value), `${expression} is known`);
  return JSON.parse(stringify(value));
}

/** Each row is an expression and its value as plain data. */
export function gives(rows) {
  for (const [expression, wanted] of rows) assert.equal(dataFor(expression), wanted, expression);
}

export function failsWith(expression, words, variables = {}) {
  const [problem] = run(expression, variables).diagnostics;
  assert.match(`${problem?.summary}: ${problem?.detail}`, words);
}

/** Each row is an expression and some words of its error. */
export function fails(rows) {
  for (const [expression, words] of rows) failsWith(expression, words);
}

export const holds = (property) => fc.assert(property, { seed: 1, numRuns: 200 });

export const anyText = fc.string({ unit: "binary", maxLength: 20 }).map((text) => text.normalize());

const awkward = fc.constantFrom("word", " ", "\n", "\t", '"', "\\", "#", ": ", "- ", "é", "🦊", "null", "x".repeat(40));
const awkwardText = fc.array(awkward, { maxLength: 12 }).map((parts) => parts.join(""));

export const anyData = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(awkwardText, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.array(tie("data"), { maxLength: 3 }),
    fc.dictionary(awkwardText, tie("data"), { maxKeys: 3, noNullPrototype: true }),
  ),
})).data;
