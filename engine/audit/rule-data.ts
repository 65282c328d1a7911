// A rule as `--list-rules -o json` gives it.

import { Source } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import { readExpression } from "../../src/syntax/parse-expression.js";
import type { Value } from "../../src/values/value.js";
import { constantOf } from "./rule-files/fields.js";
import type { Fix, Rule } from "./rules.js";

function valueIn(hcl: string): Value {
  const { expression } = readExpression(new Source("<fix>", `${hcl}\n`));
  return constantOf(expression as Expression) as Value;
}

const fixData = ({ set, delete: deleted, unsafe }: Fix): object => ({
  set: Object.fromEntries(set.map(([address, hcl]) => [address, valueIn(hcl)])),
  delete: deleted,
  unsafe,
});

/** It has every field, with null for one that is not set. A built-in rule that is written in TypeScript has no query. */
export function ruleData(rule: Rule): object {
  const {
    name,
    severity,
    enabled,
    message,
    help = null,
    tags,
    aliases,
    url = null,
    view,
    query = null,
    builtin,
  } = rule;
  const fix = rule.fix ? fixData(rule.fix) : null;
  return { name, severity, enabled, message, help, tags, aliases, url, view, query, fix, builtin };
}
