import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node20.19", logLevel: "warning" };

await build({ ...common, entryPoints: ["index.ts"], outfile: "dist/index.js", format: "esm", packages: "external" });
