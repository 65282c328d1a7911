// Puts a part of a bundle into one function, which runs at the first call into that part.
//
// At every start V8 reads a record of each top-level function from the code cache, and makes a closure for it. The
// functions inside one that has not run cost neither.
import { readFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { build } from "esbuild";

/** A function declaration, an arrow function, or `once(…)`. */
const EXPORTED_FUNCTION = /^export (?:(?:async )?function\*? (\w+)|const (\w+)(?:: \w+)? = (?:\(|once\())/gm;

const functionsOf = (path) =>
  Array.from(readFileSync(path, "utf8").matchAll(EXPORTED_FUNCTION), ([, declared, assigned]) => declared ?? assigned);

/** Calls `redirect` for each import of one of some modules. It gives what `onResolve` takes. */
const onImportOf = (modules, redirect) => ({
  name: "late-imports",
  setup({ onResolve }) {
    onResolve({ filter: /^\..*\.js$/ }, ({ path, importer, resolveDir }) => {
      const ownPath = (absolute) => relative(".", absolute).replaceAll("\\", "/");
      const index = modules.indexOf(ownPath(resolve(resolveDir, path)).replace(/\.js$/, ".ts"));
      return index < 0 ? undefined : redirect(index, ownPath(importer));
    });
  },
});

/** The modules that the entry reaches without going through a late one. */
async function earlyModules(options, entry, late) {
  const plugins = [onImportOf(late, () => ({ external: true })), ...options.plugins];
  const { metafile } = await build({ ...options, entryPoints: [entry], plugins });
  return new Set(Object.keys(metafile.inputs));
}

/** The two entries, and in the place of each late module one whose functions pass their calls on. */
function madeUpModules(entry, late) {
  const names = (index) => functionsOf(late[index]).map((name) => [name, `${name}${index}`]);
  const texts = new Map([["early", `import * as entry from "./${entry}"; bundle = entry;`]]);
  let lateEntry = `import "made-up:early";`;
  for (const [index, path] of late.entries()) {
    lateEntry += `export { ${names(index).map(([name, alias]) => `${name} as ${alias}`)} } from "./${path}";`;
    const passing = ([name, alias]) =>
      `export function ${name}(...args) { return lateCode().${alias}.apply(this, args); }`;
    texts.set(String(index), names(index).map(passing).join(""));
  }
  texts.set("late", lateEntry);
  return {
    name: "made-up",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^made-up:/ }, ({ path }) => ({ path: path.slice("made-up:".length), namespace: "made-up" }));
      onLoad({ filter: /./, namespace: "made-up" }, ({ path }) => ({ contents: texts.get(path), resolveDir: "." }));
    },
  };
}

/** An ES module as the body of a function. It returns a function that gives the exports. */
function asFunctionBody(text) {
  const source = (path) => (path.includes("chunk") ? "earlyCode()" : `require(${path})`);
  const imported = (list) => list.replaceAll(/\s+as\s+/g, ":");
  const exported = (list) => list.replaceAll(/([\w$]+)\s+as\s+([\w$]+)/g, "$2:$1");
  return text
    .replaceAll(
      /\bimport\s*\{([\w$\s,]*)\}\s*from\s*("[^"]+");/g,
      (_, list, path) => `const{${imported(list)}}=${source(path)};`,
    )
    .replace(/\bexport\s*\{([\w$\s,]*)\};\s*$/, (_, list) => `return()=>({${exported(list)}});`);
}

/**
 * Gives statements that leave the entry's exports in `bundle`.
 * @param late Modules of which the others import only functions. What only they import is late too.
 */
export async function buildWithLateCode(given, entry, late) {
  const options = { ...given, format: "esm", outdir: "dist", write: false, metafile: true };
  const early = await earlyModules(options, entry, late);
  const standIn = (index, importer) =>
    early.has(importer) ? { path: String(index), namespace: "made-up" } : undefined;
  const { outputFiles } = await build({
    ...options,
    entryPoints: { early: "made-up:early", late: "made-up:late" },
    // The late entry imports the early one, so all the early code goes into one shared chunk.
    splitting: true,
    chunkNames: "chunk",
    logOverride: { "import-is-undefined": "error" },
    plugins: [madeUpModules(entry, late), onImportOf(late, standIn), ...options.plugins],
  });
  const bodyOf = (name) => asFunctionBody(outputFiles.find(({ path }) => path.endsWith(name)).text);
  return `let bundle, loaded;
    function loadLateCode() { ${bodyOf("late.js")} }
    const lateCode = () => (loaded ??= loadLateCode()());
    const earlyCode = (function () { ${bodyOf("chunk.js")} })();`;
}
