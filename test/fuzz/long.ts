// npm run fuzz -- [--minutes N] [--seed N] [--target NAME]... [--hclfmt PATH]
// Prints each kind of find once, shrunk, and exits with 1 if there is any.
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { differences } from "./hclfmt.js";
import { shrunk } from "./mutate.js";
import { Random } from "./random.js";
import { type Case, TARGETS } from "./targets.js";

const { values: options } = parseArgs({
  options: {
    minutes: { type: "string", default: "1" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    target: { type: "string", multiple: true, default: Object.keys(TARGETS) },
    hclfmt: { type: "string" },
  },
});
const unknown = options.target.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown) throw new Error(`There is no target "${unknown}". There are: ${Object.keys(TARGETS).join(", ")}.`);

/** A case that hangs blocks this thread, so another one names it and ends the process. */
const watchdog = new Worker(
  `let timer;
  require("node:worker_threads").parentPort.on("message", (given) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require("node:fs").writeSync(1, "a hang: " + JSON.stringify(given) + "\\n");
      process.kill(process.pid, "SIGKILL");
    }, 60_000);
  });`,
  { eval: true, execArgv: [] },
);

type Judge = (given: Case) => Promise<string | undefined>;

/** The first line of what goes wrong with a case. */
const judgeOf =
  (name: string): Judge =>
  async (given) => {
    watchdog.postMessage({ name, ...given });
    try {
      await TARGETS[name]?.check(given);
      return undefined;
    } catch (thrown) {
      return String(thrown).split("\n")[0];
    }
  };

/** The parts of a case that are picked from a list. A shorter text would be a mistake of another kind. */
const CHOICES = ["file", "kind", "output"];

const finds = new Set<string>();

async function report(name: string, given: Case, problem: string, judge: Judge): Promise<void> {
  if (finds.has(`${name} ${problem}`)) return;
  finds.add(`${name} ${problem}`);
  const least = { ...given };
  for (const [key, text] of Object.entries(given)) {
    if (CHOICES.includes(key)) continue;
    least[key] = await shrunk(text, async (shorter) => (await judge({ ...least, [key]: shorter })) === problem);
  }
  console.log(`${name}: ${problem}\n  ${JSON.stringify(least)}`);
}

async function compare(hclfmt: string, cases: readonly Case[]): Promise<void> {
  const judge: Judge = async ({ text }) => {
    watchdog.postMessage({ name: "hclfmt", text });
    return differences(hclfmt, [text as string])[0];
  };
  const texts = cases.map(({ text }) => text as string);
  for (const [index, problem] of differences(hclfmt, texts).entries()) {
    if (problem) await report("hclfmt", cases[index] as Case, problem, judge);
  }
}

/** Each target gets the same time, in turns of this many milliseconds. */
const TURN = 500;
const random = new Random(Number(options.seed));
const counts = new Map(options.target.map((name) => [name, 0]));
console.log(`seed ${options.seed}`);
for (const end = Date.now() + Number(options.minutes) * 60_000; Date.now() < end; ) {
  for (const [name, count] of counts) {
    const judge = judgeOf(name);
    const cases: Case[] = [];
    for (const turnEnd = Date.now() + TURN; Date.now() < turnEnd; ) {
      const given = TARGETS[name]?.make(random) as Case;
      cases.push(given);
      const problem = await judge(given);
      if (problem) await report(name, given, problem, judge);
    }
    counts.set(name, count + cases.length);
    if (name === "native" && options.hclfmt) await compare(resolve(options.hclfmt), cases);
  }
}
await watchdog.terminate();
console.log(`${Array.from(counts, ([name, count]) => `${name} ${count}`).join(", ")}; ${finds.size} finds`);
process.exitCode = finds.size > 0 ? 1 : 0;
