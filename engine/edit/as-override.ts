// Overlays as an override file: what it takes for Terraform's merge to give the overlaid module.

import { type Diagnostic, error, hasErrors } from "../../src/diagnostics/diagnostic.js";
import { collecting, report } from "../../src/eval/cell.js";
import { deriveBody } from "../../src/eval/derived-body.js";
import { orReport, STDIN } from "../../src/read.js";
import { type Block, type Body, blocksOf, findAttribute, type Item, nameOf } from "../../src/syntax/body.js";
import { stringifyIndented } from "../../src/values/json.js";
import type { TextResult } from "../../src/write/format.js";
import { bodyJson } from "../../src/write/json/body-json.js";
import { isDynamic } from "../../transforms/dynblock/generate.js";
import type { OverlayOptions } from "../../transforms/overlay/apply.js";
import { applyOverlays, overlayModule } from "../../transforms/overlay/apply.js";
import type { Overlay } from "../../transforms/overlay/overlay.js";
import { isOverrideFile, withOverrides } from "../../workspace/dialects/dialect.js";
import { mergeOverrides } from "../../workspace/dialects/terraform/overrides.js";
import { TERRAFORM_FILE } from "../../workspace/dialects/terraform/schema.js";
import { overlayOptions } from "../../workspace/overlays.js";
import type { Workspace } from "../../workspace/workspace.js";
import { refusalOf } from "./run.js";

/** The nested blocks that an override merges item by item. It replaces any other. */
const MERGED_TYPES = new Set(["lifecycle", "required_providers"]);

const NEEDS_NO_BASE = new Set(["terraform", "provider"]);

const subjectOf = (item: Item): string => (isDynamic(item) ? (item.labels[0] as string) : nameOf(item));

const holding = (block: Block, items: readonly Item[]): Block => ({
  ...block,
  body: deriveBody(block.body, () => items),
});

/** A block with what differs from `old`, and the blocks that an override of those would drop. An overlay moves no item. */
function difference(old: Item | undefined, block: Block, top: boolean): Block {
  const before = old?.kind === "block" ? old.body.items : [];
  const { items } = block.body;
  const changed = new Set(items.filter((item, position) => item !== before[position]).map(subjectOf));
  if (block.type === "provider" && findAttribute(block.body, "alias")) changed.add("alias");
  const carried = items.flatMap((item, position) => {
    if (!changed.has(subjectOf(item))) return [];
    const merged = top && item.kind === "block" && MERGED_TYPES.has(item.type);
    return merged ? difference(before[position], item, false) : item;
  });
  return holding(block, carried);
}

/** Terraform accepts these in an override, and then pays them no heed. */
function checkEffect({ body }: Block): void {
  for (const lifecycle of blocksOf(body, "lifecycle")) {
    const ignored = findAttribute(lifecycle.body, "replace_triggered_by");
    if (ignored) report(error("invalid-override", 'An override of "replace_triggered_by" has no effect.', ignored));
  }
}

/** The files of the one module that the inputs belong to. */
function modulePaths(workspace: Workspace): readonly string[] {
  const own = workspace.files.filter(({ path }) => path === STDIN || workspace.dialects.of(path).overrides);
  const [first] = own;
  // Below the directory that was given lie other modules, which its override file cannot reach.
  const top = own.filter(({ path, under }) => under === undefined || workspace.groups.of(path).directory === under);
  const groups = new Map((top.length > 0 ? top : own).map(({ path }) => [workspace.groups.of(path).directory, path]));
  const [path] = groups.values();
  if (path !== undefined && groups.size === 1) return workspace.groups.of(path).paths;
  const detail = first
    ? `An override file belongs to one module, and the input has ${groups.size}. Name one directory.`
    : "Override files are Terraform's, and the input has no .tf or .tofu file.";
  report(error("cannot-write-an-override-file", detail));
  return [];
}

function overlaid(base: readonly Body[], overlays: readonly Overlay[], options: OverlayOptions): readonly Body[] {
  return overlays.reduce((bodies, overlay) => {
    const { applied, ...result } = overlayModule(bodies, [overlay], options);
    const [first] = overlay.address;
    if (applied.size === 0 && !NEEDS_NO_BASE.has(first?.kind === "name" ? first.name : "")) {
      const detail = "An override changes a top-level block that the module has, and this address is in none.";
      report(error("nothing-to-override", detail, first?.at));
      return bodies;
    }
    const created = applied.size === 0 ? applyOverlays(bodies[0] as Body, [overlay], options) : undefined;
    for (const diagnostic of (created ?? result).diagnostics) report(diagnostic);
    return created ? bodies.with(0, created.body) : result.bodies;
  }, base);
}

function overrideText(workspace: Workspace, overlays: readonly Overlay[]): string {
  const { host, dialects } = workspace;
  const dialect = dialects.called;
  // A shell makes the file of `> override.tf.json` before the command starts.
  const isTarget = (path: string): boolean =>
    isOverrideFile(dialect, path) && orReport(path, () => host.read(path))?.length === 0;
  const paths = modulePaths(workspace).filter((path) => !isTarget(path));
  const files = paths.flatMap((path) => workspace.readInput(path) ?? []);
  if (files.length === 0 || files.length < paths.length) return "";
  const base = withOverrides(dialect, files);
  const blocks = overlaid(base, overlays, overlayOptions(dialects)).flatMap(({ items }, file) =>
    items.flatMap((item, position) => {
      const old = base[file]?.items[position];
      if (item === old) return [];
      if (item.kind === "block") return difference(old, item, true);
      report(error("invalid-override", `An override file holds blocks, and "${item.name}" is none.`, item));
      return [];
    }),
  );
  blocks.forEach(checkEffect);
  const override = deriveBody(files[0] as Body, () => blocks);
  mergeOverrides([...base, override], (body) => body === override);
  const problems: Diagnostic[] = [];
  const json = bodyJson(blocks, TERRAFORM_FILE, problems);
  for (const problem of problems) report({ ...problem, severity: "error" });
  return `${stringifyIndented(json)}\n`;
}

/** The text of an `override.tf.json` that has the effect of the overlays, on top of the overrides that are there. */
export function asOverride(workspace: Workspace, overlays: readonly Overlay[]): TextResult {
  const refusal = refusalOf(workspace);
  if (refusal) return { text: "", diagnostics: [refusal] };
  const { result, diagnostics } = collecting(() => overrideText(workspace, overlays));
  return { text: hasErrors(diagnostics) ? "" : result, diagnostics };
}
