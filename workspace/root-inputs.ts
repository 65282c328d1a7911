// The values that a root module's variables are given: by the environment, by value files and by flags.

import type { Host } from "../src/base/host.js";
import { entryOf } from "../src/base/lazy.js";
import type { Body } from "../src/syntax/body.js";
import type { Dialect, RootContext } from "./dialects/dialect.js";
import type { ModuleFiles } from "./groups.js";
import type { VariableInputs } from "./scope/inputs.js";
import { rootInputs } from "./scope/inputs.js";
import type { Settings, VariableSetting } from "./settings.js";
import { parseValueFile, withoutQuoting } from "./value-files.js";

const isFile = (setting: VariableSetting): boolean => "file" in setting;

export class RootInputs {
  /** The files that flags name. Every root module gets them, so each is read once for a dialect. */
  private readonly named = new Map<string, { readonly body: Body | undefined }>();

  constructor(
    private readonly host: Host,
    private readonly settings: Settings,
  ) {}

  of({ names }: ModuleFiles, dialect: Dialect, context: RootContext): VariableInputs {
    const { prefix, automaticFiles, flagsOverFiles } = dialect.variables;
    const automatic = automaticFiles?.(names, context) ?? [];
    const given = this.settings.variables ?? [];
    const ordered = flagsOverFiles ? [...given.filter(isFile), ...given.filter((setting) => !isFile(setting))] : given;
    const read = (path: string): Body | undefined => {
      if (automatic.includes(path)) return this.read(path, dialect);
      return entryOf(this.named, `${dialect.name} ${path}`, () => ({ body: this.read(path, dialect) })).body;
    };
    return rootInputs(this.host.environment, prefix, [...automatic.map((file) => ({ file })), ...ordered], read);
  }

  private read(path: string, { detectsJson = false }: Dialect): Body | undefined {
    const parse = (): Body | undefined => parseValueFile(this.host, path, detectsJson);
    return this.settings.showSensitive ? parse() : withoutQuoting(parse);
  }
}
