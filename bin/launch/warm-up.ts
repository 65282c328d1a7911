// The last step of the build. The cache holds only the functions that have run, so it runs what most calls need.
import { writeFileSync } from "node:fs";
import { CACHE, load } from "./load.js";

const CALLS = [
  ["resource"],
  ["-r", "terraform/backend:s3{region = 'eu-west-1'}/bucket"],
  ["-o", "paths", "resource"],
  ["-e", "-o", "json", "resource{ami} | {@address, @value}"],
];

async function warmUp(): Promise<void> {
  const { command, script } = load();
  const nowhere = { write: (): void => {}, columns: (): undefined => undefined };
  const machine = { ...command.thisProcess(), environment: {}, stdout: nowhere };
  for (const words of CALLS)
    process.exitCode ||= await command.main([...words, `${__dirname}/../examples/infra`], machine);
  writeFileSync(CACHE, script.createCachedData());
}

warmUp();
