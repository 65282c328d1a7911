// The last step of the build. The cache holds only the functions that have run, so it runs what most calls need.
import { writeFileSync } from "node:fs";
import { AUDIT_CACHE, CACHE, load } from "./load.js";

const CALLS = [
  ["resource"],
  ["-r", "terraform/backend:s3{region = 'eu-west-1'}/bucket"],
  ["-o", "paths", "resource"],
  ["-e", "-o", "json", "resource{ami} | {@address, @value}"],
];

const AUDITS = [
  ["audit", "--fail-on", "never", "--only", "*", "infra"],
  ["audit", "--fail-on", "never", "-o", "json", "deployments/files"],
];

async function warmUp(): Promise<void> {
  const { command, script } = load();
  const nowhere = { write: (): void => {}, columns: (): undefined => undefined };
  const machine = { ...command.thisProcess(), environment: {}, stdout: nowhere };
  for (const words of CALLS)
    process.exitCode ||= await command.main([...words, `${__dirname}/../examples/infra`], machine);
  writeFileSync(CACHE, script.createCachedData());
  const inExamples = { ...machine, directory: `${__dirname}/../examples`, stderr: nowhere };
  for (const words of AUDITS) process.exitCode ||= await command.main(words, inExamples);
  writeFileSync(AUDIT_CACHE, script.createCachedData());
}

warmUp();
