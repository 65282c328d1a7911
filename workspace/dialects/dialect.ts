// What hclq must know about a language that is written in HCL. Other code reads these fields, and never asks for a name.

import type { Host } from "../../src/base/host.js";
import { fileNameOf } from "../../src/base/paths.js";
import type { Syntax } from "../../src/diagnostics/source.js";
import type { Block, Body } from "../../src/syntax/body.js";
import type { BodySchema } from "../../src/syntax/schema.js";
import type { Cause } from "../../src/values/cause.js";
import type { Type } from "../../src/values/types.js";
import type { Functions } from "../../transforms/userfunc.js";
import type { InputFile } from "../files.js";
import type { Root } from "../root.js";
import type { NameSource } from "../scope/names.js";
import type { ResolveSettings } from "../settings.js";
import type { Workspace } from "../workspace.js";
import type { Dialects } from "./dialects.js";
import type { WorkingCopy, WrapperRules } from "./wrapper.js";

export interface Dialect {
  /** For messages and cache keys. */
  readonly name: string;
  /** Whether a file of this name holds configuration in this dialect. */
  claims(fileName: string): boolean;
  /** Whether a file that no dialect claims by its name is in this one, by its content. */
  recognizes?(file: Body): boolean;
  /** Set if a file that starts with `{` is in JSON syntax whatever its name, and a value file too. */
  readonly detectsJson?: boolean;
  /** Set if a query may also read its files in JSON as the objects that they are written as, with labels as keys. */
  readonly hasObjectView?: boolean;
  /** Files that it claims, but that a walk passes over. */
  ignores?(fileName: string): boolean;
  /** Of the files that it claims in a directory, those that make up one module. Without it, each file stands alone. */
  moduleFiles?(fileNames: readonly string[]): readonly string[];
  /** Set if files whose names start with a dot are part of a module. */
  readonly readsHiddenFiles?: boolean;
  /** Set if its program also runs one file by itself, so that a directory's files need not make up one module. */
  readonly runsSingleFiles?: boolean;
  /** Its blocks, which the JSON syntax needs to know, and those of its own functions that need no module. */
  schemaOf(fileName: string, syntax: Syntax): BodySchema;
  /** For a dialect whose own schema says little: the blocks that overlays, and declarations in JSON, take its files to have. */
  readonly assumedSchema?: BodySchema;
  /** The types of top-level block that declare names. */
  readonly declares: ReadonlyMap<string, DeclaringBlock>;
  /** Set if a module may have two blocks with the same header, other than for a variable or local. */
  readonly allowsRepeatedBlocks?: boolean;
  /** What the first name of a reference can be. The first source that knows the name gives its meaning. */
  readonly names: readonly NameSource[];
  /** The functions that it adds to the standard ones, or replaces, once a module is resolved: those that read the disk. */
  functions(context: RootContext): Functions;
  readonly variables: VariableRules;
  /** The types of top-level block that `count` and `for_each` repeat. */
  readonly repeats: ReadonlySet<string>;
  /** Set if a module of this dialect can be called. */
  readonly callable?: boolean;
  /** For a dialect whose modules can call others. */
  readonly calls?: CallRules | undefined;
  readonly overrides?: OverrideRules;
  /** For a dialect whose root modules keep a state. */
  readonly state?: StateRules;
  /** Set if a directory of its files is one deployment, with no calls and no variable files to discover. */
  readonly deployedAsItIs?: boolean;
  /**
   * For a dialect whose files are deployed by themselves, as Terragrunt's are. Such a file makes its directory one
   * deployment, with no variable files to discover. Gives undefined for a file that is no root. Its faults are not
   * shown from here, as the run itself reports them.
   */
  ownRoot?(file: InputFile, workspace: Workspace): OwnRoot | undefined;
  /** For the name of a file from which its program makes root modules: the hidden folder beside it that it puts them in. */
  generatedFolder?(name: string): { readonly name: string; readonly command: string } | undefined;
  /** For a dialect whose program runs the modules of another. */
  readonly wrapper?: WrapperRules;
  /** Set if `local.NAME` in a file that was merged into another still means the first file's local. */
  readonly hasPrivateLocals?: boolean;
  /** Whether a file holds the tests of a module of this dialect. */
  isTestFile?(fileName: string): boolean;
}

