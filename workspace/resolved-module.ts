// A module in the tree of a root module's calls.

import { once } from "../src/base/lazy.js";
import type { Scope } from "../src/eval/scope.js";
import type { Block, Body } from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";
import type { Functions } from "../transforms/userfunc.js";
import type { Dialect, RootContext } from "./dialects/dialect.js";
import { instanceAddress } from "./graph/instance-address.js";
import type { IncomingCall, Module, OutsideReader } from "./module.js";
import { gapOf, type Prepared } from "./prepare.js";
import { instanceName } from "./scope/namespaces.js";
import type { Resolver } from "./scope/resolver.js";

/** What all the modules of one tree share. */
export interface Tree {
  readonly context: RootContext;
  /** The transforms that come after resolution. */
  finish(bodies: readonly Body[], dialect: Dialect, isRoot: boolean): readonly Body[];
  incomingCalls(directory: string): readonly IncomingCall[];
  outsideReaders(directory: string, key: string): readonly OutsideReader[];
  /** The file functions that a query has. */
  queryFunctions(): Functions;
}

/** How a module is joined to the others of its tree. */
interface Links {
  readonly calls: readonly Block[];
  readonly caller: Module | undefined;
  readonly follow: Module["follow"];
}

export const callName = (call: Block): string => instanceName(`module.${call.labels[0]}`, call);

export class ResolvedModule implements Module {
  readonly path: string | undefined;
  readonly calls: readonly Block[];
  readonly root: string | undefined;
  readonly deployment: string | undefined;
  readonly directory: string;
  readonly dialect: Dialect;
  readonly declared: readonly Body[];
  readonly ownScope: Scope;
  readonly follow: Module["follow"];
  readonly doubt: Cause | undefined;
  readonly gap: Cause | undefined;
  readonly caller: Module["caller"];
  private readonly finished: () => readonly Body[];

  constructor(
    private readonly prepared: Prepared,
    readonly resolver: Resolver,
    { calls, caller, follow }: Links,
    private readonly tree: Tree,
  ) {
    const { directory, dialect, functions } = prepared;
    const { context } = tree;
    const { deployment } = context.settings;
    const call = calls.at(-1);
    this.path = call && calls.map(callName).join(".");
    this.calls = calls;
    this.root = follow && (deployment?.root ?? context.directory);
    this.deployment = deployment?.name;
    this.directory = directory;
    this.dialect = dialect;
    this.declared = resolver.bodies;
    this.ownScope = resolver.scope.child({ functions });
    this.follow = follow;
    this.doubt = context.copy?.doubt;
    this.gap = gapOf(prepared) ?? (call ? undefined : context.copy?.gap);
    this.caller = call && caller && { module: caller, block: call };
    this.finished = once(() => tree.finish(resolver.bodies, dialect, !call));
  }

  incomingCalls(): readonly IncomingCall[] {
    return this.tree.incomingCalls(this.directory);
  }

  outsideReaders(directory: string, key: string): readonly OutsideReader[] {
    return this.tree.outsideReaders(directory, key);
  }

  get id(): string | undefined {
    if (this.calls.length === 0) return undefined;
    return this.calls.map((call) => instanceAddress(`module.${call.labels[0]}`, call)).join(".");
  }

  get bodies(): readonly Body[] {
    return this.finished();
  }

  get scope(): Scope {
    const { functions } = this.prepared;
    return this.resolver.scope.child({ functions: this.tree.queryFunctions() }).child({ functions });
  }
}
