// Several files as the one body that a spec reads.
import { bodyWith, undivided } from "../src/decode/content.js";
import { type Shape, shaped } from "../src/decode/shape.js";
import { hasErrors } from "../src/diagnostics/diagnostic.js";
import { collecting, report } from "../src/eval/cell.js";
import { rescope } from "../src/eval/derived-body.js";
import type { Scope } from "../src/eval/scope.js";
import { AS_WRITTEN } from "../src/eval/standard.js";
import type { HclFunction } from "../src/functions/define.js";
import type { Host } from "../src/base/host.js";
import { type Body, type Item, nameOf } from "../src/syntax/body.js";
import { dialectOf } from "../transforms/module-files.js";
import type { Prepared } from "../workspace/module-tree.js";
import type { Settings } from "../workspace/settings.js";
import { applyOverlays } from "../transforms/overlay/apply.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import { type InputFile, Workspace } from "../workspace/workspace.js";
import { checkSettings } from "./check-settings.js";

/** Puts a program's names in front of those that resolving will supply. */
function withNames(body: Body, scope: Scope): Body {
  const names = AS_WRITTEN.child({
    resolve: (name, reference) => scope.lookup(name, reference),
    functions: new Map(scope.names("functions").map((name) => [name, scope.function(name) as HclFunction])),
  });
  return rescope(body, (own) => own.rebased(AS_WRITTEN, names));
}

/** A workspace whose root module has all the input files as its first body. The others only add to its scope. */
class JoinedWorkspace extends Workspace {
  constructor(
    plain: Workspace,
    private readonly overlays: readonly Overlay[],
    private readonly scope: Scope,
  ) {
    // A walk does not bring in a file that is no part of its directory's module.
    const counts = ({ path, under }: InputFile): boolean =>
      under === undefined || dialectOf(path) === "other" || plain.groupOf(path).names.length > 0;
    super(plain.host, plain.settings, plain.files.filter(counts));
  }

  override prepare(...args: Parameters<Workspace["prepare"]>): Prepared {
    const [group, file] = args;
    if (!file) return super.prepare(...args);
    const [inputs, resolves] = [new Set(this.files.map(({ path }) => path)), this.has("resolve")];
    const siblings = resolves || this.has("merge") ? [...inputs].flatMap((path) => this.groupOf(path).paths) : [];
    // Overrides apply in name order, which is that of the siblings.
    const prepared = super.prepare({ ...group, paths: [...new Set([...siblings, ...inputs])] }, file);
    const byName = new Map(prepared.bodies.map((body) => [body.source.name, body]));
    const own = [...inputs].flatMap((path) => byName.get(path) ?? []);
    if (own.length === 0) return { ...prepared, bodies: [] };
    const joined = this.joined(resolves ? own : own.map(undivided));
    const bodies = [joined, ...prepared.bodies.filter(({ source }) => !inputs.has(source.name))];
    return { ...prepared, bodies: resolves ? bodies.map((body) => withNames(body, this.scope)) : bodies };
  }

  private joined(files: readonly Body[]): Body {
    const { shape } = this.settings;
    const items = files.flatMap((body) => (this.overlays.length > 0 ? shaped(body, shape) : body).items);
    const { body, diagnostics } = applyOverlays(bodyWith(files[0] as Body, items), this.overlays, { shape });
    diagnostics.forEach(report);
    return body;
  }
}

/** Resolving has used these, so a spec need not allow them. */
function isSpentDeclaration(item: Item, shape: Shape | undefined): boolean {
  const name = nameOf(item);
  const declares = item.kind === "block" && (name === "variable" || name === "locals");
  return declares && !shape?.blocks.has(name) && !shape?.attributes.has(name);
}

function readJoined(host: Host, settings: Settings, files: readonly InputFile[], scope: Scope): Body | undefined {
  const steps = settings.steps.filter(({ kind }) => kind !== "overlay");
  const overlays = settings.steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : []));
  const plain = new Workspace(host, { ...settings, steps }, files);
  const workspace = new JoinedWorkspace(plain, overlays, scope);
  const [first] = workspace.files;
  if (!first || !checkSettings(plain)) return undefined;
  const [body] = workspace.moduleOf(first).bodies;
  if (!body || !workspace.has("resolve")) return body;
  return bodyWith(
    body,
    body.items.filter((item) => !isSpentDeclaration(item, settings.shape)),
  );
}

/** Reads and transforms some files, whose expressions may use `scope`. Undefined after an error, which is reported. */
export function joinedBody(
  host: Host,
  settings: Settings,
  files: readonly InputFile[],
  scope: Scope,
): Body | undefined {
  const { result, diagnostics } = collecting(() => readJoined(host, settings, files, scope));
  diagnostics.forEach(report);
  return hasErrors(diagnostics) ? undefined : result;
}
