// Overlays that supply the result of a data source in a called module: `module.app["a"].data.TYPE.NAME.ATTRIBUTE`.
import { warning } from "../src/diagnostics/diagnostic.js";
import { report } from "../src/eval/cell.js";
import { type Block, type Body, blocksOf, findAttribute } from "../src/syntax/body.js";
import type { Address, AddressStep } from "../transforms/overlay/address.js";
import { overlayModule } from "../transforms/overlay/apply.js";
import type { Overlay } from "../transforms/overlay/overlay.js";
import type { Dialects } from "./dialects/dialects.js";
import { overlayOptions } from "./overlays.js";
import type { TransformStep } from "./settings.js";

interface CallStep {
  readonly name: string;
  /** Without one, it is every instance of the call. */
  readonly key: string | number | undefined;
}

const nameOf = (step: AddressStep | undefined): string | undefined =>
  step === undefined || step.kind === "index" || step.kind === "key" ? undefined : step.name;

function keyOf(step: AddressStep | undefined): string | number | undefined {
  if (step?.kind === "index") return step.index;
  return step?.kind === "key" ? step.name : undefined;
}

/** The calls that an address goes through, and the rest of it. Undefined unless that starts with a data source. */
function splitAddress(address: Address): { calls: CallStep[]; rest: Address } | undefined {
  const calls: CallStep[] = [];
  let rest = address;
  for (let name = nameOf(rest[1]); nameOf(rest[0]) === "module" && name !== undefined; name = nameOf(rest[1])) {
    const key = keyOf(rest[2]);
    calls.push({ name, key });
    rest = rest.slice(key === undefined ? 2 : 3);
  }
  const [first, ...others] = rest;
  if (calls.length === 0 || nameOf(first) !== "data" || others.length < 3) return undefined;
  return { calls, rest: [{ kind: "name", name: "data", at: first?.at }, ...others] };
}

/** An address that a call's own argument `data` could be meant by is about that argument. */
const leadsInside = (call: Block): boolean => findAttribute(call.body, "data") === undefined;

/** Whether an overlay is for a module that one of these files calls, and not for the files themselves. */
export function isForCalledModule({ address }: Overlay, bodies: readonly Body[]): boolean {
  const calls = splitAddress(address)?.calls;
  if (!calls) return false;
  const first = bodies.flatMap((body) => blocksOf(body, "module")).find(({ labels }) => labels[0] === calls[0]?.name);
  return first !== undefined && (calls.length > 1 || leadsInside(first));
}

function isAddressed(steps: readonly CallStep[], calls: readonly Block[]): boolean {
  if (steps.length !== calls.length || (calls.length === 1 && !leadsInside(calls[0] as Block))) return false;
  return steps.every(({ name, key }, index) => {
    const call = calls[index] as Block;
    return call.labels[0] === name && (key === undefined || key === call.key);
  });
}

/**
 * The files of a called module, with the overlays that are addressed to it.
 * @param calls Those that lead to it from the root module.
 */
export function withCalledOverlays(
  bodies: readonly Body[],
  calls: readonly Block[],
  steps: readonly TransformStep[],
  dialects: Dialects,
): readonly Body[] {
  const overlays: Overlay[] = [];
  for (const overlay of steps.flatMap((step) => (step.kind === "overlay" ? step.overlays : []))) {
    const split = splitAddress(overlay.address);
    if (split && isAddressed(split.calls, calls)) overlays.push({ ...overlay, address: split.rest });
  }
  if (overlays.length === 0) return bodies;
  const overlaid = overlayModule(bodies, overlays, overlayOptions(dialects));
  for (const diagnostic of overlaid.diagnostics) report(diagnostic);
  // Another root module of the same run may have the data source, so this is no error.
  for (const { address } of overlays.filter((overlay) => !overlaid.applied.has(overlay))) {
    report(warning("the-overlay-applies-nowhere", "The called module has no such data source.", address[0]?.at));
  }
  return overlaid.bodies;
}
