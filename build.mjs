import { chmodSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

await Promise.all([
  build({ ...common, entryPoints: ["index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" }),
  build({
    ...common,
    entryPoints: ["bin/hclq.ts"],
    outfile: "dist/hclq.cjs",
    format: "cjs",
    external: ["yargs"],
    define: { "import.meta.url": "__filename" },
    banner: { js: "#!/usr/bin/env node" },
  }),
]);
chmodSync("dist/hclq.cjs", 0o755);
