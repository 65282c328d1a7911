import { table } from "../../table.js";

const local = (expression, more) => ({
  files: `locals { big = ${expression}; x = local.big }`,
  run: "-e locals/x .",
  err: "cannot read gone",
  ...more,
});
const GONE = '${file("gone")}';

table("a part that fails", {
  "in an object": local('{a = file("gone"), b = 1}', { json: [{ a: GONE, b: 1 }] }),
  "in a loop": local('[for name in ["gone", "main.tf"] : substr(file(name), 0, 6)]', {
    json: [["${substr(file(name), 0, 6)}", "locals"]],
  }),
  "in the argument of a function": local('merge({a = file("gone")}, {b = 1})', { json: [{ a: GONE, b: 1 }] }),
  "in the branch that is taken": local('true ? concat([file("gone")], ["b"]) : []', { json: [[GONE, "b"]] }),
  "has the type of its function": local('flatten([[file("gone")], "b"])', { json: [[GONE, "b"]] }),
  "each has its warning": local('[file("gone"), 1 + "x", 2]', {
    json: [[GONE, '${1 + "x"}', 2]],
    err: ["cannot read gone", "Invalid operand"],
  }),
  "is the cause of that part alone": {
    files: 'locals {\n  big = {\n    b = 1\n    a = file("gone")\n  }\n  x = local.big.a\n}\n',
    run: "-e -r locals/x .",
    out: "",
    err: "fails: invalid function argument (main.tf:4)",
    status: 3,
  },
  "a repeated key has no value": local('{for n in [1, 2, 3] : (n < 3 ? "a" : "b") => n}', {
    json: [{ a: "${the expression}", b: 3 }],
    err: "Duplicate key",
  }),
  "try and can still see it": local('[try(merge({a = file("gone")}), "no"), can([file("gone")]), 1 + "x"]', {
    json: [["no", false, '${1 + "x"}']],
    err: "Invalid operand",
    lacks: "cannot read",
  }),
  "the branch that is not taken still has no type": local('[true ? 1 : merge({a = [][0]}), file("gone")]', {
    json: [[1, GONE]],
    lacks: "Inconsistent",
  }),
  "try does not reach into another local": {
    files: 'locals { big = {a = file("gone"), b = 1}; x = [try(local.big.a, 0), try(local.big.b, 0)] }',
    run: "-e locals/x .",
    json: [["${try(local.big.a, 0)}", 1]],
    err: "cannot read gone",
  },
  "in a block with no instances there is no warning": {
    files: 'resource "t" "a" { count = 0; x = merge({a = [][0]}, {b = 1}) }',
    run: "-e resource/x .",
    json: [{ a: "${[][0]}", b: 1 }],
  },
  "hclq eval is strict": { files: "", run: ["eval", "{ a = [][0], b = 1 }.b"], err: "Invalid index", status: 2 },
});

const secret = (locals, more) => ({
  files: { "main.tf": `locals { ${locals} }`, "keys.yaml": "key: *walrus\n" },
  run: "-e -r locals/x .",
  err: "pass --show-sensitive",
  lacks: "walrus",
  status: 3,
  ...more,
});

table("a failure inside sensitive()", {
  "does not quote a file": secret('x = sensitive(yamldecode(file("keys.yaml")))'),
  "does not quote its line": secret('x = sensitive(tonumber("walrus"))', { run: "-e -q -r locals/x ." }),
  "nor through try": secret('x = try(sensitive(yamldecode(file("keys.yaml"))))'),
  "nor through a local that it reads": secret('raw = yamldecode(file("keys.yaml")); x = sensitive(local.raw)'),
  "nor in hclq eval": secret("", { run: ["eval", 'sensitive(yamldecode(file("keys.yaml")))'], status: 2 }),
  "is shown on request": secret('x = sensitive(yamldecode(file("keys.yaml")))', {
    run: "-e -r --show-sensitive locals/x .",
    err: "walrus",
    lacks: undefined,
  }),
});
