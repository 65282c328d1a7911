// Files beside the configuration. The root `other` is in each case, to show that it is left alone.
import { test } from "uvu";
import { block, call, link, pullRequest, x } from "./repository.js";

const app = (text, files = {}) => ({ "app/main.tf": text, "other/main.tf": x("a"), ...files });
const sized = `variable "size" { default = 0 }\n${x("a", "v = var.size")}`;
const besideModule = (path) => `app ? ${path} changed in the folder of one of its modules`;
const named = (path) => `app ? ${path} changed, which one of its arguments names`;

pullRequest(
  "a file that is read changes",
  app(x("a", 'v = file("t.txt")'), { "app/t.txt": "1" }),
  { "app/t.txt": "2" },
  ['app ~ x.a, v "1" => "2"'],
);
pullRequest(
  "the same outside the module's folder",
  app(x("a", 'v = file("../t.txt")'), { "t.txt": "1" }),
  { "t.txt": "2" },
  ['app ~ x.a, v "1" => "2"'],
);
pullRequest(
  "the same by a path from a variable file",
  app(`variable "p" {}\n${x("a", "v = file(var.p)")}`, { "app/terraform.tfvars": 'p = "../t.txt"\n', "t.txt": "1" }),
  { "t.txt": "2" },
  ['app ~ x.a, v "1" => "2"'],
);
pullRequest("the same where it decides count", app(x("a", 'count = file("../n")'), { n: "0" }), { n: "1" }, [
  "app + x.a[0]",
]);
pullRequest(
  "a comment in data that is read changes",
  app(x("a", 'v = yamldecode(file("d.yaml")).v'), { "app/d.yaml": "v: 1\n" }),
  { "app/d.yaml": "v: 1 # one\n" },
  [],
);
pullRequest(
  "a template with an unknown variable changes",
  app(x("p") + x("a", 'v = templatefile("../t", { id = x.p.id })'), { t: "a ${id}" }),
  { t: "b ${id}" },
  ['app ~ x.a, v "a ${x.p.id}" => "b ${x.p.id}"'],
);
pullRequest(
  "a template with unknown variables as a whole changes",
  app(x("p") + x("a", 'v = templatefile("../t", x.p.all)'), { t: "a ${id}" }),
  { t: "b ${id}" },
  ['app ~ x.a, v "a ${x.p.all.id}" => "b ${x.p.all.id}"'],
);
pullRequest(
  "a file that is read in a loop over an unknown list changes",
  app(x("p") + x("a", 'v = [for p in x.p.all : file("../t")]'), { t: "1" }),
  { t: "2" },
  ['app ~ x.a, v "${[for p in x.p.all : \\"1\\"]}" => "${[for p in x.p.all : \\"2\\"]}"'],
);
pullRequest(
  "a file appears under fileset",
  app(x("a", 'for_each = fileset("../site", "**")'), { "site/a": "" }),
  { "site/sub/b": "" },
  ['app + x.a["sub/b"]'],
);
pullRequest(
  "the folder of fileset goes",
  app(x("a", 'for_each = fileset("../site", "*")'), { "site/a": "" }),
  { site: null },
  ['app - x.a["a"]'],
);
pullRequest(
  "a file that fileexists asks for goes",
  app(x("a", 'v = fileexists("../flag")'), { flag: "" }),
  { flag: null },
  ["app ~ x.a, v true => false"],
);

pullRequest(
  "a file of a module is read by another root",
  app(x("a", 'v = length(file("../other/main.tf")) > 30')),
  { "other/main.tf": `# A long note.\n${x("a")}` },
  ["app ~ x.a, v false => true"],
);
pullRequest(
  "a file that is read names the folder of another root",
  app(x("a", 'v = yamldecode(file("d.yaml")).source'), { "app/d.yaml": "source: ../other\n" }),
  { "other/main.tf": `# note\n${x("a")}` },
  [named("other/main.tf")],
);