/** What a file that is a root of its own uses. Paths are absolute, or relative to the working directory. */
export interface OwnRoot {
  /** The local directories whose modules it deploys. They count as called. */
  readonly calls: readonly string[];
  /** The files that it includes. None of them is a root. */
  readonly includes?: readonly string[] | undefined;
  /** The variable files that it reads, or hands to Terraform. They make no deployment, and count as used. */
  readonly valueFiles?: readonly string[] | undefined;
}

export interface DeclaringBlock {
  readonly kind: "variable" | "local" | "output" | "call" | "resource" | "provider" | "other";
  /** What references to it start with: `var`. Empty if they start with its first label. */
  readonly root: string;
  /** With none, each attribute of the block declares a name. */
  readonly labels: number;
  /** The argument that holds its value, where that is written in the block. */
  readonly argument?: string;
  /** Set if that value is converted to the `type` that the block may have. */
  readonly typed?: boolean;
}

/** What a root module shares with all the modules that it calls. */
export interface RootContext {
  readonly root: Root;
  /** That of the root module. */
  readonly directory: string;
  readonly settings: ResolveSettings;
  readonly dialects: Dialects;
  /** Set if a wrapper runs the root module in a directory of its own making. */
  readonly copy?: WorkingCopy | undefined;
}

/** A call whose source is no local path. */
export interface RemoteCall {
  /** The names of the calls that lead to it from the root module, and its own. */
  readonly names: readonly string[];
  readonly source: string;
  /** A version constraint. */
  readonly version: string | undefined;
}

/** Gives the directory of a call's module, absolute or relative to the root module, or why it has none. */
export type InstalledModules = (call: RemoteCall) => string | Pick<Cause, "reason" | "hint">;

export interface CallRules {
  /** Matches the text of every file that holds a call, so that others need not be parsed to find the calls. */
  readonly mayCall: RegExp;
  installed(context: RootContext): InstalledModules;
  /** The directory that the user has chosen for installed modules, absolute or relative to the root module. */
  namedDataDirectory(environment: Host["environment"]): string | undefined;
}

export interface StateRules {
  /** Matches the text of every file that says where the state is kept, so that others need not be parsed. */
  readonly mayConfigure: RegExp;
  /** The blocks of a file that say so. */
  backends(file: Body): Block[];
  /** The arguments of backends by which a file of their settings is known. */
  locatingArguments(): ReadonlySet<string>;
  /** Other arguments that such a file may have. */
  generalArguments(): ReadonlySet<string>;
}

/** Where the variables of a root module get their values. */
export interface VariableRules {
  /** What the names of environment variables start with. */
  readonly prefix: string;
  /** The names that no variable may have. */
  readonly reservedNames?: readonly string[];
  /** Whether a variable with no `type` has that of its default. */
  readonly typedByDefault?: boolean;
  /** Whether text that is given for a variable of this type is HCL, and not a string. By default, unless it is primitive. */
  isExpression?(type: Type): boolean;
  /** Set if `--var` wins over every `--var-file`. Otherwise the later one wins. */
  readonly flagsOverFiles?: boolean;
  /** Whether a file of this name holds values for variables. */
  isValueFile?(fileName: string): boolean;
  /** Whether a value file of this name, in a module's directory, is read unasked. */
  isAutomatic?(fileName: string): boolean;
  /** The paths of the value files that are read unasked, given the names in the module's directory. A later one wins. */
  automaticFiles?(fileNames: readonly string[], context: RootContext): string[];
}

export interface OverrideRules {
  isOverride(fileName: string): boolean;
  /** Merges the override files, in the order given, into the others. There is a body for each that was given. */
  merge(files: readonly Body[], isOverride: (body: Body) => boolean): Body[];
}

export const isOverrideFile = ({ overrides }: Dialect, path: string): boolean =>
  overrides?.isOverride(fileNameOf(path)) ?? false;

/** The files of one module with its override files merged in, if its dialect has any. */
export const withOverrides = (dialect: Dialect, files: readonly Body[]): readonly Body[] =>
  dialect.overrides?.merge(files, ({ source }) => isOverrideFile(dialect, source.name)) ?? files;
