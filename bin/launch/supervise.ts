// Under a small cap on the heap, V8 can abort between two of hclq's own checks. The command then runs in a second
// process, so that this one can report the abort as a refusal.

import { givenHeapCap } from "../io/heap-cap.js";

/** Above this cap, the share of the heap that `checkHeap` keeps free is enough. */
const SMALL_CAP_MIB = 512;

/** Tells the second process to write its messages to descriptor 3. What V8 writes to descriptor 2 is held back. */
const MARK = "HCLQ_SUPERVISED";

export function isSupervised(): boolean {
  const isMarked = process.env[MARK] !== undefined;
  delete process.env[MARK];
  return isMarked;
}

/** A second process would not have the descriptors that `<(…)` names. */
export const needsSupervisor = (): boolean =>
  (givenHeapCap() ?? Number.POSITIVE_INFINITY) < SMALL_CAP_MIB && !process.argv.some((word) => /\/fd\/\d/.test(word));

/** Runs the command again, and ends as it does. If its heap was full, calls `refuse` instead. */
export function supervise(refuse: () => void, runHere: () => void): void {
  const { spawn } = process.getBuiltinModule("node:child_process");
  const child = spawn(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ["inherit", "inherit", "pipe", 2],
    env: { ...process.env, [MARK]: "1" },
  });
  if (child.pid === undefined) {
    child.on("error", runHere);
    return;
  }
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  let said = "";
  child.stderr?.on("data", (text: Buffer) => {
    said += text.toString();
  });
  child.on("close", (status, signal) => {
    if (status !== 0 && said.includes("heap out of memory")) return refuse();
    for (const each of signals) process.removeAllListeners(each);
    process.stderr.write(said, () => (signal ? process.kill(process.pid, signal) : process.exit(status)));
  });
}
