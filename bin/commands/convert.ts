import type { BlockNames } from "../../engine/convert/block-names.js";
import { readBlockNames } from "../../engine/convert/block-names.js";
import { type Conversion, convertText } from "../../engine/convert/convert.js";
import { formatOf } from "../../engine/convert/detect.js";
import { shapeOf } from "../../src/decode/shape.js";
import { refuse } from "../../src/diagnostics/diagnostic.js";
import type { Syntax } from "../../src/diagnostics/source.js";
import type { SourceFile } from "../../src/read.js";
import { readSource } from "../../src/read.js";
import { DIALECTS } from "../../workspace/dialects/dialects.js";
import { withoutQuoting } from "../../workspace/value-files.js";
import type { CommandLine } from "../args/command-line.js";
import { checked, specOf } from "../args/settings.js";
import { requestOf } from "../io/inputs.js";
import { type Session, Status } from "../io/session.js";

const USAGE = "Usage: hclq convert --to json|yaml|hcl|tfvars [PATH].";

/** Each name of `--blocks`, with its number of labels if that is given: `service:2`. */
function blocksOf(commandLine: CommandLine): BlockNames {
  const words = commandLine.texts("blocks").flatMap((list) => list.split(","));
  return readBlockNames(words, (detail) =>
    refuse({ code: "invalid-flag-value", summary: "Invalid value for --blocks" }, detail),
  );
}

export function run(session: Session): Status {
  const { commandLine, host } = session;
  const to = (commandLine.text("to") ??
    refuse({ code: "missing-flag", summary: "Missing --to" }, USAGE)) as Conversion["to"];
  const blocks = blocksOf(commandLine);
  const spec = specOf(session);
  const [path] = requestOf(session, commandLine.args).paths as [string];
  if (host.kind(path) === "directory") refuse("no-file-to-convert", `Name one file, or pipe it in. ${USAGE}`);
  const read = (): SourceFile | undefined => readSource(host, path);
  const { source } = checked(DIALECTS.isValueFile(path) ? withoutQuoting(read) : read(), []);
  const from = (commandLine.text("syntax") as Syntax | undefined) ?? formatOf(source);
  const { text, diagnostics } = convertText(source.text, {
    file: path,
    from,
    to,
    blocks,
    shape: spec && shapeOf(spec.root),
  });
  session.print(text);
  session.report(...diagnostics);
  return Status.success;
}
