// Runs every *.test.ts below this folder, or those whose path holds one of the arguments.
import { readdirSync } from "node:fs";

const filters = process.argv.slice(2);
const files = readdirSync(import.meta.dirname, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".test.ts"))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();

// uvu reads these globals when it loads: suites queue up, a file at a time, until `exec`.
globalThis.UVU_DEFER = 1;
const { exec } = await import("uvu");
for (const [index, file] of files.entries()) {
  globalThis.UVU_INDEX = index;
  globalThis.UVU_QUEUE.push([file]);
  await import(new URL(file, import.meta.url).href);
}

// uvu gives its totals only as text.
const write = process.stdout.write.bind(process.stdout);
const totals = { Total: 0, Passed: 0 };
process.stdout.write = (text, ...rest) => {
  const [, name, count] = /(Total|Passed): +(\d+)/.exec(String(text)) ?? [];
  if (name) totals[name] = Number(count);
  return write(text, ...rest);
};
await exec(false);
const failed = totals.Total - totals.Passed;
write(`${totals.Passed} passed, ${failed} failed\n`);
process.exitCode = failed > 0 || totals.Total === 0 ? 1 : 0;
