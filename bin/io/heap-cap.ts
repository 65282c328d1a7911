/** The MiB that `--max-old-space-size` allows, if that flag of Node.js was given. */
export function givenHeapCap(): number | undefined {
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  if (!options.includes("space")) return undefined;
  const given = [...options.matchAll(/--max[-_]old[-_]space[-_]size=([1-9]\d*)/g)].at(-1)?.[1];
  return given === undefined ? undefined : Number(given);
}
