// A deployment: a root module with its variable files, variables and workspace.

import type { InputFile } from "../files.js";

/** It is plain data, so that it can be compared, and handed to another thread. Paths are spelled as `@file` prints them. */
export interface Deployment {
  /** `ROOT`, or `ROOT:NAME`. */
  readonly name: string;
  /** The directory of the root module. */
  readonly root: string;
  /** The files of that directory that give its results. */
  readonly files: readonly InputFile[];
  /** Those that Terraform does not load by itself. A later one wins. */
  readonly variableFiles: readonly string[];
  /** They win over its variable files. */
  readonly variables: readonly DeclaredVariable[];
  readonly workspace: string | undefined;
  /** The files of `--var-file` that are not laid over it, as they picked a deployment. */
  readonly skippedFiles?: readonly string[] | undefined;
  /** The called modules that these match are evaluated, but give no results. */
  readonly exclusions?: readonly Exclusion[] | undefined;
}

/** An entry of `vars` in a configuration file. */
export interface DeclaredVariable {
  readonly name: string;
  /** The value, as a constant in HCL. */
  readonly text: string;
  /** Where it is written, by offsets. */
  readonly at: { readonly file: string; readonly start: number; readonly end: number };
}

/** Globs as `--exclude` takes them. */
export interface Exclusion {
  /** The directory that they are relative to. */
  readonly directory: string;
  readonly globs: readonly string[];
}
