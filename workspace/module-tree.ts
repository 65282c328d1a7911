// A root module and the tree of its calls. A call is followed when a query or a reference first needs it.

import { entryOf, once } from "../src/base/lazy.js";
import { joinNormalized } from "../src/base/paths.js";
import type { Heading } from "../src/diagnostics/diagnostic.js";
import { error } from "../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_CALL_DEPTH } from "../src/diagnostics/limits.js";
import { attributeValue } from "../src/eval/attribute.js";
import { Budget } from "../src/eval/budget.js";
import { Cell, report } from "../src/eval/cell.js";
import { AS_WRITTEN } from "../src/eval/standard.js";
import { type Block, type Body, findAttribute } from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";
import { Unknown } from "../src/values/value.js";
import type { Functions } from "../transforms/userfunc.js";
import type { Dialect } from "./dialects/dialect.js";
import { installedModules, localSource } from "./graph/module-sources.js";
import type { Module } from "./module.js";
import type { Prepared } from "./prepare.js";
import type { Root } from "./root.js";
import { callInputs, type VariableInputs } from "./scope/inputs.js";
import { instanceName } from "./scope/namespaces.js";
import { Resolver } from "./scope/resolver.js";
import type { ResolveSettings } from "./settings.js";

export interface TreeOptions {
  readonly settings: ResolveSettings;
  readonly root: Root;
  readonly inputs: VariableInputs;
  /** The transforms that come after resolution. */
  finish(bodies: readonly Body[], dialect: Dialect, isRoot: boolean): readonly Body[];
  /** Reads a called module. Without it, calls are not followed. */
  readonly load?: ((directory: string) => Prepared | undefined) | undefined;
}

/** A module in the tree. */
interface Link extends Module {
  readonly resolver: Resolver;
}

/** The calls that lead to a module, outermost first, with the real directory of each caller. */
type Trail = readonly { readonly call: Block; readonly from: string }[];

/** Even an empty module takes about as much memory as this many blocks. */
const LEAST_BLOCKS = 20;

class ModuleTree {
  private readonly functions: Functions;
  private readonly installed: () => ReadonlyMap<string, string>;
  private readonly blocks = new Budget();

  constructor(
    private readonly directory: string,
    dialect: Dialect,
    private readonly options: TreeOptions,
  ) {
    this.functions = dialect.functions({ root: options.root, directory });
    this.installed = once(() => installedModules(options.root, directory));
  }

  /** @param place The module's directory, relative to the root module's. */
  link({ dialect, bodies, functions, unreadable }: Prepared, place: string, trail: Trail): Link {
    const { settings, load, root, finish } = this.options;
    const call = trail.at(-1)?.call;
    const children = new Map<Block, Cell<Link | Cause>>();
    const follow = (block: Block): Link | Cause =>
      entryOf(
        children,
        block,
        () =>
          new Cell<Link | Cause>(
            () => this.follow(block, place, trail),
            (cause) => cause,
          ),
      ).get();
    const paths = { module: place, root: ".", cwd: joinNormalized(root.host.directory, this.directory) };
    const resolver = new Resolver(bodies, {
      dialect,
      settings,
      call,
      unreadable,
      inputs: call ? callInputs(call) : this.options.inputs,
      functions: this.functions,
      blocks: this.blocks,
      paths: new Map(Object.entries(paths)),
      follow: load && ((block) => resolverOf(follow(block))),
    });
    const finished = once(() => finish(resolver.bodies, dialect, !call));
    return {
      path: call && trail.map((step) => callName(step.call)).join("."),
      dialect,
      get bodies() {
        return finished();
      },
      declared: resolver.bodies,
      scope: AS_WRITTEN.child({ functions }).rebased(AS_WRITTEN, resolver.scope),
      follow: load && follow,
      resolver,
    };
  }

  private follow(call: Block, from: string, outer: Trail): Link | Cause {
    const { root, load } = this.options;
    const written = findAttribute(call.body, "source");
    const at = written?.expression ?? call;
    const unfollowed = (reason: string, hint?: string): Cause => ({ subject: callName(call), reason, at, hint });
    const refuse = (heading: Heading, detail: string): Cause => {
      report(error(heading, detail, at));
      return unfollowed("cannot be followed");
    };
    const trail = [...outer, { call, from: root.realPath(root.locate(this.directory, from)) }];
    const place = localSource(call, from) ?? this.installed().get(trail.map((step) => step.call.labels[0]).join("."));
    const source = place === undefined && written && attributeValue(written);
    if (source instanceof Unknown) return source.cause;
    if (place === undefined) return unfollowed("is not on disk", "run terraform init");
    const directory = root.locate(this.directory, place);
    const outside = root.refusal(directory, at);
    if (outside) return outside;
    const real = root.realPath(directory);
    const again = trail.findIndex((step) => step.from === real);
    if (again >= 0)
      return refuse(
        "cycle",
        `A module calls itself: ${[...trail.slice(again).map((step) => callName(step.call)), "…"].join(" → ")}`,
      );
    if (trail.length > MAX_CALL_DEPTH) return refuse(LIMIT_EXCEEDED, limitDetail("calls"));
    if (this.blocks.exceeded) return refuse(LIMIT_EXCEEDED, limitDetail("elements"));
    const prepared = load?.(directory);
    if (!prepared) return unfollowed("is not on disk, or cannot be read");
    this.blocks.spend(
      Math.max(
        LEAST_BLOCKS,
        prepared.bodies.reduce((sum, { items }) => sum + items.length, 0),
      ),
    );
    return this.link(prepared, place, trail);
  }
}

const callName = (call: Block): string => instanceName(`module.${call.labels[0]}`, call);

const resolverOf = (followed: Link | Cause): Resolver | Cause =>
  "resolver" in followed ? followed.resolver : followed;

/** Resolves a root module. */
export const resolveModule = (prepared: Prepared, options: TreeOptions): Module =>
  new ModuleTree(prepared.directory, prepared.dialect, options).link(prepared, ".", []);
