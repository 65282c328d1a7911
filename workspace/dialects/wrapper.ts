// A wrapper is a program that runs the modules of another dialect, as Terragrunt runs Terraform's.

import type { Attribute, Body } from "../../src/syntax/body.js";
import type { Cause } from "../../src/values/cause.js";
import type { Value } from "../../src/values/value.js";
import type { Functions } from "../../transforms/userfunc.js";
import type { InputFile } from "../files.js";
import type { ModuleFiles } from "../groups.js";
import type { Module } from "../module.js";
import type { Prepared } from "../prepare.js";
import type { VariableInputs } from "../scope/inputs.js";
import type { Workspace } from "../workspace.js";

export interface WrapperRules {
  /** Resolves one of the wrapper's own files. It takes the place of the dialect's `names` and `functions`. */
  resolve(prepared: Prepared, file: InputFile, workspace: Workspace): Module;
  /** How the wrapper runs the module of a directory. Undefined if the directory holds no file of the wrapper's. */
  runIn(files: ModuleFiles, file: InputFile, workspace: Workspace): WrappedRun | undefined;
  /** Undefined for a file that runs no module. */
  wiringOf(file: InputFile, workspace: Workspace): Wiring | undefined;
}

/** Where one of the wrapper's files names the variables and the outputs of modules. */
export interface Wiring {
  /** The directories whose files make up its module. */
  readonly modules: readonly string[];
  /** Set if more of that module is not on the disk. */
  readonly hasRemoteModule: boolean;
  /** Itself, and the files that it includes. */
  readonly files: readonly WiredFile[];
  /** By name, the directories of those whose outputs it reads. */
  readonly dependencies: ReadonlyMap<string, string>;
  readonly valueFiles: readonly string[];
}

/** Its attributes are in their scopes, and so can be evaluated. */
export interface WiredFile {
  readonly body: Body;
  /** An object with a key for each variable. */
  readonly inputs: Attribute | undefined;
  /** By the name of a dependency, an object that stands in for its outputs. */
  readonly mocks: ReadonlyMap<string, Attribute>;
}

/** A root module as a wrapper runs it. */
export interface WrappedRun {
  /** Its files: those of the directory, and those that the wrapper adds. */
  prepare(): Prepared;
  /** The values of its variables, but for those of hclq's own flags. */
  readonly inputs: VariableInputs;
  readonly copy: WorkingCopy;
}

/** The temporary directory that a wrapper puts together, and runs a module in. */
export interface WorkingCopy {
  /** The file functions, whose relative paths start in it. */
  readonly functions: Functions;
  /** The directory on the disk that a path in it comes from, or why there is no single one. */
  locate(path: string): string | Cause;
  /** The workspace that the wrapper selects, if it does. */
  readonly workspace: Value | undefined;
  /** Set if a file that hclq cannot know may replace or override any of the others. */
  readonly doubt: Cause | undefined;
  /** Why it may have files beside those that are known. */
  readonly gap: Cause | undefined;
}
