// The library's results, as the command prints them.
import type { Format, Style } from "../../query/output/format.js";
import { FORMATS, type FormatName } from "../../query/output/formats.js";
import { error } from "../../src/diagnostics/diagnostic.js";
import { painter } from "../../src/diagnostics/paint.js";
import { report } from "../../src/eval/cell.js";
import { causeText } from "../../src/values/cause.js";
import type { Unknown } from "../../src/values/value.js";
import type { TextResult } from "../../src/write/format.js";
import { checkChoice, diagnosticsOf } from "./calls.js";
import { originOf, type Result } from "./result.js";

export interface RenderResultsOptions {
  /** As for `-o`. By default `hcl`. */
  readonly format?: FormatName | undefined;
  /** Gives each result's place, as `--locate` does. */
  readonly locate?: boolean | undefined;
  readonly color?: boolean | undefined;
  /** How many columns a table may take. By default, as many as it needs. */
  readonly width?: number | undefined;
}

/** A value that the format cannot show, such as an unknown one in `raw`, is left out with an error. */
export function renderResults(results: readonly Result[], options: RenderResultsOptions = {}): TextResult {
  const { format: name = "hcl", locate = false, color = false, width } = options;
  checkChoice("format", name, [...FORMATS.keys()]);
  const format = FORMATS.get(name) as Format;
  const origins = results.map(originOf);
  const files = new Set(results.flatMap(({ file }) => file ?? []));
  const many = files.size > 1 || origins.some((origin) => origin.many);
  const deployments = origins.find((origin) => origin.deployments !== undefined)?.deployments;
  const style: Style = { paint: painter(color), many, deployments, locate, nul: false, width };
  const texts: string[] = [];
  const diagnostics = diagnosticsOf(() => {
    const printer = format.printer((text) => texts.push(text), style);
    for (const { node } of origins) {
      const withhold = ({ cause }: Unknown): void =>
        report(error("unknown-value", `It is left out, as it is not known: ${causeText(cause)}.`, node.span));
      const piece = format.piece(node, style, withhold);
      if (piece !== undefined) printer.add(piece);
    }
    printer.end();
  });
  return { text: texts.join(""), diagnostics };
}