pullRequest("a root comes", app(x("a")), { "new/main.tf": x("b") }, ["new added", "new + x.b"]);
pullRequest("a root is renamed", app(x("a")), { app: null, "web/main.tf": x("a") }, [
  "app removed",
  "app - x.a",
  "web added",
  "web + x.a",
]);
pullRequest("a PATH that is gone", app(x("a")), { app: null }, ["app removed", "app - x.a"], ["app"]);
pullRequest("the first variable file comes", app(sized), { "app/prod.tfvars": "size = 1\n" }, [
  "app:prod ~ x.a, v 0 => 1",
]);
pullRequest("a second one comes", app(sized, { "app/dev.tfvars": "size = 1\n" }), { "app/prod.tfvars": "size = 2\n" }, [
  "app:prod added",
  "app:prod + x.a",
]);
pullRequest(
  "one of two goes",
  app(sized, { "app/dev.tfvars": "size = 1\n", "app/prod.tfvars": "size = 2\n" }),
  { "app/dev.tfvars": null },
  ["app:dev removed", "app:dev - x.a"],
);
pullRequest("an automatic one goes", app(sized, { "app/a.auto.tfvars": "size = 1\n" }), { "app/a.auto.tfvars": null }, [
  "app ~ x.a, v 1 => 0",
]);
pullRequest("a common one goes", app(sized, { "envs/common.tfvars": "size = 1\n" }), { envs: null }, [
  "app ~ x.a, v 1 => 0",
]);
pullRequest(
  "each side reads its own --var-file",
  app(sized, { "v.txt": "size = 1\n" }),
  { "v.txt": "size = 2\n" },
  ["app ~ x.a, v 1 => 2"],
  ["--var-file", "v.txt"],
);
pullRequest(
  "a --var-file that is new",
  app(sized),
  { "v.txt": "size = 2\n" },
  ["app ~ x.a, v 0 => 2"],
  ["--var-file", "v.txt"],
);
pullRequest(
  "a --var for a variable that is new",
  app(x("a")),
  { "app/main.tf": sized },
  ['app ~ x.a, v none => "3"'],
  ["--var", "size=3"],
);

const config = (size) => block('deployment "prod"', 'root = "app"', `vars = { size = ${size} }`);
pullRequest("each side reads its own .hclq.hcl", app(sized, { ".hclq.hcl": config(1) }), { ".hclq.hcl": config(2) }, [
  "app:prod ~ x.a, v 1 => 2",
]);

const unused = (path) => `app:prod ? ${path} changed, which no deployment is known to use`;
pullRequest(
  "a variable file under the root that nothing uses",
  app(sized, { ".hclq.hcl": config(1), "app/env/a.tfvars": "" }),
  { "app/env/a.tfvars": "b = 1\n" },
  [unused("app/env/a.tfvars")],
);
pullRequest(
  "one elsewhere that sets its variable",
  app(sized, { ".hclq.hcl": config(1) }),
  { "envs/a.tfvars": "size = 1\n" },
  [unused("envs/a.tfvars")],
);
pullRequest("an example", app(sized), { "app/example.tfvars": "size = 1\n", "app/terraform.tfvars.example": "" }, []);
pullRequest(
  "the variable file of a root outside PATH",
  app(sized, { "web/main.tf": sized, "web/a.tfvars": "size = 1\n" }),
  { "web/a.tfvars": "size = 2\n" },
  [],
  ["app"],
);

pullRequest(
  "a script in the folder of a called module",
  app(call("m", "../m"), { "m/main.tf": x("a"), "m/bin/run.sh": "1" }),
  { "m/bin/run.sh": "2" },
  [besideModule("m/bin/run.sh")],
);
pullRequest("the settings of a backend", app(x("a")), { "app/prod.s3.tfbackend": 'key = "a"\n' }, [
  besideModule("app/prod.s3.tfbackend"),
]);
pullRequest(
  "a file in the folder of another module below",
  app(x("a"), { "app/sub/main.tf": x("a") }),
  { "app/sub/run.sh": "" },
  ["app/sub ? app/sub/run.sh changed in the folder of one of its modules"],
);
pullRequest("a change beside a cause", app(x("a", "v = 1")), { "app/main.tf": ["1", "2"], "app/run.sh": "" }, [
  "app ~ x.a, v 1 => 2",
  besideModule("app/run.sh"),
]);
pullRequest(
  "files that do not count",
  app(x("a", "dir = path.module", 'path = "/"')),
  Object.fromEntries(
    [
      ".tflint.hcl",
      "terraform.tfstate",
      "README.md",
      "LICENSE",
      "docs/a.png",
      "tests/a.tftest.hcl",
      "tests/a.tfvars",
    ].map((name) => [`app/${name}`, ""]),
  ),
  [],
);

for (const argument of [
  '"../src/api"',
  '"${path.module}/../src/api/"',
  'abspath("../src")',
  '"python ../src/api/README.md --all"',
  '"../src/${x.p.id}"',
  '["../src/*/*.md"]',
  'dirname(path.cwd) == "" ? "" : "${dirname(path.cwd)}/src"',
])
  pullRequest(
    `source code changes that ${argument} names`,
    app(x("p") + x("a", `v = ${argument}`), { "src/api/README.md": "1" }),
    { "src/api/README.md": "2", "notes.txt": "" },
    [named("src/api/README.md")],
  );
