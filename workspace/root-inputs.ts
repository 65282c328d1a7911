// The values that a root module's variables are given: by the environment, by value files, by its deployment and by flags.

import type { Host } from "../src/base/host.js";
import { entryOf } from "../src/base/lazy.js";
import { Source, spanOf } from "../src/diagnostics/source.js";
import { evaluateIn } from "../src/eval/evaluate.js";
import { type Replay, replayable } from "../src/eval/replay.js";
import { STRICT } from "../src/eval/standard.js";
import { readSource } from "../src/read.js";
import type { Body } from "../src/syntax/body.js";
import type { Expression } from "../src/syntax/expression.js";
import { readExpression } from "../src/syntax/parse-expression.js";
import type { Value } from "../src/values/value.js";
import type { DeclaredVariable } from "./deployments/deployment.js";
import type { Dialect, RootContext } from "./dialects/dialect.js";
import type { ModuleFiles } from "./groups.js";
import type { VariableInput, VariableInputs } from "./scope/inputs.js";
import { rootInputs } from "./scope/inputs.js";
import type { ResolveSettings, VariableSetting } from "./settings.js";
import { flagFilesOf } from "./settings.js";
import { parseValueFile, withoutQuoting } from "./value-files.js";

const isFile = (setting: VariableSetting): boolean => "file" in setting;

/** What `--var` and `--var-file` give a module. A later one wins. */
function flagSettings({ variables = [], deployment }: ResolveSettings, dialect: Dialect): VariableSetting[] {
  const given = variables.filter((setting) => !("file" in setting && deployment?.skippedFiles?.includes(setting.file)));
  if (!dialect.variables.flagsOverFiles) return given;
  return [...given.filter(isFile), ...given.filter((setting) => !isFile(setting))];
}

export class RootInputs {
  /** The files that flags name. Each is read once for a dialect, as it may be a pipe. */
  private readonly named = new Map<string, Replay<Body | undefined>>();
  /** The other value files of the last root module. The next deployment often has some of them too. */
  private recent = new Map<string, Replay<Body | undefined>>();
  /** The configuration files that declare variables. */
  private readonly sources = new Map<string, Source | undefined>();

  constructor(private readonly host: Host) {}

  /** @param wrapped What a wrapper gives the module. It takes the place of the environment and the automatic files. */
  of({ names }: ModuleFiles, dialect: Dialect, context: RootContext, wrapped?: VariableInputs): VariableInputs {
    const { settings } = context;
    const { prefix, automaticFiles } = dialect.variables;
    // A deployment's values are for Terraform, and not for a Packer template in the same directory.
    const deployment = dialect.callable ? settings.deployment : undefined;
    const automatic = wrapped ? [] : (automaticFiles?.(names, context) ?? []);
    const files = [...automatic, ...(deployment?.variableFiles ?? [])];
    const read = this.reader(dialect, settings);
    const fromFiles = rootInputs(
      wrapped ? {} : this.host.environment,
      prefix,
      files.map((file) => ({ file })),
      read,
    );
    const fromFlags = rootInputs({}, prefix, flagSettings(settings, dialect), read);
    const declared = new Map(deployment?.variables.map((variable) => [variable.name, variable]));
    return (name) => fromFlags(name) ?? this.declaredInput(declared.get(name)) ?? fromFiles(name) ?? wrapped?.(name);
  }

  /** Reads the value files of one root module. */
  private reader(
    { name, detectsJson = false }: Dialect,
    settings: ResolveSettings,
  ): (path: string) => Body | undefined {
    const earlier = this.recent;
    const current = new Map<string, Replay<Body | undefined>>();
    this.recent = current;
    const flagFiles = flagFilesOf(settings);
    return (path) => {
      const parse = (): Body | undefined => parseValueFile(this.host, path, detectsJson);
      const read = (): Body | undefined => (settings.showSensitive ? parse() : withoutQuoting(parse));
      const key = `${name} ${path}`;
      return entryOf(
        flagFiles.includes(path) ? this.named : current,
        key,
        () => earlier.get(key) ?? replayable(read),
      )();
    };
  }

  private declaredInput(variable: DeclaredVariable | undefined): VariableInput | undefined {
    if (!variable) return undefined;
    const { file, start, end } = variable.at;
    const source = entryOf(this.sources, file, () => readSource(this.host, file)?.source);
    const expression = readExpression(new Source(file, variable.text)).expression as Expression;
    const value = (): Value => evaluateIn(expression, STRICT).value;
    return source ? { at: spanOf(source, start, end), strict: true, value } : { via: file, strict: true, value };
  }
}
