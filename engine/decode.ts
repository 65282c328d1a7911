// Several files as the one body that a spec reads.

import type { Host } from "../src/base/host.js";
import { bodyWith, undivided } from "../src/decode/content.js";
import { type Shape, shaped } from "../src/decode/shape.js";
import { hasErrors } from "../src/diagnostics/diagnostic.js";
import { collecting, report } from "../src/eval/cell.js";
import { rescope } from "../src/eval/derived-body.js";
import type { Scope } from "../src/eval/scope.js";
import { AS_WRITTEN } from "../src/eval/standard.js";
import type { HclFunction } from "../src/functions/define.js";
import { type Body, type Item, nameOf } from "../src/syntax/body.js";
import { applyOverlays } from "../transforms/overlay/apply.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import type { InputFile } from "../workspace/files.js";
import type { Module } from "../workspace/module.js";
import { overlayOptions } from "../workspace/overlays.js";
import { prepare } from "../workspace/prepare.js";
import type { Settings } from "../workspace/settings.js";
import { Workspace } from "../workspace/workspace.js";
import { checkSettings } from "./check-settings.js";

/** Puts a program's names in front of those that resolving will supply. */
function withNames(body: Body, scope: Scope): Body {
  const names = AS_WRITTEN.child({
    resolve: (name, reference) => scope.lookup(name, reference),
    functions: new Map(scope.names("functions").map((name) => [name, scope.function(name) as HclFunction])),
  });
  return rescope(body, (own) => own.rebased(AS_WRITTEN, names));
}

function joined(files: readonly Body[], overlays: readonly Overlay[], { dialects, settings }: Workspace): Body {
  const { shape } = settings;
  const items = files.flatMap((body) => (overlays.length > 0 ? shaped(body, shape) : body).items);
  const whole = bodyWith(files[0] as Body, items);
  const { body, diagnostics } = applyOverlays(whole, overlays, overlayOptions(dialects, shape));
  diagnostics.forEach(report);
  return body;
}

/** A root module that has all the input files as its first body. The others only add to its scope. */
function joinedModule(workspace: Workspace, first: InputFile, overlays: readonly Overlay[], scope: Scope): Module {
  const { groups, files } = workspace;
  const inputs = new Set(files.map(({ path }) => path));
  const resolves = workspace.has("resolve");
  const siblings = resolves || workspace.has("merge") ? [...inputs].flatMap((path) => groups.of(path).paths) : [];
  // Overrides apply in name order, which is that of the siblings.
  const all = { ...groups.of(first.path), paths: [...new Set([...siblings, ...inputs])] };
  const prepared = prepare(workspace, all, { input: first });
  const byName = new Map(prepared.bodies.map((body) => [body.source.name, body]));
  const own = [...inputs].flatMap((path) => byName.get(path) ?? []);
  if (own.length === 0) return workspace.rootModule(all, { ...prepared, bodies: [] }, first);
  const others = prepared.bodies.filter(({ source }) => !inputs.has(source.name));
  const bodies = [joined(resolves ? own : own.map(undivided), overlays, workspace), ...others];
  const named = resolves ? bodies.map((body) => withNames(body, scope)) : bodies;
  return workspace.rootModule(all, { ...prepared, bodies: named }, first);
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
  const workspace = new Workspace(
    host,
    plain.settings,
    files.filter((file) => !plain.groups.isLeftOut(file)),
  );
  const [first] = workspace.files;
  if (!first || !checkSettings(plain)) return undefined;
  const [body] = joinedModule(workspace, first, overlays, scope).bodies;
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
