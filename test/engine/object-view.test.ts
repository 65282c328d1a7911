// Packer templates and Nomad jobs in JSON: a query may take a label as a key, or as a label.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../index.js";
import { table } from "../table.js";

const TEMPLATE = {
  variable: { region: { default: "eu" } },
  locals: { name: "shop" },
  source: {
    "amazon-ebs": {
      x: { ami_name: "${local.name}-${var.region}", region: "r", tags: { a: "b" } },
      y: { ami_name: "y" },
    },
  },
  build: { provisioner: [{ shell: { inline: ["a"] } }, { file: { source: "s" } }] },
};
const JOB = {
  job: { web: { datacenters: ["dc1"], group: { g: { count: 2, task: { t: { config: { image: "nginx" } } } } } } },
};

const packer = (run, json, more) => ({
  files: { "a.pkr.json": TEMPLATE },
  run: [...run.split(" "), "a.pkr.json"],
  json,
  ...more,
});
const nomad = (run, json, name = "web.nomad.json") => ({
  files: { [name]: JOB },
  run: [...run.split(" "), name],
  json,
});

table("labels as keys", {
  "by name": packer("source/amazon-ebs/y/ami_name", ["y"]),
  "by a star": packer("source/*/*/@name", ["x", "y"]),
  "with a test": packer("source/*/*{!tags}/@name", ["y"]),
  "over several stages": packer("source|amazon-ebs|y", [{ ami_name: "y" }]),
  "in a projection": packer("{name=source/amazon-ebs/y/ami_name}", [{ name: "y" }]),
  "in brackets": packer('-e source["amazon-ebs"]["y"]/ami_name', ["y"]),
  "at any depth": packer("-e **/shell/inline", [["a"]]),
  "after an index": packer("build/provisioner[0]/shell/inline", [["a"]]),
  "with resolved values": packer("-e source/amazon-ebs/x/ami_name", ["shop-eu"]),
  "and an overlay": packer("--set source.amazon-ebs.y.ami_name=z source/amazon-ebs/y/ami_name", ["z"]),
  "of a job": nomad("job/web/group/g/count", [2]),
  "of a job in .hcl.json": nomad("job/*/group/*/task/*/config/image", ["nginx"], "web.hcl.json"),
  "of a job on standard input": { files: {}, stdin: JSON.stringify(JOB), run: "job/web/group/g/count", json: [2] },
});

table("what is only printed keeps its shape", {
  "a template": packer(".", [TEMPLATE]),
  "a job": nomad(".", [JOB]),
  "also when it is resolved": nomad("-e .", [JOB]),
  "a part": packer("locals", [{ name: "shop" }]),
  "for JSONPath": nomad("jsonpath('$.job.web.group.g.count')", [2]),
});

table("labels as labels", {
  "a path that passes over them": nomad("job/group/task/config/image", ["nginx"]),
  "their facts": packer("source/@labels", [
    ["amazon-ebs", "x"],
    ["amazon-ebs", "y"],
  ]),
  "a test is on each block": packer("source{!tags}/@name", ["y"]),
  "and may fail for all": packer("source{!ami_name}", [], { status: 1 }),
  "a count is of blocks": packer("source|count()", [2]),
  "an argument with the name of a label": packer("source/region", ["r"]),
  "a resolved block": packer("-e source:y", [{ type: "source", labels: ["amazon-ebs", "y"], body: { ami_name: "y" } }]),
});

const edited = (run, from, to) => ({
  files: { "web.nomad.json": `${JSON.stringify(JOB)}\n` },
  run: [...run.split(" "), "web.nomad.json"],
  out: `${JSON.stringify(JOB).replace(from, to)}\n`,
});

table("edits", {
  "set by keys": edited("set job/web/group/g/count 3", '"count":2', '"count":3'),
  "set by labels": edited("set job:web/group/count 3", '"count":2', '"count":3'),
  "set a whole object": edited("set --json job.web.group.g.task.t.config {}", '{"image":"nginx"}', "{}"),
  "create by keys": edited("set --create job/web/group/g/task/t/config/tag v", '"nginx"', '"nginx","tag": "v"'),
  "delete by keys": edited("delete job/web/group/g/count", '"count":2,', ""),
  "rename by keys": edited("rename job/web/group/g h", '"g"', '"h"'),
});

test("a program's text has both views", () => {
  const found = (path) => query(JSON.stringify(TEMPLATE), path, { file: "a.pkr.json" }).results.map(({ data }) => data);
  assert.equal(found("source/amazon-ebs/y/ami_name"), ["y"]);
  assert.equal(found("source{!tags}/ami_name"), ["y"]);
});

test.run();
