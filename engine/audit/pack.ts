// The built-in rules. No rule file is parsed here, and a query is compiled only when a run needs it.

import { readPack, storedQuery } from "#pack";
import type { Program } from "../../query/language/compile.js";
import { restoredStages } from "../../query/language/stored.js";
import { once } from "../../src/base/lazy.js";
import { Source } from "../../src/diagnostics/source.js";
import type { Expression } from "../../src/syntax/expression.js";
import type { Check } from "./checks/check.js";
import { CHECKS } from "./checks/index.js";
import { Defines } from "./defines.js";
import type { Rule, RuleFields } from "./rules.js";

export interface Pack {
  readonly rules: readonly Rule[];
  readonly defines: Defines;
}

function parse(source: Source): Expression[] | undefined {
  const stored = storedQuery(source.text);
  return stored === undefined ? undefined : restoredStages(stored, source);
}

function finderOf({ name, query, check }: RuleFields, defines: Defines): Program | Check {
  const finder =
    query === undefined ? CHECKS.get(check as string) : defines.compile(new Source(`<rule ${name}>`, query));
  if (!finder) throw new Error(`The built-in rule ${name} has a mistake.`);
  return finder;
}

export const builtinPack = once((): Pack => {
  const data = readPack();
  const texts = new Map(
    data.defines.map(({ name, params, query }) => [name, { params, source: new Source(`<define ${name}>`, query) }]),
  );
  const defines = new Defines(texts, { args: new Map(), isChecked: true, parse });
  const rules = data.rules.map((fields) => ({
    ...fields,
    builtin: true,
    finder: once(() => finderOf(fields, defines)),
  }));
  return { rules, defines };
});
