import { joinedBody } from "../../engine/decode.js";
import { AS_VALUES } from "../../src/decode/assembly.js";
import { takeAttributes } from "../../src/decode/content.js";
import { decodeBody, VALUE_NOT_KNOWN } from "../../src/decode/decoder.js";
import { diagnosticsJson, referencesJson, resultJson } from "../../src/decode/hcldec-json.js";
import { referencesRead } from "../../src/decode/survey.js";
import { type Diagnostic, isError, refuse } from "../../src/diagnostics/diagnostic.js";
import { Source } from "../../src/diagnostics/source.js";
import { collecting } from "../../src/eval/cell.js";
import { evaluateIn } from "../../src/eval/evaluate.js";
import { Scope } from "../../src/eval/scope.js";
import { STRICT } from "../../src/eval/standard.js";
import { parseSource, readSource, STDIN } from "../../src/read.js";
import { LITERAL_BODY } from "../../src/syntax/schema.js";
import type { Value } from "../../src/values/value.js";
import { parseValueFile, withoutQuoting } from "../../workspace/value-files.js";
import { checked, settingsOf, specOf } from "../args/settings.js";
import { inputFiles, pathOf } from "../io/inputs.js";
import { type Session, Status } from "../io/session.js";

/** The constants of one `--vars`: a JSON object, or a file in either syntax. */
function variablesIn(session: Session, argument: string): [string, Value][] {
  const body = argument.trimStart().startsWith("{")
    ? parseSource(new Source("<vars>", argument, "json"), LITERAL_BODY)
    : withoutQuoting(() => parseValueFile(session.host, pathOf(argument), false));
  return Array.from(takeAttributes(checked(body, [])), ([name, { expression }]) => {
    const evaluated = evaluateIn(expression, new Scope({}));
    return [name, checked(evaluated.value, evaluated.diagnostics)];
  });
}

/** The files that diagnostics point into, to count bytes in. A pipe other than standard input cannot be read again. */
function textsFor({ host }: Session, diagnostics: readonly Diagnostic[]): Map<string, string> {
  const names = [...new Set(diagnostics.flatMap(({ range }) => range?.file ?? []))];
  const readable = names.filter((name) => name === STDIN || host.kind(name) === "file");
  const files = collecting(() => readable.flatMap((name) => readSource(host, name) ?? [])).result;
  return new Map(files.map(({ source }) => [source.name, source.text]));
}

const HINTS = new Map([
  ["unknown-variable", " Give it with --vars, or pass --resolve if the input declares it."],
  ["unknown-function", " Declare it in the spec, or pass --resolve for Terraform's functions."],
]);

const withHint = (found: Diagnostic): Diagnostic => ({
  ...found,
  detail: found.detail + (HINTS.get(found.code) ?? ""),
});

export function run(session: Session): Status {
  const { commandLine, host } = session;
  session.diagnosticsJson = (diagnostics) => diagnosticsJson(diagnostics, textsFor(session, diagnostics));
  const spec =
    specOf(session) ??
    refuse(
      { code: "missing-flag", summary: "Missing --spec" },
      "Usage: hclq decode --spec FILE [PATH...] [-- --A=V ...].",
    );
  const given = commandLine.texts("vars").flatMap((argument) => variablesIn(session, argument));
  const layer = { variables: new Map([...spec.variables, ...given]), functions: spec.functions };
  // As in hcldec, the input calls only what the spec declares, unless a transform brings in Terraform's functions.
  const scope = new Scope(layer, commandLine.has("functions") ? STRICT : undefined);
  const specPath = host.realPath(commandLine.text("spec") as string);
  const files = inputFiles(session, commandLine.args).filter(
    ({ path, under }) => !under || host.realPath(path) !== specPath,
  );
  if (files.length === 0 && !session.failed) refuse("nothing-to-decode", "The input has no file besides the spec.");
  const settings = settingsOf(session, [], spec);
  const body = joinedBody(host, settings, files, scope);
  if (!body || session.failed) return Status.error;
  if (commandLine.has("var-refs")) {
    session.print(`${referencesJson(referencesRead(body, spec.root), scope)}\n`);
    return Status.success;
  }
  const { value, diagnostics } = decodeBody(body, spec.root, AS_VALUES, scope);
  const resolves = settings.steps.some(({ kind }) => kind === "resolve");
  for (const found of diagnostics) session.report(resolves ? found : withHint(found));
  if (value === undefined) {
    // A value that cannot be known is no fault of the file.
    session.failed = diagnostics.some((found) => isError(found) && found.code !== VALUE_NOT_KNOWN);
    return Status.unknown;
  }
  session.print(
    `${resultJson(value, { withType: commandLine.has("with-type"), keepNulls: commandLine.has("keep-nulls") })}\n`,
  );
  return Status.success;
}
