import { didYouMean } from "../diagnostics/suggest.js";
import { FUNCTIONS } from "../functions/table.js";
import type { Call, Expression } from "../syntax/expression.js";
import { leadingReference, referenceText } from "../syntax/references.js";
import { ANY } from "../values/types.js";
import { Unknown } from "../values/value.js";
import { Scope } from "./scope.js";

/** Terraform's functions, and no variable. Any other name is an error. */
export const STRICT: Scope = new Scope({ functions: FUNCTIONS });

/** The value of a reference that has none here. */
export function unresolved(expression: Expression, reason: string, hint?: string): Unknown {
  const reference = leadingReference(expression);
  return new Unknown(ANY, {
    subject: reference ? referenceText(reference) : "the value",
    reason,
    at: expression,
    hint,
  });
}

export const readsDisk = (name: string): boolean => /^(file|templatefile$|abspath$)/.test(name);

function missingFunction(call: Call, scope: Scope): Unknown {
  const { name } = call;
  const subject = `${name}()`;
  if (readsDisk(name) && !scope.function("file")) {
    return new Unknown(ANY, { subject, reason: "reads the disk", at: call, hint: "pass -e" });
  }
  const reason = name.startsWith("provider::") ? "is a provider's function" : "is not a function that hclq knows";
  return new Unknown(ANY, { subject, reason, at: call, hint: didYouMean(name, scope.names("functions")).trim() });
}

/** Terraform's functions. A call to any other is unknown, since the program that reads the file may have it. */
export const LENIENT: Scope = STRICT.child({ missingFunction });

/** The scope of a file that no transform has resolved: every reference is unknown. */
export const AS_WRITTEN: Scope = LENIENT.child({
  resolve: (_, reference) => unresolved(reference, "is not resolved", "pass -e to resolve references"),
});
