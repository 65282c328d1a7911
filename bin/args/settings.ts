// What the flags say about queries and transforms. Each function ends the run if they hold a mistake.

import { compile, type Program } from "../../query/language/compile.js";
import { normalize } from "../../src/base/unicode.js";
import { shapeOf } from "../../src/decode/shape.js";
import { readSpecFile, type SpecFile } from "../../src/decode/spec-file.js";
import { type Diagnostic, DiagnosticError, refuse } from "../../src/diagnostics/diagnostic.js";
import { Source, type Syntax } from "../../src/diagnostics/source.js";
import { report } from "../../src/eval/cell.js";
import { readSource } from "../../src/read.js";
import { type Overlay, parseOverlay } from "../../transforms/overlay/overlay.js";
import type { Engine } from "../../workspace/dialects/dialects.js";
import { dialectsFor } from "../../workspace/dialects/dialects.js";
import { environmentOf } from "../../workspace/scope/environment.js";
import {
  combineSteps,
  isDeploymentStep,
  requestedSteps,
  type Settings,
  type TransformStep,
  type VariableSetting,
} from "../../workspace/settings.js";
import { readText } from "../io/inputs.js";
import type { Reader } from "../io/session.js";
import type { CommandLine } from "./command-line.js";
import { FLAGS } from "./flags.js";
import type { FlagUse } from "./words.js";

/** Reports the diagnostics, and ends the run if they left no result. */
export function checked<T>(result: T | undefined, diagnostics: readonly Diagnostic[]): T {
  for (const diagnostic of diagnostics) report(diagnostic);
  if (result === undefined) throw new DiagnosticError();
  return result;
}

function assignment({ name, text }: FlagUse): [name: string, text: string] {
  const at = text.indexOf("=");
  if (at < 1)
    refuse(
      { code: "invalid-flag-value", summary: `Invalid value for --${name}` },
      `It takes ${FLAGS.get(name)?.value} as one word, not "${text}".`,
    );
  return [text.slice(0, at), normalize(text.slice(at + 1))];
}

/** The values of `$name`. */
export const argsOf = (commandLine: CommandLine): Map<string, string> =>
  new Map(commandLine.uses("arg").map(assignment));

export function programOf(commandLine: CommandLine, query: string): Program {
  const options = { hasOwnFunctions: commandLine.has("functions") };
  const file = query === commandLine.args[0] ? commandLine.text("from-file") : undefined;
  const { program, diagnostics } = compile(new Source(file ?? "<query>", query), argsOf(commandLine), options);
  return checked(program, diagnostics);
}

/** Those of `--set` and `--set-expr` in their order, then those after `--`. */
function overlaysOf(commandLine: CommandLine): Overlay[] {
  const trailing = commandLine.rest.map((word): FlagUse => {
    if (!word.startsWith("--"))
      refuse(
        { code: "unexpected-argument", summary: `Unexpected argument "${word}"` },
        "What follows -- is overlays: --ADDRESS=VALUE.",
      );
    return { name: "set", text: word.slice(2) };
  });
  return [...commandLine.uses("set", "set-expr"), ...trailing].map(({ name, text }) => {
    const { overlay, diagnostics } = parseOverlay(text, { expression: name === "set-expr" });
    return checked(overlay, diagnostics);
  });
}

export function specOf({ commandLine, host }: Reader): SpecFile | undefined {
  const path = commandLine.text("spec");
  if (path === undefined) return undefined;
  const { spec, diagnostics } = readSpecFile(checked(readSource(host, path), []).source);
  return checked(spec, diagnostics);
}

/** The transforms that the flags ask for. */
export function flagSteps(commandLine: CommandLine): TransformStep[] {
  const givesValues = commandLine.has("var", "var-file", "env", "dotenv");
  const deploys = commandLine.has("deployments", "deployment");
  return requestedSteps(
    (kind) => commandLine.has(kind) || (kind === "resolve" && givesValues) || (deploys && isDeploymentStep(kind)),
    commandLine.has("effective"),
    overlaysOf(commandLine),
  );
}

function variableOf(setting: FlagUse): VariableSetting {
  if (setting.name === "var-file") return { file: setting.text };
  const [name, text] = assignment(setting);
  return { name, text };
}

/** @param transforms Transforms beside those of the flags, such as a query's own. */
export function settingsOf(
  session: Reader,
  transforms: readonly TransformStep[] = [],
  spec = specOf(session),
): Settings {
  const { commandLine, host } = session;
  const root = commandLine.text("root");
  if (root !== undefined && host.kind(root) !== "directory")
    refuse({ code: "invalid-flag-value", summary: "Invalid value for --root" }, `${root} is not a directory.`);
  const dotenvs = commandLine.texts("dotenv").map((path) => readText(session, path));
  return {
    steps: combineSteps(flagSteps(commandLine), transforms),
    syntax: commandLine.text("syntax") as Syntax | undefined,
    dialects: dialectsFor(commandLine.text("engine") as Engine | undefined),
    shape: spec && shapeOf(spec.root),
    variables: commandLine.uses("var", "var-file").map(variableOf),
    defaults: !commandLine.has("no-defaults"),
    showSensitive: commandLine.has("show-sensitive"),
    env: commandLine.has("env", "dotenv")
      ? environmentOf(dotenvs, commandLine.has("env") ? host.environment : {})
      : undefined,
    workspace: commandLine.text("workspace"),
    root,
  };
}
