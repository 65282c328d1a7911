// A unit's module as Terragrunt runs it.

import type { InputFile } from "../../../files.js";
import type { ModuleFiles } from "../../../groups.js";
import type { Workspace } from "../../../workspace.js";
import type { WrappedRun } from "../../wrapper.js";
import type { Config } from "../config.js";
import { Copy } from "./copy.js";
import { calledDirectory, copyFunctions } from "./copy-access.js";
import { readExtraArguments } from "./extra-arguments.js";
import { CopiedModule } from "./module-files.js";
import { valueReader, variableInputs } from "./variables.js";

/** @param own The module files in the unit's directory. */
export function runOf(config: Config, own: ModuleFiles, input: InputFile, workspace: Workspace): WrappedRun {
  const copy = new Copy(config);
  const files = copy.topLevel();
  const module = new CopiedModule(copy, files, own, workspace);
  const extra = readExtraArguments(config, valueReader(copy));
  return {
    prepare: () => module.prepare(input),
    inputs: variableInputs(copy, files, extra),
    copy: {
      functions: copyFunctions(copy),
      locate: (path) => calledDirectory(copy, path),
      workspace: extra.workspace,
      doubt: module.doubt,
      gap: module.gap,
    },
  };
}
