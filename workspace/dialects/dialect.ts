// What hclq must know about a language that is written in HCL. Other code reads these fields, and never asks for a name.

import { fileNameOf } from "../../src/base/paths.js";
import type { Syntax } from "../../src/diagnostics/source.js";
import type { Body } from "../../src/syntax/body.js";
import type { BodySchema } from "../../src/syntax/schema.js";
import type { Functions } from "../../transforms/userfunc.js";
import type { Root } from "../root.js";
import type { NameSource } from "../scope/names.js";

export interface Dialect {
  /** For messages and cache keys. */
  readonly name: string;
  /** Whether a file of this name holds configuration in this dialect. */
  claims(fileName: string): boolean;
  /** Files that it claims, but that a walk passes over. */
  ignores?(fileName: string): boolean;
  /** Of the files that it claims in a directory, those that make up one module. Without it, each file stands alone. */
  moduleFiles?(fileNames: readonly string[]): readonly string[];
  /** Its blocks, which the JSON syntax needs to know. */
  schemaOf(fileName: string, syntax: Syntax): BodySchema;
  /** The types of top-level block that declare names. */
  readonly declares: ReadonlyMap<string, DeclaringBlock>;
  /** Set if a module may have two blocks with the same header, other than for a variable or local. */
  readonly allowsRepeatedBlocks?: boolean;
  /** What the first name of a reference can be. The first source that knows the name gives its meaning. */
  readonly names: readonly NameSource[];
  /** The functions that it adds to the standard ones, or replaces. */
  functions(context: FunctionContext): Functions;
  readonly variables: VariableRules;
  /** The types of top-level block that `count` and `for_each` repeat. */
  readonly repeats: ReadonlySet<string>;
  /** Set if a module of this dialect can be called. */
  readonly callable?: boolean;
  readonly overrides?: OverrideRules;
  /** Whether a file holds the tests of a module of this dialect. */
  isTestFile?(fileName: string): boolean;
}

export interface DeclaringBlock {
  readonly kind: "variable" | "local" | "output" | "call" | "resource" | "provider" | "other";
  /** What references to it start with: `var`. Empty if they start with its first label. */
  readonly root: string;
  /** With none, each attribute of the block declares a name. */
  readonly labels: number;
  /** The argument that holds its value, where that is written in the block. */
  readonly argument?: string;
}

export interface FunctionContext {
  readonly root: Root;
  /** That of the root module. */
  readonly directory: string;
}

/** Where the variables of a root module get their values. */
export interface VariableRules {
  /** What the names of environment variables start with. */
  readonly prefix: string;
  /** Whether a variable with no `type` has that of its default. */
  readonly typedByDefault?: boolean;
  /** Whether a file of this name holds values for variables. */
  isValueFile?(fileName: string): boolean;
  /** Of the names in a root module's directory, the value files that are read unasked. A later one wins. */
  automaticFiles?(fileNames: readonly string[]): string[];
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
