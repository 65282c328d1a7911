import type { Scope } from "../src/eval/scope.js";
import type { Block, Body } from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";
import type { Dialect } from "./dialects/dialect.js";
import type { Resolver } from "./scope/resolver.js";

/** The files that share a scope, transformed. A module that is called twice is two of these. */
export interface Module {
  /** `module.app.module.db`; undefined for a root module. */
  readonly path: string | undefined;
  /** The same as Terraform's address, with `[*]` after a call whose instances are not known. */
  readonly id?: string | undefined;
  /** The calls that lead to it, the outermost first. */
  readonly calls?: readonly Block[] | undefined;
  /** The directory of its root module. Undefined unless modules are followed. */
  readonly root?: string | undefined;
  /** The name of the deployment that it is evaluated for. */
  readonly deployment?: string | undefined;
  readonly directory: string;
  readonly dialect: Dialect;
  readonly bodies: readonly Body[];
  /** The same files before instances and `dynamic` blocks were expanded. */
  readonly declared: readonly Body[];
  /** What names mean in its files. */
  readonly ownScope: Scope;
  /** The same for queries, whose file functions are Terraform's in every dialect. */
  readonly scope: Scope;
  /** Where a top-level `module` block leads, or why it cannot be followed. Undefined unless modules are followed. */
  readonly follow: ((call: Block) => Module | Cause) | undefined;
  /** What its names mean. Undefined unless references are resolved, and for the file of a wrapper. */
  readonly resolver?: Resolver | undefined;
  /** The call that leads to it, as an instance if it has any, and the module that holds the call. */
  readonly caller?: { readonly module: Module; readonly block: Block } | undefined;
  /** The calls of its directory that are written in the input files, whether or not they lead to this very module. */
  incomingCalls?(): readonly IncomingCall[];
  /** The items of tests and of Terragrunt's files that read `output.NAME` or `module.CALL.NAME` of the module in a directory. */
  outsideReaders?(directory: string, key: string): readonly OutsideReader[];
  /** Why it may have more files than these. */
  readonly gap?: Cause | undefined;
  /** Set if a file that hclq cannot know may replace or override any of its own. */
  readonly doubt?: Cause | undefined;
  /** For the file of a wrapper, the root module that it runs. Undefined unless that is to be followed. */
  readonly deployed?: (() => DeployedModule) | undefined;
}

export interface IncomingCall {
  /** The calling module, as a root module. */
  caller(): Module;
  /** The directory of the calling module. */
  readonly directory: string;
  readonly name: string;
}

export interface OutsideReader {
  /** As it is written. */
  readonly file: { readonly body: Body; module(): Module };
  /** The index of the top-level item that reads. */
  readonly item: number;
  /** Set if it takes all the outputs, and so may not read the one in question. */
  readonly doubt: Cause | undefined;
}

export interface DeployedModule {
  readonly module: Module;
  /** Those of its files that give results through the wrapper's, as they are no input files themselves. */
  readonly bodies: readonly Body[];
  /** Why it may have more files. */
  readonly gap: Cause | undefined;
}
