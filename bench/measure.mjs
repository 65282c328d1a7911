// Whole-process time and peak memory.
import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** It makes every Node.js process load certificates as it starts. */
const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;

const run = ([program, ...args]) => spawnSync(program, args, { env, maxBuffer: 2 ** 30 });

/** Statuses 1 and 3 are answers. A real tree may also have faults, so 2 passes if there are results. */
const hasAnswer = ({ status, stdout, error }) => !error && status !== null && status <= 3 && stdout.length > 0;

export const isAnswered = (command) => hasAnswer(run(command));

export function seconds(command) {
  const started = performance.now();
  const result = run(command);
  const elapsed = (performance.now() - started) / 1000;
  if (!hasAnswer(result))
    throw new Error(`${command.join(" ")} failed: ${result.error ?? result.stderr.toString().slice(0, 500)}`);
  return elapsed;
}

/** The kernel's high-water mark, read until the process ends. Undefined where there is no /proc. */
export function megabytes([program, ...args]) {
  const child = spawn(program, args, { env, stdio: "ignore" });
  let peak;
  const poll = setInterval(() => {
    try {
      const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"));
      peak = (kilobytes * 1024) / 1e6;
    } catch {
      // The process has just ended, or the system has no /proc.
    }
  }, 1);
  return new Promise((resolve) => child.on("close", resolve)).then(() => {
    clearInterval(poll);
    return peak;
  });
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
