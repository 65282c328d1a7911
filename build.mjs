// Builds dist/: the library, the command's bundles with their launchers and code caches, and the packages that load late.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildWithLateCode } from "./scripts/late-code.mjs";
import { buildLatePackages, importPackageList, requireCopies, writeLicences } from "./scripts/late-packages.mjs";
import { digestPack, inlinePack, packFromFiles, writePack } from "./scripts/pack.mjs";

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

const launcher = (name, options) =>
  build({ ...common, entryPoints: [`bin/launch/${name}.ts`], outfile: `dist/${name}.cjs`, format: "cjs", ...options });

const bundling = (external) => ({
  ...common,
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
  write: false,
  metafile: true,
});

/** V8 keeps a text in ASCII in half the memory, and reads it sooner. */
const inAscii = (code) =>
  code.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** Writes one function expression in ASCII, as `bin/launch/load.ts` reads it. The code leaves its exports in `bundle`. */
function writeBundle(name, code) {
  const text = `(function (require, filename) { "use strict";\n${code}\nreturn bundle; })`;
  writeFileSync(`dist/${name}.cjs`, inAscii(text));
}

/** Gives the paths of the files that went into it. */
async function buildCommand() {
  const entry = { entryPoints: ["bin/launch/command.ts"], format: "iife", globalName: "bundle" };
  const { outputFiles, metafile } = await build({ ...bundling(["yargs"]), ...entry });
  writeBundle("command", outputFiles[0].text);
  return Object.keys(metafile.inputs);
}

/** What a query without transforms seldom calls. */
const LATE_IN_QUERIES = [
  "bin/threads/pool.ts",
  "query/functions/decode-template.ts",
  "query/joins/targets.ts",
  "query/language/jq.ts",
  "query/match/join-steps.ts",
  "query/stages/jsonpath/grammar.ts",
  "query/stages/jsonpath/matches.ts",
  "src/decode/spec-file.ts",
  "src/functions/rsa.ts",
  "transforms/include.ts",
  "transforms/overlay/apply.ts",
  "workspace/dialects/nomad/functions.ts",
  "workspace/dialects/nomad/names.ts",
  "workspace/dialects/packer/names.ts",
  "workspace/dialects/terraform/overrides.ts",
  "workspace/dialects/terraform/providers/table.ts",
  "workspace/dialects/terraform/resources.ts",
  "workspace/dialects/terraform/test-variables.ts",
  "workspace/dialects/terraform/workspace-name.ts",
  "workspace/dialects/terragrunt/unit.ts",
  "workspace/module-tree.ts",
];

async function buildQuery() {
  // `bin/launch/query.ts` leaves `-E` to the whole command, so this bundle never imports the code for it.
  const options = bundling(["*/engine/deployments/open.js"]);
  writeBundle("query", await buildWithLateCode(options, "bin/launch/query.ts", LATE_IN_QUERIES));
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
writeFileSync("dist/core.js", inAscii(readFileSync("dist/core.js", "utf8")));
writePack(pack);
const [inCommand] = await Promise.all([buildCommand(), buildQuery()]);
writeLicences([...inCopies, ...inCommand]);
chmodSync("dist/hclq.cjs", 0o755);
for (const start of ["query", "effective", "command", "audit"])
  execFileSync(process.execPath, ["dist/warm-up.cjs", start], { stdio: "inherit" });
rmSync("dist/warm-up.cjs");
