// Builds dist/: the library, the command's bundles with their launchers and code caches, and the packages that load late.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildLatePackages, importPackageList, requireCopies, writeLicences } from "./scripts/late-packages.mjs";
import { digestPack, inlinePack, packFromFiles, writePack } from "./scripts/pack.mjs";

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

const launcher = (name, options) =>
  build({ ...common, entryPoints: [`bin/launch/${name}.ts`], outfile: `dist/${name}.cjs`, format: "cjs", ...options });

/** One function expression in ASCII, as `bin/launch/load.ts` reads it. Gives the paths of the files that went into it. */
async function bundle(name, external) {
  const { outputFiles, metafile } = await launcher(name, {
    format: "iife",
    globalName: "command",
    external,
    plugins: [requireCopies, packFromFiles, ownRequire, requireOnce],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "filename" },
    minifyWhitespace: true,
    // Short names save a part of every start. A stack trace or a profile needs the real ones.
    minifyIdentifiers: !process.env.HCLQ_DEBUG,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: '(function (require, filename) { "use strict";' },
    footer: { js: "return command; })" },
    write: false,
    metafile: true,
  });
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(`dist/${name}.cjs`, outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
  return Object.keys(metafile.inputs);
}

/** The command's bundle is handed its `require`, which spares `yargs-parser` the loading of `node:module`. */
const ownRequire = {
  name: "own-require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?module$/ }, () => ({ path: "module", namespace: "own-require" }));
    onLoad({ filter: /./, namespace: "own-require" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

/**
 * For each file that imports a CommonJS module, esbuild copies all of the module's properties at start-up. Through an ES
 * module that requires it, there is no copy.
 */
const requireOnce = {
  name: "require-once",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^parsimmon$|\/packages\.cjs$/ }, ({ path, kind }) => {
      if (kind !== "import-statement") return undefined;
      return { path: path === "parsimmon" ? path : "./src/base/packages.cjs", namespace: "require-once" };
    });
    onLoad({ filter: /./, namespace: "require-once" }, ({ path }) => ({
      contents: `export default require(${JSON.stringify(path)});`,
      resolveDir: ".",
    }));
  },
};

const library = (pack) =>
  build({
    ...common,
    entryPoints: ["index.ts", "browser.ts"],
    // The two entries share one copy of the code, so a value from one is a value to the other.
    splitting: true,
    chunkNames: "core",
    outdir: "dist",
    format: "esm",
    legalComments: "none",
    plugins: [importPackageList, inlinePack(pack), requireOnce],
  });

const pack = await digestPack();
rmSync("dist", { recursive: true, force: true });
const [inCopies] = await Promise.all([
  buildLatePackages(),
  library(pack),
  launcher("hclq", { banner: { js: "#!/usr/bin/env node" } }),
  launcher("worker"),
  launcher("warm-up"),
]);
writePack(pack);
// `bin/launch/query.ts` leaves `-E` to the whole command, so the query bundle never imports the code for it.
const [inCommand] = await Promise.all([
  bundle("command", ["yargs"]),
  bundle("query", ["*/engine/deployments/open.js"]),
]);
writeLicences([...inCopies, ...inCommand]);
chmodSync("dist/hclq.cjs", 0o755);
for (const start of ["query", "effective", "command", "audit"])
  execFileSync(process.execPath, ["dist/warm-up.cjs", start], { stdio: "inherit" });
rmSync("dist/warm-up.cjs");
