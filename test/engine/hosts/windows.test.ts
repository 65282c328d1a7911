// A repository on a Windows drive or share, through a host that knows only the paths of `path.win32`.
import { win32 } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { memoryHost, query, queryFiles } from "../../../browser.js";

const FILES = {
  ".git/HEAD": "",
  "live/main.tf": `variable "size" {}
variable "zone" {}
resource "server" "web" {
  name = "base"
  size = var.size
  zone = var.zone
  slash = file("\${path.module}/data/note.txt")
  backslash = file("data\\\\note.txt")
  whole = abspath("data\\\\note.txt")
  set = fileset("data", "*.txt")
  secret = file("..\\\\..\\\\secret.txt")
}
module "db" {
  source = "../modules/db"
  size   = var.size
}
`,
  "live/override.tf": 'resource "server" "web" { name = "overridden" }',
  "live/terraform.tfvars": "size = 3",
  "live/data/note.txt": "note",
  "vars/prod.tfvars": 'zone = "eu"',
  "modules/db/main.tf": 'variable "size" {}\nresource "disk" "data" { size = var.size * 10 }',
  "../secret.txt": "secret",
};

/** As on Windows, letter case does not count. It refuses any path that is not absolute and in the system's form. */
function windowsHost(directory) {
  const files = Object.entries(FILES).map(([name, text]) => ({ path: win32.join(directory, name), text }));
  const strays = [];
  function under(path) {
    if (path !== win32.resolve(directory, path) && `${path}\\` !== win32.parse(path).root) strays.push(path);
    const start = path.toLowerCase().replace(/\\$/, "");
    return files.filter((file) => `${file.path}\\`.toLowerCase().startsWith(`${start}\\`));
  }
  function kind(path) {
    const [first] = under(path);
    if (!first) return undefined;
    return first.path.length === path.length ? "file" : "directory";
  }
  function list(path) {
    const names = new Set(under(path).map((file) => win32.relative(path, file.path).split("\\")[0]));
    return [...names].map((name) => ({ name, kind: kind(win32.join(path, name)) }));
  }
  const read = (path) => under(path)[0].text;
  const realPath = (path) => under(path)[0].path.slice(0, path.length);
  return { directory, strays, read, list, kind, realPath };
}

function answers(host, paths, source, options = {}) {
  const { results, diagnostics } = queryFiles(paths, source, { host, effective: true, ...options });
  assert.equal(host.strays, []);
  return [...results.map(({ file, data }) => [file, data]), ...diagnostics.map(({ code }) => code)];
}

for (const [directory, slashed] of [
  ["C:\\work\\repo", "C:/work/repo"],
  ["\\\\server\\share\\work\\repo", "//server/share/work/repo"],
]) {
  const host = windowsHost(directory);

  test(`in ${directory}, a file finds its module's overrides by any spelling of its path`, () => {
    for (const [path, file] of [
      ["live", "live/override.tf"],
      [".\\live\\", "live/override.tf"],
      ["live\\main.tf", "live/override.tf"],
      ["live\\\\MAIN.TF", "live/override.tf"],
      ["modules\\..\\live\\main.tf", "modules/../live/override.tf"],
      [`${directory}\\live\\main.tf`, `${slashed}/live/override.tf`],
      ["\\work\\repo\\live", `${slashed}/live/override.tf`],
    ])
      assert.equal(answers(host, path, "resource/name"), [[file, "overridden"]], path);
  });

  test(`in ${directory}, variable files are found`, () => {
    const found = answers(host, "live\\main.tf", "resource | [size, zone]", { varFiles: ["vars\\prod.tfvars"] });
    assert.equal(found, [["live/main.tf", [3, "eu"]]]);
  });

  test(`in ${directory}, a called module is no root`, () => {
    for (const paths of [["."], [directory], ["live", `${directory}\\live`]]) {
      const found = answers(host, paths, "resource.disk/size", { modules: true });
      assert.equal(
        found.map(([, size]) => size),
        [30],
      );
    }
  });

  test(`in ${directory}, file functions read inside the root alone`, () => {
    const found = answers(host, "live", "resource | [slash, backslash, whole, set]");
    assert.equal(found, [["live/main.tf", ["note", "note", `${slashed}/live/data/note.txt`, ["note.txt"]]]]);
    assert.equal(answers(host, "live", "resource/secret/@known"), [["live/main.tf", false], "path-outside-the-root"]);
    const root = win32.dirname(directory);
    assert.equal(answers(host, "live", "resource/secret", { root }), [["live/main.tf", "secret"]]);
  });

  test(`in ${directory}, exclude takes backslashes`, () => {
    for (const glob of ["modules\\db", ".\\modules\\", `${directory}\\modules`])
      assert.equal(answers(host, ".", "resource/@name", { exclude: [glob] }), [["live/main.tf", "web"]], glob);
  });

  test(`in ${directory}, a text reads files beside its name`, () => {
    const options = { host, file: "live\\other.tf", root: directory, resolve: true };
    assert.is(query('locals { a = file("data/note.txt") }', "locals/a", options).results[0].data, "note");
  });
}

test("a drive may be named in lower case, without its slash, or behind \\\\?\\", () => {
  const host = windowsHost("C:\\work\\repo");
  for (const path of ["c:\\work\\repo\\live", "\\\\?\\C:\\work\\repo\\live"])
    assert.equal(answers(host, path, "resource/name"), [["C:/work/repo/live/override.tf", "overridden"]]);
  assert.equal(answers(host, "C:live", "resource/name"), [["live/override.tf", "overridden"]]);
});

test("a module may lie at the top of another drive", () => {
  const host = memoryHost(
    { "D:\\main.tf": "locals { a = local.b }", "D:\\b.tf": "locals { b = 2 }" },
    { directory: "C:\\work" },
  );
  for (const path of ["D:\\", "D:\\main.tf"]) {
    const [{ file, data }] = queryFiles(path, "locals/a", { host, effective: true }).results;
    assert.equal([file, data], ["D:/main.tf", 2]);
  }
});

test("elsewhere a backslash is part of a name", () => {
  const host = memoryHost({ "a\\b.hcl": "x = 1" });
  assert.is(queryFiles(".", "x", { host }).results[0].file, "a\\b.hcl");
});

test.run();
