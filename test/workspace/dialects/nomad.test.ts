// The expected values are those of Nomad 1.11.
import { table } from "../../table.js";

const FAILS = "fails";
const job = (expression) => `job "j" {\n meta {\n x = ${expression}\n}\n group "g" {}\n}\n`;
const gives = (expression, value) => ({ files: { "a.nomad": job(expression) }, run: "-e job/meta/x .", json: [value] });
const fails = (expression) => gives(`try(${expression}, "${FAILS}")`, FAILS);

table("Nomad's functions", {
  "replace takes no pattern": gives('replace("/opt/kiln/", "/opt/", "/srv/")', "/srv/kiln/"),
  regex_replace: gives('regex_replace("a.b", "[.]", "-")', "a-b"),
  "index takes a position": gives("index([5, 0, 1], 1)", 0),
  "and no element": fails('index(["a", "b"], "b")'),
  "reverse takes a string": gives('reverse("kiln")', "nlik"),
  "and no list": fails("reverse([1, 2])"),
  "coalesce stops at an empty string": gives('[coalesce(null, "", "a"), coalesce(null, 1, "a")]', ["", "1"]),
  "length takes no string": fails('length("abc")'),
  "and no object": fails("length({a = 1})"),
  "element takes a negative index": gives("element([1, 2], -1)", 2),
  "one that it lacks": {
    files: { "a.nomad": job('startswith("a", "a")') },
    run: "-e -r job/meta/x .",
    err: "startswith() is not a function of Nomad",
    status: 3,
  },
  "file starts at the working directory, but not in a query": {
    files: { "jobs/a.nomad": job('file("note")'), note: "out\n", "jobs/note": "in\n" },
    run: ["-e", "--root", ".", 'job/meta | [x, file("note")]', "jobs"],
    json: [["out\n", "in\n"]],
  },
});

const text = (expression, out) => ({
  files: { "a.nomad": job(expression) },
  run: "--env -r job/meta/x .",
  out: `${out}\n`,
});

table("Nomad's runtime names", {
  "stay text": text('"${attr.kernel.name}/${NOMAD_DC}"', "${attr.kernel.name}/${NOMAD_DC}"),
  "with their spaces and keys": text('"a${ meta["a.b"][0] }"', 'a${ meta["a.b"][0] }'),
  "outside a string too": text("upper(node.class)", "${NODE.CLASS}"),
  "also those that other languages know": text('"${path.root}${env.HOME}${job.j}"', "${path.root}${env.HOME}${job.j}"),
  "a computed key applies to the text": fails('meta[lower("A")]'),
  "a variable that is not declared is none": {
    files: { "a.nomad": job("var.nope") },
    run: "-e -r job/meta/x .",
    err: "var.nope is not declared",
    status: 3,
  },
  "nor is the iterator of a block that is not expanded": {
    files: { "a.nomad": 'job "j" { dynamic "group" { for_each = [1]; labels = ["g"]; content { n = group.value } } }' },
    run: "--resolve -r job/dynamic/content/n .",
    err: "not known",
    status: 3,
  },
});

const declaring = (declaration) => `variable "v" {\n${declaration}\n}\n${job("var.v")}`;
const variable = (declaration, flags, value, more = {}) => ({
  files: { "a.nomad": declaring(declaration), ...more },
  run: ["-e", ...flags, "job/meta/x", "a.nomad"],
  json: [value],
});
const ENVIRONMENT = { NOMAD_VAR_v: "2", TF_VAR_v: "3" };
const JSON_JOB = {
  variable: { v: { default: 1 } },
  job: { j: { group: { g: { task: { t: { env: { x: "${var.v} ${node.class}" } } } } } } },
};
const inJson = (name) => ({
  files: { [name]: JSON_JOB },
  env: ENVIRONMENT,
  run: `-e -r job:j/group:g/task:t/env/x ${name}`,
  out: "2 ${node.class}\n",
});

table("Nomad's variables and files", {
  "a default gives its type": variable('default = ["a"]', ["--var", "v=[1]"], ["1"]),
  "with a null default, text is an expression": variable("default = null", ["--var", "v=1"], 1),
  "with none, it is a string": variable("", ["--var", "v=1"], "1"),
  "--var wins over a later --var-file": variable("", ["--var", "v=flag", "--var-file", "f"], "flag", {
    f: 'v = "file"',
  }),
  "a value file is JSON by its content": variable("", ["--var-file", "f"], "a${1}", { f: { v: "a${1}" } }),
  "a job in a plain file": {
    files: { "a.hcl": declaring("default = 1") },
    env: ENVIRONMENT,
    run: "-e job/meta/x .",
    json: [2],
  },
  "on standard input, and as written": { files: {}, stdin: job('reverse("ab")'), run: "job/meta/x", json: ["ba"] },
  "in JSON": inJson("a.json"),
  "in JSON, under Nomad's name": inJson("a.nomad"),
  "JSON is converted to its blocks": {
    files: { "a.json": { job: { j: { group: { g: { count: 1 } } } } } },
    run: "convert --to hcl a.json",
    out: 'job "j" {\n  group "g" {\n    count = 1\n  }\n}\n',
  },
  "an overlay creates a block with its label": {
    files: { "a.nomad": job("1") },
    run: "--set job.j.group.g.task.t.driver=exec job/group/task:t/driver a.nomad",
    json: ["exec"],
  },
  "another tool's job is none": {
    files: { "a.hcl": 'variable "v" {}; job "j" { command = var.v }' },
    env: ENVIRONMENT,
    run: "-e job/command .",
    json: ["3"],
  },
  "nor is one beside other blocks": {
    files: { "a.hcl": `${declaring("")}probe "p" {}\n` },
    env: ENVIRONMENT,
    run: "-e job/meta/x .",
    json: ["3"],
  },
});
