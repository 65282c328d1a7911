import type { ParsedNode, Scalar } from "yaml";
import { once } from "../../src/base/lazy.js";
import packages from "../../src/base/packages.cjs";
import { DiagnosticError, error } from "../../src/diagnostics/diagnostic.js";
import { Source, spanOf } from "../../src/diagnostics/source.js";
import { CallError } from "../../src/functions/define.js";
import { onlyDocument } from "../../src/functions/yaml-document.js";
import { readYamlDocument, withLineFeeds } from "../../src/functions/yaml-read.js";
import type { Expression, Literal } from "../../src/syntax/expression.js";
import { readJson } from "../../src/syntax/json-grammar.js";
import { stringifyIndented } from "../../src/values/json.js";
import type { Value } from "../../src/values/value.js";

const contentOf = (source: Source): string => source.text.slice(source.firstOffset);

/** A date stays as it is written, since a policy's `Version: 2012-10-17` is no moment. */
export function yamlValue(source: Source): Value {
  try {
    return readYamlDocument(contentOf(source), { keepDates: true });
  } catch (thrown) {
    if (!(thrown instanceof CallError)) throw thrown;
    const [, line = "1", column = "1", problem = thrown.problem] =
      /^line (\d+), column (\d+): (.*)/s.exec(thrown.problem) ?? [];
    const lines = new Source(source.name, withLineFeeds(source.text));
    const at = Math.min(lines.lineStart(Number(line)) + Number(column) - 1, source.text.length);
    const detail = `${problem.charAt(0).toUpperCase()}${problem.slice(1)}.`;
    throw new DiagnosticError(
      error(
        { code: "invalid-yaml", summary: "Invalid YAML" },
        detail,
        spanOf(source, at, Math.min(at + 1, source.text.length)),
      ),
    );
  }
}

/** The YAML offset for one in the JSON. What an alias or a merge brought in has the place of the node around it. */
function offsetIn(node: ParsedNode, json: Expression, offset: number): number {
  const { isMap, isSeq } = packages.yaml();
  const edge = ({ range }: ParsedNode, { end }: Expression): number => range[offset >= end ? 1 : 0];
  if (json.kind === "tuple" && isSeq(node)) {
    const index = json.items.findIndex(({ start, end }) => start <= offset && offset <= end);
    const item = node.items[index] as ParsedNode | undefined;
    if (item) return offsetIn(item, json.items[index] as Expression, offset);
  } else if (json.kind === "object" && isMap(node)) {
    const found = json.items.find(({ key, value }) => key.start <= offset && offset <= value.end);
    const pair = found && node.items.findLast(({ key }) => (key as Scalar)?.source === (found.key as Literal).value);
    const [key, value] = [pair?.key, pair?.value] as (ParsedNode | undefined)[];
    if (found && key)
      return value && offset > found.key.end ? offsetIn(value, found.value, offset) : edge(key, found.key);
  }
  return edge(node, json);
}

export function asJsonSource(parent: Source, value: Value): Source {
  const [name, text] = [parent.name.replace(/\.ya?ml$/i, ".json"), stringifyIndented(value)];
  const trees = once(() => ({
    node: onlyDocument(withLineFeeds(contentOf(parent))).contents,
    json: readJson(new Source(name, text, "json")).value,
  }));
  const parentOffset = (offset: number): number => {
    const { node, json } = trees();
    return parent.firstOffset + (node && json ? offsetIn(node, json, offset) : 0);
  };
  return new Source(name, text, "json", { parent, parentOffset });
}
