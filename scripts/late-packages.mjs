// Builds the packages of src/base/packages.cjs, each into one file of dist/packages/.
//
// The copies are made from the packages' builds for browsers. Their builds for Node.js require its own modules,
// which fails in a program that is bundled as an ES module. One file also loads faster than many.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const LIST = "src/base/packages.cjs";

/** For a package, the modules that need Node.js and that no part of it which hclq calls uses. They are left empty. */
const LEFT_OUT = new Map([
  ["cli-table3", ["@colors/colors/safe"]],
  ["dotenv", ["fs", "os", "path", "url"]],
]);

const copyOf = (name) => `packages/${name.replace(/\W+/g, "-").replace(/^-/, "")}.cjs`;

/** Makes the list require the copies, and leaves them out of the bundle that holds the list. */
export const requireCopies = {
  name: "require-copies",
  setup({ onResolve }) {
    onResolve({ filter: /^[^.]/ }, ({ path, importer }) => {
      if (!importer.endsWith("packages.cjs")) return undefined;
      return { path: `./${copyOf(path)}`, external: true };
    });
  },
};

/** An ES module has no `require`, so it imports the list as a file of its own. */
export const importPackageList = {
  name: "import-package-list",
  setup({ onResolve }) {
    onResolve({ filter: /\/packages\.cjs$/ }, () => ({ path: "./packages.cjs", external: true }));
  },
};

const leaveOut = (modules) => ({
  name: "leave-out",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[^.]/ }, ({ path }) =>
      modules.includes(path) ? { path, namespace: "left-out" } : undefined,
    );
    onLoad({ filter: /./, namespace: "left-out" }, () => ({ contents: "" }));
  },
});

const portable = { bundle: true, format: "cjs", platform: "browser", target: "es2023", logLevel: "warning" };

/** Gives the paths of the files that went into the copy. */
async function buildCopy(name) {
  const { metafile } = await build({
    ...portable,
    stdin: { contents: `module.exports = require(${JSON.stringify(name)});`, resolveDir: "." },
    outfile: `dist/${copyOf(name)}`,
    plugins: [leaveOut(LEFT_OUT.get(name) ?? [])],
    // Webpack offers AMD, and a package that took the offer would export nothing.
    define: { define: "undefined" },
    minifyWhitespace: true,
    legalComments: "none",
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

/** The version and the licence of the package in a directory. */
function noticeOf(directory) {
  const { name, version, license } = JSON.parse(readFileSync(`${directory}/package.json`, "utf8"));
  const files = readdirSync(directory).filter((file) => /^licen[cs]e/i.test(file));
  const texts = files.map((file) => readFileSync(`${directory}/${file}`, "utf8").trim());
  return [`== ${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** The notices that the licences ask for, for each package that has a file among the paths. */
export function noticesFor(paths) {
  const directories = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(directories)].sort().map(noticeOf).join("\n\n");
}

export function writeLicences(paths) {
  writeFileSync("dist/LICENSES.txt", `dist/ holds copies of these packages.\n\n${noticesFor(paths)}\n`);
}

/** Gives the paths of the files that went into the copies. */
export async function buildLatePackages() {
  const list = { ...portable, entryPoints: [LIST], outfile: "dist/packages.cjs" };
  await build({ ...list, plugins: [requireCopies] });
  const { metafile } = await build({ ...list, packages: "external", metafile: true, write: false });
  const required = metafile.inputs[LIST].imports.filter(({ external }) => external);
  const names = new Set(required.map(({ path }) => path));
  return (await Promise.all([...names].map(buildCopy))).flat();
}
