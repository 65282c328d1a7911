// The last step of the build. The cache holds only the functions that have run, so it runs what most calls need.
// Its argument names the start whose cache it makes.
import { writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { cacheOf, load } from "./load.js";
import type { Start } from "./starts.js";

const QUERIES = [
  ["resource", "infra"],
  ["-r", "terraform/backend:s3{region = 'eu-west-1'}/bucket", "infra"],
  ["-o", "paths", "resource", "infra"],
  ["-r", "region", "infra/prod.tfvars"],
];

const EFFECTIVE = [...QUERIES, ["-e", "-o", "json", "resource{ami} | {@address, @value}", "infra"]];

const AUDITS = [
  ["audit", "--fail-on", "never", "infra"],
  ["audit", "--fail-on", "never", "-o", "json", "deployments/files"],
];

const CALLS: Record<Start, string[][]> = { query: QUERIES, effective: EFFECTIVE, command: EFFECTIVE, audit: AUDITS };

async function warmUp(start: Start): Promise<void> {
  const { bundle, script } = load(start);
  const nowhere = { write: (): void => {}, columns: (): undefined => undefined };
  const directory = `${__dirname}/../examples`;
  const machine = { ...bundle.thisProcess(), directory, environment: {}, stdout: nowhere };
  // The cache would note the functions that became machine code here, and V8 would compile those at every start.
  setFlagsFromString("--no-sparkplug");
  for (const words of CALLS[start]) process.exitCode ||= await bundle.main(words, machine);
  setFlagsFromString("--sparkplug");
  writeFileSync(cacheOf(start), script.createCachedData());
}

warmUp(process.argv[2] as Start);
