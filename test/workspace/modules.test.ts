import { numbered, table } from "../table.js";

const ECHO = 'variable "v" { default = "default" }; r { x = var.v }; output "o" { value = var.v }';
const call = (name, items = "", source = "./m") => `module "${name}" { source = "${source}"; ${items} }`;
const tree = (main, child = ECHO, more = {}) => ({ "main.tf": main, "m/main.tf": child, ...more });
const found = (files, json, flags = []) => ({ files, run: ["--modules", ...flags, "r | [@module, x]", "."], json });
const chain = (length) =>
  Object.fromEntries(Array.from({ length }, (_, n) => [`d${n}/main.tf`, call("m", "", `../d${n + 1}`)]));

table("modules", {
  "once for each call, and not by itself": found(tree(`${call("a", "v = 1")}; ${call("b")}`), [
    ["module.a", 1],
    ["module.b", "default"],
  ]),
  "once for each instance": found(
    tree(call("a", 'for_each = toset(["k"]); v = each.key')),
    [['module.a["k"]', "k"]],
    ["--instances"],
  ),
  "a module with no instances is still checked for syntax, and so are those below it": {
    ...found(tree(call("a", "count = 0"), call("b", "", "../n"), { "n/main.tf": "a = = 1" }), [], ["--instances"]),
    err: "n/main.tf line 1",
    status: 2,
  },
  "but not a file that its twin hides": {
    ...found(tree(call("a", "count = 0"), "a = = 1", { "m/main.tofu": ECHO }), [], ["--instances"]),
    status: 1,
  },
  "calls within calls": found(
    tree(call("a", "count = 1"), call("b", "v = path.module", "../n"), { "n/main.tf": ECHO }),
    [["module.a[0].module.b", "m"]],
    ["--instances"],
  ),
  "a directory that is named is a root too": {
    files: tree(call("a", "v = 1")),
    run: "--modules r/x . m",
    json: ["default", 1],
  },
  "values for the root do not reach a call": {
    ...found(
      tree(`variable "v" {}; ${call("a")}`, ECHO, { "m/terraform.tfvars": "v = 1" }),
      // Its terraform.tfvars makes the called module a root too, which gets the values.
      [
        [null, "2"],
        ["module.a", "default"],
      ],
      ["--var", "v=2", "--no-defaults"],
    ),
    env: { TF_VAR_v: "3" },
  },
  "arguments take the variable's type": found(
    tree(
      `${call("a", "v = 1")}; ${call("b", "v = null")}; ${call("c", "_ { v = 2 }")}`,
      'variable "v" { type = string; default = "d"; nullable = false }; r { x = var.v }',
    ),
    [
      ["module.a", "1"],
      ["module.b", "d"],
      ["module.c", "2"],
    ],
  ),
  "a called module has its overrides": found(
    tree(call("a"), ECHO, { "m/override.tf": 'variable "v" { default = 2 }' }),
    [["module.a", 2]],
    ["-e"],
  ),
  "an override may change the source": found(
    tree(call("a", "", "x/y/z"), ECHO, { "override.tf": call("a", "v = 1") }),
    [["module.a", 1]],
    ["-e"],
  ),
  JSON: found({ "a.tf.json": { module: { a: { source: "./m", v: "${1 + 1}" } } }, "m/main.tf": ECHO }, [
    ["module.a", 2],
  ]),
  "outputs, of instances too": {
    files: tree(
      `${call("a", "count = 2; v = count.index")}; ${call("b", "v = 5")}; locals { x = [module.a[*].o, module.b, try(module.b.none, 0)] }`,
    ),
    run: "--modules locals/x .",
    json: [[[0, 1], { o: 5 }, 0]],
  },
  "two modules feed each other": {
    files: tree(
      `${call("a", "v = 1; w = module.b.o")}; ${call("b", "v = module.a.o + 1; w = 0")}`,
      'variable "v" {}; variable "w" {}; r { x = var.w }; output "o" { value = var.v }',
    ),
    run: "--modules r/x .",
    json: [2, 0],
  },
  "files start at the root module": found(
    tree(call("a"), 'r { x = [file("f"), file("${path.module}/f")] }', { f: "root\n", "m/f": "own\n" }),
    [["module.a", ["root\n", "own\n"]]],
  ),
  "`..` starts at the real directory of a linked root": {
    files: {
      "a/root/main.tf": call("a", "", "../m"),
      "a/m/main.tf": 'r { x = [path.module, file("../f")] }',
      "a/f": "real\n",
      "m/main.tf": ECHO,
      f: "other\n",
    },
    links: { ln: "a/root" },
    run: "--modules --root . r/x ln",
    json: [["../m", "real\n"]],
  },
  "what init has installed": found(
    {
      "main.tf": call("a", "v = 1", "x/y/z"),
      ".terraform/modules/modules.json": {
        Modules: [
          { Key: "", Dir: "." },
          { Key: "a", Source: "registry.terraform.io/x/y/z", Dir: ".terraform/modules/a" },
        ],
      },
      ".terraform/modules/a/main.tf": ECHO,
    },
    [["module.a", 1]],
  ),
  "a module that is not on disk": {
    files: `${call("a", "", "x/y/z")}; r { x = try(module.a.o, 1) }`,
    run: "--modules r/x .",
    json: ["${try(module.a.o, 1)}"],
    err: ["1 undecided", "module.a is not on disk"],
  },
  "an unknown count": {
    ...found(tree(call("a", "count = t.a.n")), [], ["--instances"]),
    err: "1 undecided",
    status: 3,
  },
  "an argument that does not fit": {
    files: tree(call("a", "v = []"), 'variable "v" { type = bool }; r { x = var.v }'),
    run: "--modules r/x .",
    json: ["${var.v}"],
    err: "main.tf line 3",
  },
  "a broken file may hold any output": {
    files: tree(`${call("a")}; locals { x = [module.a.o, try(module.a.p, 1)] }`, ECHO, { "m/outputs.tf": "output {" }),
    run: "--modules locals/x .",
    json: [["default", "${try(module.a.p, 1)}"]],
    err: "m/outputs.tf",
    status: 2,
  },
  "a module outside the root": {
    files: { "in/main.tf": call("a", "", "../m"), "m/main.tf": ECHO },
    run: "--modules r/x in",
    json: [],
    err: "Path outside the root",
    status: 3,
  },
  "one that cannot be followed is a root, where it is scanned": {
    files: { "in/main.tf": call("a", "", "../lib/m"), "lib/m/main.tf": ECHO },
    run: "--modules r/x in lib",
    json: ["default"],
    err: "Path outside the root",
  },
  "a file of a module that is linked to the outside": {
    files: { "in/main.tf": call("a"), "in/m/main.tf": ECHO, "x.tf": 'variable "v" { default = "beyond" }' },
    links: { "in/m/override.tf": "../../x.tf" },
    run: "-e --modules r/x in/main.tf",
    json: [],
    err: "Path outside the root",
    status: 3,
  },
  "modules that call each other": {
    files: { "a/main.tf": call("b", "", "../b"), "b/main.tf": call("a", "", "../a") },
    run: "--modules -q module .",
    err: "module.b → module.a → …",
    status: 2,
  },
  "a cycle of values": {
    files: tree(call("a", "v = module.a.o")),
    run: "--modules -q r/x .",
    err: "module.a.o → var.v",
    status: 2,
  },
  "32 levels": { files: { ...chain(32), "d32/main.tf": "r { x = 1 }" }, run: "--modules r/x .", json: [1] },
  "33 levels": {
    files: { ...chain(33), "d33/main.tf": "r { x = 1 }" },
    run: "--modules -q r/x .",
    err: "32 levels",
    status: 2,
  },
});

