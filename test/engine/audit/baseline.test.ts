import { cpSync } from "node:fs";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { BAD, bad, FAR, project, rule, twoDeployments } from "./helpers.js";

const test = suite("baselines");

/** A project whose baseline is recorded. `fresh` gives what is new since. */
async function recorded(rules, files, ...flags) {
  const place = project(rules, files);
  place.write("base.json", (await place.audit("-o", "json", ...flags)).stdout);
  return { ...place, fresh: (...more) => place.report("--baseline", "base.json", ...more) };
}

const VARYING = 'resource "t" "a" { bad = var.v }\n';

test("a finding that is known in one deployment is new in another", async () => {
  const { write, fresh } = await recorded(BAD, twoDeployments(VARYING, true, false), "-E");
  assert.equal((await fresh("-E")).found, []);
  write("dev.tfvars", "v = false");
  write("prod.tfvars", "v = true");
  assert.equal(
    (await fresh("-E")).findings.map(({ deployment }) => deployment),
    [".:prod"],
  );
});

test("an entry covers one result, and only with its detail", async () => {
  const ports = (list) => `resource "t" "a" { rules = ${JSON.stringify(JSON.stringify(list))} }`;
  const { write, fresh } = await recorded(rule("r", "resource | jsondecode(rules)[*]"), { "main.tf": ports([80, 80]) });
  const details = async (list) => {
    write("main.tf", ports(list));
    return (await fresh()).findings.map(({ detail }) => detail);
  };
  assert.equal(await details([80]), []);
  assert.equal(await details([80, 80, 80]), ["80"]);
  assert.equal(await details([22, 80]), ["22"]);
});

test("an undecided result takes no entry from a finding, and is new beside it", async () => {
  const rules = rule("r", "resource | jsondecode(rules)[*]{. < 99} | 'low'");
  const text = (list) => `variable "v" { type = number }\nresource "t" "a" { rules = jsonencode(${list}) }`;
  const { write, fresh } = await recorded(rules, { "main.tf": text("[80]") });
  write("main.tf", text("[var.v, 80]"));
  const both = await fresh();
  assert.equal([both.found.length, both.doubted.length], [0, 1]);
  write("main.tf", text("[var.v]"));
  assert.equal((await fresh()).doubted, []);
});

test("a module that is not on disk is known once, in the deployments that had it", async () => {
  const rules = BAD + rule("second", "output");
  const { audit, write, fresh } = await recorded(rules, twoDeployments(FAR, 1, 2), "-E");
  const gate = () => audit("-E", "--baseline", "base.json", "--undecided", "fail");
  assert.equal([(await gate()).status, (await gate()).stdout], [0, "2 rules: no findings, 1 in the baseline.\n"]);
  write("stage.tfvars", "v = 3");
  assert.equal([(await gate()).status, (await fresh("-E")).unaudited[0].deployments], [3, [".:stage"]]);
});

test("another spelling of a path is the same path", async () => {
  const files = { "app/main.tf": 'module "m" { source = "../m" }', "m/main.tf": bad("a") };
  const { fresh } = await recorded(BAD, files, "--root", ".", "./app/");
  assert.equal((await fresh("--root", ".", "app")).found, []);
});

/** stored/roots/baseline.json is what release 0.1 printed for the files beside it. It is never changed. */
function released() {
  const place = project("", {});
  cpSync(new URL("stored/roots", import.meta.url), place.path, { recursive: true });
  async function fresh(...flags) {
    const { findings, undecided, unaudited = [] } = await place.report("--baseline", "baseline.json", ...flags);
    const all = [...findings, ...undecided, ...unaudited];
    return all.map(({ deployment, root, address }) => `${deployment ?? root ?? "-"} ${address}`);
  }
  return { ...place, fresh };
}

test("a baseline of release 0.1 covers its results, also in each deployment of their root", async () => {
  const { write, fresh } = released();
  assert.equal(await fresh(), []);
  assert.equal(await fresh("-E"), []);
  for (const name of ["blue", "green"]) write(`dev/${name}.tfvars`, "ports = [22]");
  assert.equal(await fresh("-E"), []);
  write("dev/green.tfvars", "ports = [23]");
  assert.equal(await fresh("-E"), ["dev:green resource.gate.outer", "dev:green resource.gate.inner"]);
});

test("a baseline of release 0.1 hides nothing in another root", async () => {
  const { read, write, fresh } = released();
  write("prod/main.tf", read("dev/main.tf"));
  assert.equal(await fresh(), ["prod resource.gate.inner"]);
  assert.equal(await fresh("-E"), ["prod resource.gate.inner"]);
});

test.run();
