// The values that a root module's variables are given: by the environment, by value files and by flags.

import type { Host } from "../src/base/host.js";
import { below } from "../src/base/paths.js";
import type { Body } from "../src/syntax/body.js";
import type { ModuleFiles } from "./groups.js";
import type { Prepared } from "./prepare.js";
import type { VariableInputs } from "./scope/inputs.js";
import { readVariableFile, rootInputs } from "./scope/inputs.js";
import { declaresSecrets } from "./scope/variables.js";
import type { Settings } from "./settings.js";

export class RootInputs {
  /** The files that flags name. Every root module gets them, so each is read once. */
  private readonly named = new Map<string, Body | undefined>();

  constructor(
    private readonly host: Host,
    private readonly settings: Settings,
  ) {}

  of({ directory, names }: ModuleFiles, { dialect, bodies }: Prepared): VariableInputs {
    const { host, settings, named } = this;
    const automatic = (dialect.variables.automaticFiles?.(names) ?? []).map((name) => below(directory, name));
    const mayHoldSecrets = (): boolean => !settings.showSensitive && declaresSecrets(bodies);
    const read = (path: string): Body | undefined => {
      if (automatic.includes(path)) return readVariableFile(host, path, mayHoldSecrets);
      if (!named.has(path)) named.set(path, readVariableFile(host, path, mayHoldSecrets));
      return named.get(path);
    };
    const given = [...automatic.map((file) => ({ file })), ...(settings.variables ?? [])];
    return rootInputs(host.environment, dialect.variables.prefix, given, read);
  }
}
