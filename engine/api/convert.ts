import { shapeOf } from "../../src/decode/shape.js";
import { rootOf, type Spec } from "../../src/decode/spec.js";
import { Source, type Syntax } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import type { TextResult } from "../../src/write/format.js";
import { readBlockNames } from "../convert/block-names.js";
import { convertText } from "../convert/convert.js";
import { formatOf } from "../convert/detect.js";
import { checkChoice } from "./calls.js";

export interface ConvertOptions {
  readonly to: "json" | "yaml" | "hcl" | "tfvars";
  /** What the text is written in. By default the name of the file tells, or else its first line. */
  readonly from?: Syntax | "yaml" | undefined;
  /** The name that positions carry. It also tells which properties of JSON are blocks. */
  readonly file?: string | undefined;
  /** More properties that are blocks, each with an optional number of labels: `service:2`. */
  readonly blocks?: readonly string[] | undefined;
  /** Tells blocks from objects, in place of `blocks`. */
  readonly spec?: Spec<unknown> | undefined;
}

function refuseBlocks(detail: string): never {
  throw new TypeError(`The option "blocks" is not valid. ${detail}`);
}

/** Converts between native syntax, JSON, YAML and tfvars, as `hclq convert` does. With an error there is no text. */
export function convert(text: string, options: ConvertOptions): TextResult {
  const { to, file = "<input>", spec } = options;
  const from = options.from ?? formatOf(new Source(file, text, syntaxOfName(file)));
  checkChoice("to", to, ["json", "yaml", "hcl", "tfvars"]);
  checkChoice("from", from, ["native", "json", "hcl1", "yaml"]);
  const blocks = readBlockNames(options.blocks ?? [], refuseBlocks);
  const shape = spec && shapeOf(rootOf(spec));
  const { result, diagnostics } = collecting(() => convertText(text, { file, from, to, blocks, shape }));
  return { text: result.text, diagnostics: [...result.diagnostics, ...diagnostics] };
}
