// Puts the built-in rules into the build. In the source, "#pack" reads rules/ from the disk; in a bundle it is JSON.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const READER = "engine/node/read-pack.ts";

/** The rules as JSON. A mistake in one ends the build. */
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
  return JSON.stringify(reader.exports.readPack());
}

const packAs = (expression) => ({
  name: "pack",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#pack$/ }, () => ({ path: "pack", namespace: "pack" }));
    onResolve({ filter: /./, namespace: "pack" }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /./, namespace: "pack" }, () => ({ contents: `export const readPack = () => ${expression};` }));
  },
});

/** The command keeps the rules in a file of their own, so that only an audit reads them. */
export const requirePack = packAs('require("./rules.json")');

/** The library holds them as a string, so that a program's bundler needs no other file. */
export const inlinePack = (json) => packAs(`JSON.parse(${JSON.stringify(json)})`);
