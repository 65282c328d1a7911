import { table } from "../../table.js";
import { APP, call } from "../../workspace/deployments/layouts.js";

const FILES = {
  "app/main.tf": `variable "size" {}; ${call("../m", "size = var.size")}; locals { tags = { module = var.size } }`,
  "app/dev.tfvars": "size = 1",
  "app/prod.tfvars": "size = 2",
  "m/main.tf": 'variable "size" {}\nresource "box" "b" { size = var.size }\n',
};
const prints = (run, ...lines) => ({ files: FILES, run: `${run} .`, out: lines.map((line) => `${line}\n`).join("") });
const SIZE = "m/main.tf:2 resource.box.b.size";
const PLACE = '"address":"resource.box.b.size","file":"m/main.tf","line":2,"column":22';

table("outputs tell deployments apart", {
  hcl: prints("-E resource/size", `# ${SIZE} (module.m, app:dev)`, "1", `# ${SIZE} (module.m, app:prod)`, "2"),
  "hcl, for a computed value too": prints(
    "--deployment *:dev resource|size+1",
    "# m/main.tf:2 resource.box.b (module.m, app:dev)",
    "2",
  ),
  yaml: prints(
    "-E -o yaml resource/size",
    `# ${SIZE} (module.m, app:dev)`,
    "- 1",
    `# ${SIZE} (module.m, app:prod)`,
    "- 2",
  ),
  paths: prints("-E -o paths module", "app/main.tf:2:1: module.m (app:dev)", "app/main.tf:2:1: module.m (app:prod)"),
  "--locate": prints(
    "--deployment *:dev -o jsonl --locate resource/size",
    `{${PLACE},"module":"module.m","root":"app","deployment":"app:dev","value":1}`,
  ),
  "default columns": prints(
    "--deployment *:dev -o csv resource/size",
    "deployment,module,file,line,address,value",
    "app:dev,module.m,m/main.tf,2,resource.box.b.size,1",
  ),
  "the columns of an object": prints(
    "-E -o csv locals/tags",
    "deployment,module,value.module",
    "app:dev,,1",
    "app:prod,,2",
  ),
  "but not those of a projection": prints("-E -o csv resource|{size}", "size", "1", "2"),
  "located columns": prints(
    "--deployment *:dev -o csv --locate module/size",
    "address,file,line,column,module,root,deployment,value",
    "module.m.size,app/main.tf,4,1,,app,app:dev,1",
  ),
  env: prints("-E -o env resource/size", "app_dev_module_m_size='1'", "app_prod_module_m_size='2'"),
  github: prints("-E -o github module/size", "app_dev_size=1", "app_prod_size=2"),
  tfvars: prints("-E -o tfvars module/size", "app_dev_size = 1", "app_prod_size = 2"),
  "one deployment has plain names": prints("--deployment *:dev -o env module/size", "size='1'"),
  "two deployments may not share a name": {
    files: { "a/b/main.tf": "locals { x = 1 }", "a_b/main.tf": "locals { x = 2 }" },
    run: "-E -o env locals/x .",
    out: "a_b_x='1'\n",
    err: "one of (a/b) and one of (a_b)",
    lacks: "This is in",
    status: 2,
  },
  "--one": { ...prints("-E --one resource"), err: ["(module.m, app:dev) and", "(module.m, app:prod)."], status: 2 },
  "the notice of undecided results": {
    ...prints("-E resource{id=1}"),
    files: { ...FILES, "m/id.tf": 'resource "box" "c" { size = var.size; id = box.b.id }' },
    out: undefined,
    err: "(module.m, app:dev)",
    status: 3,
  },
});

const ARGS = "--modules --var-file app/dev.tfvars";

table("without -E", {
  "the comment names the call and its root": prints(`${ARGS} resource/size`, `# ${SIZE} (module.m, app)`, "1"),
  "so does --locate": prints(
    `${ARGS} -o jsonl --locate resource/size`,
    `{${PLACE},"module":"module.m","root":"app","value":1}`,
  ),
  "paths does not": prints(`${ARGS} -o paths resource`, "m/main.tf:2:1: resource.box.b"),
  "nor do columns": prints(
    `${ARGS} -o csv --locate resource/size`,
    "address,file,line,column,value",
    "resource.box.b.size,m/main.tf,2,22,1",
  ),
  "nor names": prints(`${ARGS} -o env resource/size`, "size='1'"),
  "the facts are null": prints("-r resource|[@deployment,@root,@id]", '[null,null,"box.b"]'),
  "but for the root under --modules": prints(
    `${ARGS} -r resource|[@deployment,@root,@id]`,
    '[null,"app","module.m.box.b"]',
  ),
});

const ids = (main, query, json) => ({
  files: {
    "main.tf": main,
    "m/main.tf": 'resource "box" "b" { count = 1; inner { x = 1 } }; output "o" { value = 1 }',
  },
  run: ["-E", "--undecided", "include", `${query} | @id`, "."],
  json,
});

table("@id", {
  "of instances in instances": ids(call("./m", 'for_each = toset(["a\\"b", "$${c}"])'), "resource/inner/x", [
    'module.m["$${c}"].box.b[0]',
    'module.m["a\\"b"].box.b[0]',
  ]),
  "of a call, and null outside any": ids(`${call("./m")}; locals { a = 1 }`, "(module,locals,output)", [
    "module.m",
    null,
    null,
  ]),
  "of data sources": ids(`${call("./m")}; data "d" "a" {}; check "c" { data "d" "b" {} }`, "**/data", [
    "data.d.a",
    "data.d.b",
  ]),
  "of instances that are not known": ids(`variable "n" {}; ${call("./m", "count = var.n")}`, "(module,resource)", [
    "module.m[*]",
    "module.m[*].box.b[0]",
  ]),
});

const FAILING = {
  "main.tf": `${APP}; locals { picked = ["a", "b"][var.size] }`,
  ...Object.fromEntries([0, 1, 2].map((size) => [`e${size}.tfvars`, `size = ${size}`])),
};
const IN_ONE = { files: FAILING, err: "This is in deployment .:e2.", status: 3 };

table("a diagnostic names its deployments", {
  "the one that it holds in": { ...IN_ONE, run: "-E -r locals/picked ." },
  "also after a stage that waits for all": { ...IN_ONE, run: "-E -r locals|sort_by(@deployment)|picked ." },
  "or several, once": {
    files: { ...FAILING, ...Object.fromEntries([3, 4, 5, 6].map((size) => [`e${size}.tfvars`, `size = ${size}`])) },
    run: "-E -r locals/picked .",
    err: "This is in deployments .:e2, .:e3, .:e4 and 2 more.",
    lacks: "This is in deployment .",
    status: 3,
  },
  "each that calls a broken module": {
    files: { "a/main.tf": call("../m"), "b/main.tf": call("../m"), "c/main.tf": APP, "m/main.tf": "x = = 1\n" },
    run: "-E -r resource/shown .",
    out: "0 -\n",
    err: "This is in deployments a and b.",
    status: 2,
  },
});
