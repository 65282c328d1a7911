import type { Shape } from "../src/decode/shape.js";
import type { Syntax } from "../src/diagnostics/source.js";
import type { Value } from "../src/values/value.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import type { Deployment } from "./deployments/deployment.js";
import type { Dialects } from "./dialects/dialects.js";

/** The transforms, in the order in which flags apply them. */
const ORDER = ["include", "functions", "merge", "overlay", "resolve", "modules", "instances", "expand"] as const;

export type TransformStep =
  | { readonly kind: Exclude<(typeof ORDER)[number], "overlay"> }
  | { readonly kind: "overlay"; readonly overlays: readonly Overlay[] };

/** A value for a root module's variable: text as `--var` gives it, a ready value, or a whole file of them. */
export type VariableSetting =
  | { readonly name: string; readonly text: string }
  | { readonly name: string; readonly value: Value }
  | { readonly file: string };

export interface ResolveSettings {
  /** In order: a later one wins. */
  readonly variables?: readonly VariableSetting[] | undefined;
  /** With `false`, a root module's variable that is not set is unknown. */
  readonly defaults?: boolean | undefined;
  readonly showSensitive?: boolean | undefined;
  /** What `env` holds. Without it, `env.NAME` is unknown. */
  readonly env?: ReadonlyMap<string, string> | undefined;
  readonly workspace?: string | undefined;
  /** The directory outside which nothing is read. */
  readonly root?: string | undefined;
  /** The deployment that is being evaluated. The other settings win over its values. */
  readonly deployment?: Deployment | undefined;
}

export interface Settings extends ResolveSettings {
  readonly steps: readonly TransformStep[];
  readonly syntax?: Syntax | undefined;
  /** By default all that hclq knows, with OpenTofu for `.tf` files. */
  readonly dialects?: Dialects | undefined;
  /** What a spec allows, for overlays. */
  readonly shape?: Shape | undefined;
}

/** The files that `--var-file` names. */
export const flagFilesOf = ({ variables = [] }: ResolveSettings): string[] =>
  variables.flatMap((setting) => ("file" in setting ? setting.file : []));

type Switch = Exclude<TransformStep["kind"], "overlay">;

const EFFECTIVE: readonly Switch[] = ["merge", "resolve", "expand"];

/** Whether `-E` turns a transform on. */
export const isDeploymentStep = (kind: Switch): boolean =>
  EFFECTIVE.includes(kind) || kind === "modules" || kind === "instances";

/** The steps that the command's flags, or a program's options, ask for. */
export function requestedSteps(
  isOn: (kind: Switch) => boolean | undefined,
  effective: boolean | undefined,
  overlays: readonly Overlay[],
): TransformStep[] {
  return ORDER.flatMap((kind): TransformStep[] => {
    if (kind === "overlay") return overlays.length > 0 ? [{ kind, overlays }] : [];
    return isOn(kind) || (effective && EFFECTIVE.includes(kind)) ? [{ kind }] : [];
  });
}

const rank = ({ kind }: TransformStep): number => ORDER.indexOf(kind);

/** The transforms of the flags and of a query together. Those of the query keep their order unless there are flags too. */
export function combineSteps(flags: readonly TransformStep[], ofQuery: readonly TransformStep[] = []): TransformStep[] {
  const all = flags.length > 0 ? [...flags, ...ofQuery].sort((a, b) => rank(a) - rank(b)) : [...ofQuery];
  const first = all.findIndex((step) => rank(step) >= ORDER.indexOf("resolve"));
  if (first >= 0) all.splice(first, 0, { kind: "resolve" });
  return all.filter(
    (step, index) => step.kind === "overlay" || all.findIndex(({ kind }) => kind === step.kind) === index,
  );
}

const resolvingAt = (steps: readonly TransformStep[]): number => {
  const index = steps.findIndex(({ kind }) => kind === "resolve");
  return index < 0 ? steps.length : index;
};

export const stepsBeforeResolving = (steps: readonly TransformStep[]): TransformStep[] =>
  steps.slice(0, resolvingAt(steps));

export const stepsAfterResolving = (steps: readonly TransformStep[]): TransformStep[] =>
  steps.slice(resolvingAt(steps) + 1);
