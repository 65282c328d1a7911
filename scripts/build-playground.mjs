// Builds dist/playground.html: one file that holds the page, its style, CodeMirror and the built `hclq/browser`.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { noticesFor } from "./late-packages.mjs";

/** Gives the text of the bundle, and the paths of the files that went into it. */
async function bundle(entry, define = {}) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`playground/${entry}`],
    bundle: true,
    platform: "browser",
    target: "es2023",
    // Without the paths of playground/tsconfig.json, `hclq/browser` is what the package exports.
    tsconfig: "tsconfig.json",
    define,
    minify: true,
    legalComments: "none",
    logLevel: "warning",
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const worker = await bundle("worker.ts");
const main = await bundle("main.ts", { WORKER_SOURCE: JSON.stringify(worker.text) });
const style = await bundle("style.css");

// esbuild escapes `</script`. After `<!--`, a browser could miss the real end of the script too.
const script = main.text.replaceAll("<!--", "\\x3c!--");

// Only this script may run, and the page can reach no server.
const hash = createHash("sha256").update(script).digest("base64");
const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;

const licences = [readFileSync("LICENSE", "utf8"), readFileSync("dist/LICENSES.txt", "utf8"), noticesFor(main.inputs)];
const head = `<meta http-equiv="Content-Security-Policy" content="${policy}">\n<style>${style.text}</style>`;
const foot = `<script>${script}</script>\n<!--\n${licences.join("\n").replace(/--!?>/g, "- ->")}\n-->`;

const parts = [head, foot];
const page = readFileSync("playground/page.html", "utf8").replace(/<!-- The build puts .*? -->/g, () => parts.shift());
writeFileSync("dist/playground.html", page);
