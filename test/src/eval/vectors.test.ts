// The answers in the vector files are those of HashiCorp's HCL and OpenTofu's functions.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Decimal } from "decimal.js";
import { test } from "uvu";
import { evaluate, isKnown, stringify, typeOf } from "../../../index.js";
import { UNKNOWNS } from "./outcome.js";

/** Parses JSON without losing digits: each number becomes `{ number }`, rounded to so many of them. */
const parseExactly = (json, digits) =>
  JSON.parse(
    json.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.e+-]*)/g, (token, number) =>
      number ? `{"number":"${new Decimal(number).toSignificantDigits(digits)}"}` : token,
    ),
  );

/** `pow` and `log` work with doubles. */
const digitsFor = (line) => (/\b(pow|log)\(/.test(line) ? 14 : 60);

function checkVector(vector) {
  const { value, diagnostics } = evaluate(vector.expr, { variables: UNKNOWNS });
  assert.equal(diagnostics.length > 0, "error" in vector, `${vector.expr}: ${diagnostics[0]?.detail ?? "no error"}`);
  if ("error" in vector) return;
  assert.equal(typeOf(value), vector.type, vector.expr);
  assert.equal(isKnown(value), !vector.unknown, vector.expr);
  if (!vector.unknown)
    assert.deepEqual(parseExactly(stringify(value), digitsFor(vector.expr)), vector.value, vector.expr);
}

for (const file of ["expressions", "functions"]) {
  const text = readFileSync(new URL(`../../fixtures/vectors/${file}.jsonl`, import.meta.url), "utf8");
  const vectors = text
    .trimEnd()
    .split("\n")
    .map((line) => parseExactly(line, digitsFor(line)));
  for (const group of new Set(vectors.map((vector) => vector.group))) {
    test(`${file} vectors: ${group}`, () => vectors.filter((vector) => vector.group === group).forEach(checkVector));
  }
}

test.run();
