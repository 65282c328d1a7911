// Which rules the id in an ignore comment stands for.

import { selects } from "../../../query/language/ast.js";
import { entryOf, once } from "../../../src/base/lazy.js";
import { aliasKey, type RuleFields } from "../rules.js";
import type { Tool } from "./directives.js";

/** Trivy's ids are words and numbers joined by hyphens, and TFLint's are lower-case words joined by underscores. */
const TRIVY_ID = /^[a-z\d]+(?:-[a-z\d]+)+$/i;
const TFLINT_ID = /^[a-z\d]+(?:_[a-z\d]+)+$/;

/** Whether an id stands for any number of its tool's checks. */
export const isWildcard = (tool: Tool, id: string): boolean =>
  (tool === "trivy" && id.includes("*")) || (tool === "tflint" && id === "all");

export class RuleIds {
  private readonly names: ReadonlySet<string>;
  private readonly byAlias = once(() => {
    const byAlias = new Map<string, string[]>();
    for (const { name, aliases } of this.rules)
      for (const alias of aliases) entryOf(byAlias, aliasKey(alias), () => []).push(name);
    return byAlias;
  });

  constructor(private readonly rules: readonly RuleFields[]) {
    this.names = new Set(rules.map(({ name }) => name));
  }

  hasName(name: string): boolean {
    return this.names.has(name);
  }

  allNames(): Iterable<string> {
    return this.names;
  }

  /** The names of the rules. Our own comment takes a name or an alias, and another tool's only an alias. */
  find(tool: Tool, id: string): readonly string[] {
    if (tool === "hclq" && this.names.has(id)) return [id];
    if (!isWildcard(tool, id)) return this.byAlias().get(aliasKey(id)) ?? [];
    const pattern = { names: [], patterns: [aliasKey(id).split("*")] };
    const isMeant = (alias: string): boolean =>
      tool === "tflint" ? TFLINT_ID.test(alias) : TRIVY_ID.test(alias) && selects(pattern, aliasKey(alias));
    return this.rules.filter(({ aliases }) => aliases.some(isMeant)).map(({ name }) => name);
  }
}
