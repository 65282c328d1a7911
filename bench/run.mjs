// npm run bench -- [DIR] [--go PROGRAM] [--trivy PROGRAM] [--against PATH/dist/hclq.cjs] [--runs N] [--only TEXT]...
//
// Times whole processes in turn, round after round, and prints ratios of their medians.
//
// Each file in groups/ is a group of rows, and exports:
// - `commands`: by name, a function from `tools` (below) to a program and its arguments, or to undefined if it cannot run.
//   It is called only if a chosen ratio needs it. The program must print something.
// - `ratios`: pairs of those names, from any group.
// - `files`, if it likes: for some of its commands, a function from `tools` to the file whose size their memory is set against.
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import Table from "cli-table3";
import { generateTree } from "./generate.mjs";
import { isAnswered, median, megabytes, seconds } from "./measure.mjs";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    go: { type: "string" },
    trivy: { type: "string" },
    against: { type: "string" },
    runs: { type: "string", default: "7" },
    only: { type: "string", multiple: true, default: [""] },
  },
});

function fail(message) {
  console.error(message);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "hclq-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
const project = (path) => resolve(import.meta.dirname, "..", path);

/** The path of a generated input. `make` writes it at the first call. */
function input(name, make) {
  const path = join(scratch, name);
  if (!existsSync(path)) make(path);
  return path;
}

/** What a group builds its commands from. `dist` and `hclq` are those of the build that is being measured. */
const toolsFor = (command) => ({
  hclq: (...args) => [process.execPath, command, ...args],
  dist: dirname(command),
  tree: () => (positionals[0] ? given(positionals[0]) : input("tree", generateTree)),
  go: options.go && given(options.go),
  trivy: options.trivy && given(options.trivy),
  input,
  project,
});

async function readGroups() {
  const makers = new Map();
  const ratios = [];
  const files = [];
  for (const file of readdirSync(project("bench/groups")).sort()) {
    const group = await import(`./groups/${file}`);
    for (const [name, make] of Object.entries(group.commands)) {
      if (makers.has(name)) fail(`Two groups have a command named "${name}".`);
      makers.set(name, make);
    }
    ratios.push(...group.ratios);
    files.push(...Object.entries(group.files ?? {}));
  }
  const missing = ratios.flat().find((name) => !makers.has(name));
  if (missing) fail(`No group has a command named "${missing}".`);
  return { makers, ratios, files };
}

if (options.against && !existsSync(given(options.against))) fail(`There is no ${options.against}.`);

const groups = await readGroups();
const chosen = groups.ratios.filter((names) => options.only.some((text) => names.join(" ").includes(text)));
const tools = toolsFor(project("dist/hclq.cjs"));
const commands = new Map([...new Set(chosen.flat())].map((name) => [name, groups.makers.get(name)(tools)]));
const ratios = chosen.filter((names) => names.every((name) => commands.get(name)));
if (ratios.length === 0) fail(`No row that can run has "${options.only.join('" or "')}" in its names.`);

/** The same work for the other build. Undefined if it involves no build, or needs a feature that the other lacks. */
function otherCommand(name) {
  const command = groups.makers.get(name)(toolsFor(given(options.against)));
  if (command.join("\0") === commands.get(name).join("\0")) return undefined;
  if (isAnswered(command)) return command;
  console.log(`The other build cannot run "${name}".`);
  return undefined;
}

const figures = new Map();
for (const name of new Set(ratios.flat())) {
  figures.set(name, { command: commands.get(name), times: [] });
  const other = options.against && otherCommand(name);
  if (!other) continue;
  figures.set(`${name} (other)`, { command: other, times: [] });
  ratios.push([name, `${name} (other)`]);
}

/** A command that fails has no figures, and does not cost the others theirs. */
function timeOf(command) {
  try {
    return seconds(command);
  } catch (thrown) {
    console.error(thrown.message);
    process.exitCode = 1;
    return Number.NaN;
  }
}

// The run for memory comes first, and so warms the file cache.
for (const figure of figures.values()) figure.memory = await megabytes(figure.command);
for (let round = 0; round < Number(options.runs); round++) {
  for (const name of commands.keys()) {
    // The two builds take turns, so that a busy moment slows both alike.
    const rivals = [figures.get(name), figures.get(`${name} (other)`)].filter(Boolean);
    // A short command runs until it has had a second, as one run of it says little.
    for (let spent = 0; rivals.length > 0 && spent < 1; spent += rivals[0].times.at(-1))
      for (const { command, times } of rivals) times.push(timeOf(command));
  }
}

function print(head, rows) {
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  table.push(...rows);
  console.log(table.toString());
}

const shown = (number, digits) => (Number.isFinite(number) ? number.toFixed(digits) : "");
const ratio = (a, b, read) => shown(read(figures.get(a)) / read(figures.get(b)), 2);

console.log(
  `Node.js ${process.version}, ${availableParallelism()} cores (${cpus()[0]?.model}), medians over ${options.runs} rounds`,
);
print(
  ["work", "seconds", "fastest", "slowest", "peak MB"],
  [...figures].map(([name, { times, memory }]) => [
    name,
    ...[median(times), Math.min(...times), Math.max(...times)].map((time) => shown(time, 3)),
    shown(memory, 0),
  ]),
);
print(
  ["ratio", "time", "memory"],
  ratios.map(([a, b]) => [
    `${a} / ${b}`,
    ratio(a, b, ({ times }) => median(times)),
    ratio(a, b, ({ memory }) => memory),
  ]),
);

const sized = groups.files.filter(([name]) => figures.has(name));
if (sized.length > 0) {
  print(
    ["work", "memory / size of its file"],
    sized.map(([name, fileOf]) => [name, shown((figures.get(name).memory * 1e6) / statSync(fileOf(tools)).size, 1)]),
  );
}
