import { fileNameOf } from "../../src/base/paths.js";
import type { Source, Syntax } from "../../src/diagnostics/source.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";

const FIRST_LINE = /^[ \t\ufeff]*([^\s#].*)/m;

/** A document marker, an item or `key:`, none of which can start a file of HCL. */
const YAML_START = /^(?:---|%YAML |-(?:\s|$)|(?:"[^"]*" *|'[^']*' *|[^"'=/{][^={"]*):(?:\s|$))/;

/** What a file is written in. Where its name does not say, its first line does. */
export function formatOf({ name, text, syntax }: Source): Syntax | "yaml" {
  if (/\.ya?ml$/i.test(name)) return "yaml";
  if (syntax === "json" || DIALECTS.isConfiguration(fileNameOf(name))) return syntax;
  const line = FIRST_LINE.exec(text)?.[1] ?? "";
  if (/^[{[]/.test(line)) return "json";
  return YAML_START.test(line) ? "yaml" : "native";
}