const include = (path) => `include { path = "${path}" }`;
const failing = (files, err) => ({ files, run: "--include . a.hcl", out: "", err, status: 2 });

table("include", {
  "at any depth, from the including file's directory": {
    files: {
      "a.hcl": `r { a = 1; ${include("sub/b")}; d = 4 }`,
      "sub/b": `b = 2; ${include("c.json")}`,
      "sub/c.json": { c: 3 },
    },
    run: ["--include", "r/* | [@value, @file]", "a.hcl"],
    json: [
      [1, "a.hcl"],
      [2, "sub/b"],
      [3, "sub/c.json"],
      [4, "a.hcl"],
    ],
  },
  "before the other stages": {
    files: {
      "a.hcl": `${include("b")}; x = f(local.n)`,
      b: 'locals { n = 1 }; function "f" { params = [n]; result = n + 1 }',
    },
    run: "-e --functions --include x a.hcl",
    json: [2],
  },
  "never implied": { files: { "a.hcl": include("b") }, run: "-e include/path a.hcl", json: ["b"] },
  "a cycle": failing({ "a.hcl": include("b"), b: include("./a.hcl") }, "a.hcl → b → a.hcl"),
  "a missing file": failing({ "a.hcl": include("b") }, "There is no file b."),
  "a broken file": failing({ "a.hcl": include("b"), b: "x = " }, "on b line 1"),
  "no path": failing({ "a.hcl": "include {}" }, '"path"'),
  "a name twice": failing({ "a.hcl": `x = 1; ${include("b")}`, b: "x = 2" }, "already set at a.hcl:1"),
  "outside the root": {
    files: { "in/a.hcl": include("../b"), b: 'x = "beyond"' },
    run: "--include . in/a.hcl",
    lacks: "beyond",
    err: "outside the root",
  },
  "33 levels": failing(
    { "a.hcl": include("0"), ...Object.fromEntries(Array.from({ length: 33 }, (_, n) => [n, include(n + 1)])) },
    "32 levels",
  ),
  "too much text": failing({ "a.hcl": numbered(70, () => include("b")), b: `# ${"x".repeat(2 ** 20)}\n` }, "64 MiB"),
});

