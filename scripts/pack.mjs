// Puts the built-in rules into the build. In the source, "#pack" reads rules/ from the disk; in a bundle it is JSON.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const READER = "engine/node/read-pack.ts";

/** The rules as JSON, and their parsed queries. A mistake in a rule ends the build. */
export async function digestPack() {
  const url = pathToFileURL(READER).href;
  const { outputFiles } = await build({
    entryPoints: [READER],
    bundle: true,
    platform: "node",
    format: "cjs",
    packages: "external",
    define: { "import.meta.url": JSON.stringify(url) },
    write: false,
  });
  const reader = {};
  new Function("module", "require", outputFiles[0].text)(reader, createRequire(url));
  const { readPack, storedQueries } = reader.exports;
  const data = readPack();
  return { json: JSON.stringify(data), queries: storedQueries(data) };
}

/** The command keeps the rules in files of their own, so that only an audit reads them. */
export function writePack({ json, queries }) {
  writeFileSync("dist/rules.json", json);
  const lines = queries.map(([text, stored]) => `\n${JSON.stringify(text)}\t${stored}`);
  writeFileSync("dist/rule-queries.txt", `${lines.join("")}\n`);
}

const packAs = (contents) => ({
  name: "pack",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#pack$/ }, () => ({ path: "pack", namespace: "pack" }));
    onLoad({ filter: /./, namespace: "pack" }, () => ({ contents, resolveDir: "." }));
  },
});

export const packFromFiles = packAs('export * from "./bin/launch/pack.ts";');

/** The library holds the rules as a string, so that a program's bundler needs no other file. */
export const inlinePack = ({ json }) =>
  packAs(`export const readPack = () => JSON.parse(${JSON.stringify(json)});
export const storedQuery = () => undefined;`);
