// From the terms that differ to the values that a report shows. No secret gets past this file.

import { Source, textOf } from "../../../src/diagnostics/source.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";
import { placeholder } from "../../../src/values/json.js";
import { ANY, mapEntries } from "../../../src/values/types.js";
import { objectOf, tupleOf, Unknown, type Value } from "../../../src/values/value.js";
import { hasSecret, innerTerms, type Operation, type Term } from "../terms/term.js";
import { differingTexts, termText } from "../terms/text.js";

export const SECRET = new Unknown(ANY, { subject: "(sensitive)", reason: "is not shown", withheld: "sensitive" });

/** An unknown value that is written as some text. Text that was cut off does not parse, and is shown all the same. */
function unknownAs(text: string): Unknown {
  const { expression } = readExpression(new Source("<expression>", text));
  return new Unknown(ANY, { subject: text, reason: "is not known" }, {}, expression);
}

/** As its attribute writes it. A branch that is not taken may spell out a secret, and then this is undefined. */
function asWritten({ unknown }: Operation): Unknown | undefined {
  const origin = unknown?.origin;
  if (!origin || textOf(origin).includes("sensitive")) return undefined;
  return new Unknown(ANY, { subject: textOf(origin), reason: "is not known" }, {}, origin);
}

function shown(term: Term): Value {
  if (term.isSecret) return SECRET;
  if (term.kind === "constant") return term.value;
  if (term.kind === "object") return objectOf(mapEntries(term.entries, shown));
  if (term.kind !== "operation") return tupleOf(innerTerms(term).map(shown));
  return term.holdsSecret ? SECRET : (asWritten(term) ?? unknownAs(termText(term)));
}

/** What is a secret on one side may well be the same secret on the other, so neither is shown. */
export function shownPair(before: Term | undefined, after: Term | undefined): [Value | undefined, Value | undefined] {
  if (!before || !after) return [before && shown(before), after && shown(after)];
  if (hasSecret(before) || hasSecret(after)) return [SECRET, SECRET];
  const first = shown(before);
  const second = shown(after);
  const lookAlike = first instanceof Unknown && second instanceof Unknown && placeholder(first) === placeholder(second);
  if (!lookAlike) return [first, second];
  // The difference lies behind a local, a variable or an output.
  const [beforeText, afterText] = differingTexts(before, after);
  return [unknownAs(beforeText), unknownAs(afterText)];
}
