// Builds dist/: the library, the command's bundle, its launchers and its code cache.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

const launcher = (name, options) =>
  build({ ...common, entryPoints: [`bin/launch/${name}.ts`], outfile: `dist/${name}.cjs`, format: "cjs", ...options });

/** The bundle is handed its `require`, which spares it the loading of `node:module`. */
const ownRequire = {
  name: "own-require",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:)?module$/ }, () => ({ path: "module", namespace: "own-require" }));
    onLoad({ filter: /./, namespace: "own-require" }, () => ({
      contents: "export const createRequire = () => require;",
    }));
  },
};

/** One function expression in ASCII, as `bin/launch/load.ts` reads it. */
async function command() {
  const { outputFiles } = await launcher("command", {
    format: "iife",
    globalName: "command",
    external: ["yargs"],
    plugins: [ownRequire],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "filename" },
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: "none",
    banner: { js: '(function (require, filename) { "use strict";' },
    footer: { js: "return command; })" },
    write: false,
  });
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync("dist/command.cjs", outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped));
}

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...common, entryPoints: ["index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" }),
  launcher("hclq", { banner: { js: "#!/usr/bin/env node" } }),
  launcher("worker"),
  launcher("warm-up"),
]);
await command();
chmodSync("dist/hclq.cjs", 0o755);
execFileSync(process.execPath, ["dist/warm-up.cjs"], { stdio: "inherit" });
rmSync("dist/warm-up.cjs");