const declare = (name, params, result) => `function "${name}" { params = [${params}]; result = ${result} }`;
const FACTORIAL = declare("f", "n", "n < 2 ? 1 : n * f(n - 1)");
const calling = (text, more) => ({ files: { "a.hcl": text }, run: "--functions -e **/x a.hcl", ...more });

table("functions", {
  "the blocks are removed": {
    files: { "a.hcl": `${declare("f", "", "1")}; x = f()` },
    run: "--functions . a.hcl",
    json: [{ x: 1 }],
  },
  "further arguments": calling('function "f" { params = [a]; variadic_param = b; result = [a, b] }; x = f(1, 2, 3)', {
    json: [[1, [2, 3]]],
  }),
  "one calls another, in another file": {
    files: {
      "a.tf": `${declare("f", "n", "g(n) + local.k")}; locals { k = 1; x = f(2) }`,
      "b.tf": declare("g", "n", "n * 2"),
    },
    run: "--functions -e locals/x .",
    json: [5],
  },
  "a function does not see its caller's iterator": calling(
    `d = 1; ${declare("f", "", "d")}; dynamic "d" { for_each = [2]; content { x = f() } }`,
    { json: [1] },
  ),
  "a recursion that ends": calling(`${FACTORIAL}; x = f(5)`, { json: [120] }),
  "a recursion on an unknown value": calling(`${FACTORIAL}; x = f(y)`, { json: ["${f(y)}"] }),
  "a recursion that is too deep": calling(`${FACTORIAL}; x = try(f(33), 0)`, { err: "32 levels", status: 2 }),
  "too few arguments": calling(`${FACTORIAL}; x = f()`, { err: 'lacks its argument "n"' }),
  "a name in two files": {
    files: { "a.tf": FACTORIAL, "b.tf": FACTORIAL },
    run: "--functions -e -q . .",
    err: "Duplicate function",
    status: 2,
  },
});
