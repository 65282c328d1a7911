import type { Syntax } from "../../src/diagnostics/source.js";
import { Source } from "../../src/diagnostics/source.js";
import type { ParseResult } from "../../src/syntax/parse.js";
import { syntaxOfName } from "../../src/syntax/parse.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";

export interface ParseOptions {
  /** The name that positions carry. */
  readonly file?: string | undefined;
  /** By default `json` for a name that ends in `.json`, and else `native`. */
  readonly syntax?: Syntax | undefined;
}

/** Parses the text of a file. */
export function parse(text: string, { file = "<input>", syntax = syntaxOfName(file) }: ParseOptions = {}): ParseResult {
  return DIALECTS.parse(new Source(file, text, syntax));
}