pullRequest(
  "the same from a called module",
  app(call("m", "../lib/m"), { "lib/m/main.tf": x("a", 'v = "${path.module}/../src"') }),
  { "lib/src/a.py": "" },
  [named("lib/src/a.py")],
);
pullRequest(
  "the same from a variable file",
  app(sized, { "app/terraform.tfvars": 'size = "../src"\n' }),
  { "src/a.py": "" },
  [named("src/a.py")],
);
pullRequest(
  "the same for a module that is not on disk",
  app(call("m", "acme/m/x", 'dir = "../src"')),
  { "src/a.py": "" },
  [named("src/a.py")],
);
pullRequest("a named file that would not count otherwise", app(x("a", 'v = ".env"')), { "app/.env": "" }, [
  named("app/.env"),
]);

const readsAny = app(`variable "p" {}\n${x("a", "v = file(var.p)")}`);
pullRequest("any other file, if it reads an unknown path", readsAny, { "notes.txt": "" }, [
  "app ? notes.txt changed, and it reads a path that is not known",
]);
pullRequest("but no configuration", readsAny, { "other/main.tf": `# note\n${x("a")}` }, []);

const linked = { "one/main.tf": x("a", "v = 1"), "two/main.tf": x("a", "v = 2") };
pullRequest(
  "a link to a module leads elsewhere",
  app(call("m", "../current"), { ...linked, current: link("one") }),
  { current: link("two") },
  ["app ~ module.m.x.a, v 1 => 2"],
  ["app"],
);
pullRequest(
  "a link in the middle of a chain leads elsewhere",
  app("", { ...linked, "app/a.tf": link("../middle"), middle: link("one/main.tf") }),
  { middle: link("two/main.tf") },
  ["app ~ x.a, v 1 => 2"],
  ["app"],
);
pullRequest(
  "the target of a linked variable file changes",
  app(sized, { "app/terraform.tfvars": link("../v.txt"), "v.txt": "size = 1\n" }),
  { "v.txt": "size = 2\n" },
  ["app ~ x.a, v 1 => 2"],
);
pullRequest(
  "the target of a linked script changes",
  app(x("a"), { "app/lib": link("../src"), "src/a.py": "1" }),
  { "src/a.py": "2" },
  [besideModule("app/lib/a.py")],
);
pullRequest(
  "a link becomes a file with the same text",
  app("", { "app/a.tf": link("../a.txt"), "a.txt": x("a") }),
  { "app/a.tf": x("a"), "a.txt": null },
  [],
);
pullRequest(
  "a directory becomes a link",
  app(call("m", "../m"), { ...linked, "m/main.tf": x("a", "v = 1") }),
  { m: link("two") },
  ["app ~ module.m.x.a, v 1 => 2"],
  ["app"],
);

pullRequest(
  "the target of a link that Git ignores changes",
  app("", { ".gitignore": "app/a.tf\n", "app/a.tf": link("../a.txt"), "a.txt": x("a", "v = 1") }),
  { "a.txt": ["1", "2"] },
  ["app ~ x.a, v 1 => 2"],
);
pullRequest(
  "a called module goes",
  app(call("m", "../modules/m"), { "modules/m/main.tf": x("a") }),
  { modules: null },
  ["app + module.m", "app - module.m.x.a"],
);

const packer = { "image/a.pkr.hcl": 'source "x" "a" { v = file("../t") }\n', t: "1" };
pullRequest("a Packer template", packer, { "image/a.pkr.hcl": ["v =", "w ="] }, [
  "image ? image/a.pkr.hcl changed in the folder of one of its modules",
]);
pullRequest("a file that a Packer template reads", packer, { t: "2" }, ["image ? t changed, which it reads"]);

const installed = {
  ".gitignore": ".terraform\n",
  "main.tf": call("m", "acme/m/x", 'version = "1.0.0"', "v = 1"),
  ".terraform/modules/m/main.tf": `variable "v" {}\n${x("a", "v = var.v")}`,
  ".terraform/modules/modules.json": JSON.stringify({
    Modules: [{ Key: "m", Source: "registry.terraform.io/acme/m/x", Version: "1.0.0", Dir: ".terraform/modules/m" }],
  }),
};
pullRequest(
  "a downloaded module is followed on both sides",
  installed,
  ["v = 1", "v = 2"],
  ["~ module.m.x.a, v 1 => 2"],
);
pullRequest(
  "one that fits only one side is followed on neither",
  installed,
  ["1.0.0", "2.0.0"],
  ['~ module.m, version "1.0.0" => "2.0.0"'],
);
pullRequest(
  "nor is one whose constraint changes",
  installed,
  ["1.0.0", ">= 1.0"],
  ['~ module.m, version "1.0.0" => ">= 1.0"'],
);

test.run();
