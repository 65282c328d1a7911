import { type Diagnostic, error } from "../../src/diagnostics/diagnostic.js";
import { LIMIT_EXCEEDED } from "../../src/diagnostics/limits.js";
import { givenHeapCap } from "./heap-cap.js";

const v8 = (): typeof import("node:v8") => process.getBuiltinModule("node:v8");

const MIB = 2 ** 20;
/** Below this, a run is spared the time that `node:v8` takes to load. */
const SMALL = 128 * MIB;
/** The most of V8's limit that is for new objects, and holds nothing for long. Node.js 24 has raised it. */
const YOUNG = 192 * MIB;
/** Beyond this share, V8 does little but collect garbage. */
const NEARLY_FULL = 0.85;

/** The heap's limit for old objects. V8 reports only the sum of the limits for old and new ones. */
function room(): number {
  const given = givenHeapCap();
  const limit = v8().getHeapStatistics().heap_size_limit;
  return given ? given * MIB : limit - Math.min(YOUNG, limit / 4);
}

/** Ends the whole run: nothing that would go on to another file or expression catches it. */
export class HeapFull extends Error {}

export function checkHeap(): void {
  if (process.memoryUsage.rss() < SMALL) return;
  const spaces = v8().getHeapSpaceStatistics();
  const oldSpaces = spaces.filter(({ space_name }) => !space_name.startsWith("new"));
  const kept = oldSpaces.reduce((sum, { space_used_size }) => sum + space_used_size, 0);
  if (kept > room() * NEARLY_FULL) throw new HeapFull();
}

export function heapDiagnostic(): Diagnostic {
  const allowed = Math.round(room() / MIB);
  const advice = `Split it, or allow more: NODE_OPTIONS=--max-old-space-size=${allowed * 2}.`;
  return error(LIMIT_EXCEEDED, `The input needs more than the ${allowed} MiB of memory that Node.js allows. ${advice}`);
}
