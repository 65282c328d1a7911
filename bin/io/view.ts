import type { Format, Style } from "../../query/output/format.js";
import { FORMATS } from "../../query/output/formats.js";
import type { UndecidedMode } from "../../query/stages/pipeline.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import type { CommandLine } from "../args/command-line.js";
import type { Session } from "./session.js";

export interface View {
  readonly format: Format;
  readonly style: Style;
  readonly quiet: boolean;
  readonly why: boolean;
  /** Whether there must be exactly one result. */
  readonly one: boolean;
  readonly fallback: string | undefined;
  /** Undefined unless it was chosen. */
  readonly undecided: UndecidedMode | undefined;
}

const NUL_FORMATS = ["raw", "jsonl", "paths"];

/** Of `-o`, `-r` and `-c`, the last one counts. As in jq, `-rc` gives strings without quotes. `-0` alone means raw text. */
function formatName(commandLine: CommandLine): string {
  const uses = commandLine.uses("output", "raw", "compact");
  const last = uses.at(-1);
  if (last?.name === "compact") return uses.at(-2)?.name === "raw" ? "raw" : "jsonl";
  if (last?.name === "output") return last.text;
  return last?.name === "raw" || commandLine.has("null") ? "raw" : "hcl";
}

/** What the input decides about the look of results. */
export type InputStyle = Pick<Style, "many" | "deployments">;

export function viewOf(
  { commandLine, paint, width }: Pick<Session, "commandLine" | "paint" | "width">,
  { many, deployments }: InputStyle,
  format = formatName(commandLine),
): View {
  if (commandLine.has("null") && !NUL_FORMATS.includes(format))
    refuse(
      { code: "invalid-flag-value", summary: `The ${format} format cannot end results with NUL` },
      `-0 goes with ${NUL_FORMATS.join(", ")}.`,
    );
  return {
    format: FORMATS.get(format) as Format,
    style: { paint, many, deployments, width, locate: commandLine.has("locate"), nul: commandLine.has("null") },
    quiet: commandLine.has("quiet"),
    why: commandLine.has("why"),
    one: commandLine.has("one"),
    fallback: commandLine.text("default"),
    undecided: commandLine.text("undecided") as UndecidedMode | undefined,
  };
}
