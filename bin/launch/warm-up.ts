// The last step of the build. The cache holds only the functions that have run, so it runs what most calls need.
// With the argument "audit" it makes the cache of that command.
import { writeFileSync } from "node:fs";
import { CACHE, load } from "./load.js";

const QUERIES = [
  ["resource", "infra"],
  ["-r", "terraform/backend:s3{region = 'eu-west-1'}/bucket", "infra"],
  ["-o", "paths", "resource", "infra"],
  ["-e", "-o", "json", "resource{ami} | {@address, @value}", "infra"],
];

const AUDITS = [
  ["audit", "--fail-on", "never", "infra"],
  ["audit", "--fail-on", "never", "-o", "json", "deployments/files"],
];

async function warmUp(): Promise<void> {
  const { command, script } = load();
  const nowhere = { write: (): void => {}, columns: (): undefined => undefined };
  const directory = `${__dirname}/../examples`;
  const machine = { ...command.thisProcess(), directory, environment: {}, stdout: nowhere };
  for (const words of process.argv[2] === "audit" ? AUDITS : QUERIES)
    process.exitCode ||= await command.main(words, machine);
  writeFileSync(CACHE, script.createCachedData());
}

warmUp();
