// A root module and the tree of its calls. A call is followed when a query or a reference first needs it.

import { entryOf, once } from "../src/base/lazy.js";
import type { Heading } from "../src/diagnostics/diagnostic.js";
import { error, warning } from "../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED, limitDetail, MAX_CALL_DEPTH } from "../src/diagnostics/limits.js";
import type { Span } from "../src/diagnostics/source.js";
import { Budget } from "../src/eval/budget.js";
import { Cell, report } from "../src/eval/cell.js";
import { type Block, type Body, findAttribute } from "../src/syntax/body.js";
import type { Cause } from "../src/values/cause.js";
import { Unknown } from "../src/values/value.js";
import type { Functions } from "../transforms/userfunc.js";
import type { Dialect, InstalledModules } from "./dialects/dialect.js";
import { diskFunctions } from "./file-access.js";
import { callSetting, localSource } from "./graph/module-sources.js";
import type { Module } from "./module.js";
import type { Prepared } from "./prepare.js";
import { callName, ResolvedModule, type Tree } from "./resolved-module.js";
import { callInputs, type VariableInputs } from "./scope/inputs.js";
import { Resolver } from "./scope/resolver.js";

export interface TreeOptions extends Omit<Tree, "queryFunctions"> {
  readonly inputs: VariableInputs;
  /** Applies the overlays that are addressed to the module which some calls lead to. */
  supply(bodies: readonly Body[], calls: readonly Block[]): readonly Body[];
  /** Reads a called module. Without it, calls are not followed. */
  readonly load?: ((directory: string) => Prepared | undefined) | undefined;
}

/** The calls that lead to a module, outermost first, with the real directory of each caller. */
type Trail = readonly { readonly call: Block; readonly from: string }[];

/** Where a module stands in the tree. */
interface Position {
  /** Its directory, relative to the root module's. */
  readonly place: string;
  readonly trail: Trail;
  readonly caller?: ResolvedModule;
}

/** Even an empty module takes about as much memory as this many blocks. */
const LEAST_BLOCKS = 20;

const MISSING_MODULE: Heading = { code: "missing-module", summary: "The module does not exist" };

class ModuleTree {
  private readonly functions: Functions;
  private readonly tree: Tree;
  private readonly installed: () => InstalledModules | undefined;
  private readonly blocks = new Budget();

  constructor(
    dialect: Dialect,
    private readonly options: TreeOptions,
  ) {
    const { context, finish, incomingCalls, outsideReaders } = options;
    const { copy } = context;
    this.functions = copy ? new Map([...dialect.functions(context), ...copy.functions]) : dialect.functions(context);
    const queryFunctions = once(() => copy?.functions ?? diskFunctions(context.root, context.directory));
    this.tree = { context, finish, incomingCalls, outsideReaders, queryFunctions };
    this.installed = once(() => dialect.calls?.installed(context));
  }

  link(prepared: Prepared, position: Position): ResolvedModule {
    const { dialect, bodies, unreadable } = prepared;
    const { context, load } = this.options;
    const { place, trail, caller } = position;
    const call = trail.at(-1)?.call;
    const children = new Map<Block, Cell<ResolvedModule | Cause>>();
    const follow = (block: Block): ResolvedModule | Cause =>
      entryOf(
        children,
        block,
        () =>
          new Cell<ResolvedModule | Cause>(
            () => this.follow(block, link, position),
            (cause) => cause,
          ),
      ).get();
    const resolver: Resolver = new Resolver(bodies, {
      dialect,
      context,
      call,
      caller: caller?.resolver,
      unreadable,
      inputs: call ? callInputs(call) : this.options.inputs,
      functions: this.functions,
      blocks: this.blocks,
      place,
      follow: load && ((block) => resolverOf(follow(block))),
    });
    const calls = trail.map((step) => step.call);
    const link: ResolvedModule = new ResolvedModule(
      prepared,
      resolver,
      { calls, caller, follow: load && follow },
      this.tree,
    );
    return link;
  }

  /** The directory of the last call's module, absolute or relative to the root module, or why it has none. */
  private placeOf(call: Block, from: string, trail: Trail): string | Cause {
    const local = localSource(call, from);
    if (local !== undefined) return local;
    const source = callSetting(call, "source");
    const version = callSetting(call, "version");
    if (source instanceof Unknown) return source.cause;
    if (source === undefined) return unfollowed(call, "has no source");
    if (version instanceof Unknown) return version.cause;
    const names = trail.map((step) => step.call.labels[0] as string);
    const found = this.installed()?.({ names, source, version }) ?? { reason: "is not on disk" };
    return typeof found === "string" ? found : unfollowed(call, found.reason, found.hint);
  }

  /** The directory on the disk of a module's place. */
  private locate(place: string): string | Cause {
    const { copy, root, directory } = this.options.context;
    return copy ? copy.locate(place) : root.locate(directory, place);
  }

  private follow(call: Block, caller: ResolvedModule, outer: Position): ResolvedModule | Cause {
    const { context, load, supply } = this.options;
    const { root } = context;
    const at = sourceSpan(call);
    const refuse = (heading: Heading, detail: string): Cause => {
      report(error(heading, detail, at));
      return unfollowed(call, "cannot be followed");
    };
    const trail = [...outer.trail, { call, from: root.realPath(this.locate(outer.place) as string) }];
    const place = this.placeOf(call, outer.place, trail);
    if (typeof place !== "string") return place;
    const directory = this.locate(place);
    if (typeof directory !== "string") return directory;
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
    if (!prepared) {
      const isMissing = localSource(call, ".") !== undefined && root.host.kind(directory) === undefined;
      if (isMissing)
        report(warning(MISSING_MODULE, `There is no directory ${directory}, so the call is not followed.`, at));
      return unfollowed(call, "is not on disk, or cannot be read");
    }
    this.blocks.spend(
      Math.max(
        LEAST_BLOCKS,
        prepared.bodies.reduce((sum, { items }) => sum + items.length, 0),
      ),
    );
    const calls = trail.map((step) => step.call);
    return this.link({ ...prepared, bodies: supply(prepared.bodies, calls) }, { place, trail, caller });
  }
}

const sourceSpan = (call: Block): Span => findAttribute(call.body, "source")?.expression ?? call;

function unfollowed(call: Block, reason: string, hint?: string): Cause {
  return { subject: callName(call), reason, at: sourceSpan(call), hint };
}

const resolverOf = (followed: ResolvedModule | Cause): Resolver | Cause =>
  "resolver" in followed ? followed.resolver : followed;

/** Resolves a root module. */
export const resolveModule = (prepared: Prepared, options: TreeOptions): Module =>
  new ModuleTree(prepared.dialect, options).link(prepared, { place: ".", trail: [] });
