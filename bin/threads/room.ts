// A thread that cannot reserve its address space ends the whole process, so the limit is checked before one starts.

import { readFileSync } from "node:fs";

/** A thread reserves about 0.9 GiB when it starts, and its heap comes on top. */
const BYTES_PER_THREAD = 2 * 2 ** 30;

function numberIn(path: string, pattern: RegExp): number {
  try {
    return Number(pattern.exec(readFileSync(path, "latin1"))?.[1]);
  } catch {
    return Number.NaN;
  }
}

/** How many more threads fit under `ulimit -v`. Only Linux enforces that limit. */
export function roomForThreads(): number {
  const limit = numberIn("/proc/self/limits", /^Max address space\s+(\d+)/m);
  if (Number.isNaN(limit)) return Number.POSITIVE_INFINITY;
  const used = numberIn("/proc/self/status", /^VmSize:\s+(\d+) kB/m) * 1024;
  return Math.max(0, Math.floor((limit - used) / BYTES_PER_THREAD)) || 0;
}
