// The check of rules against providers' schemas, on a schema of our own.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse } from "../../engine/api/parse.js";
import { Defines } from "../../engine/audit/defines.js";
import { checkFile } from "../../scripts/rule-schemas/files.js";
import { QueryChecker } from "../../scripts/rule-schemas/queries.js";
import { Schemas } from "../../scripts/rule-schemas/schemas.js";
import { Source } from "../../src/diagnostics/source.js";

const text = { type: "string" };
const SCHEMA = {
  provider_schemas: {
    "example.com/acme/demo": {
      resource_schemas: {
        demo_shed: {
          block: {
            attributes: {
              name: text,
              tags: { type: ["map", "string"] },
              vent: { type: ["set", ["object", { size: "number" }]] },
            },
            block_types: { door: { block: { attributes: { locked: text } } } },
          },
        },
        demo_alarm: { block: { attributes: { shed: text, armed: text } } },
      },
      data_source_schemas: { demo_plot: { block: { attributes: { area: text } } } },
    },
  },
};

const DEFINES = new Map([
  ["is_locked", { params: ["door"], source: new Source("define", "door{locked = true}") }],
  ["watched_by", { params: ["type"], source: new Source("define", "companions(type, 'shed', 'name')") }],
]);

function problemsOf(query, fix, oldNames = []) {
  const schemas = new Schemas([SCHEMA], oldNames);
  new QueryChecker(schemas, "r").check(new Defines(DEFINES, new Map()).compile(new Source("r", query)), fix);
  schemas.checkOldNames();
  return [...schemas.problems];
}

// Each query is right as it is, and wrong with a letter added to the name in «».
for (const marked of [
  "resource:«demo_shed»",
  "data:«demo_plot»{area}",
  "resource:(demo_shed,demo_alarm){name || «armed» || count || tags/Any}",
  "resource:demo_shed/door{upper(«locked») = 'A' && ../name}",
  "resource:demo_shed/door{../«name»}",
  "resource:demo_shed | select(vent/«size» > 1)",
  "resource:demo_shed{[for each in «vent» : each/any] = []}",
  "resource:demo_shed{jsondecode(«name»)/Any{Key}}",
  "resource:demo_shed{anytrue([for each in «vent» : is_locked(each)])}",
  "resource:demo_shed{!is_locked(«door»)}",
  "resource:demo_shed{watched_by('demo_alarm'){«armed» = ^/name}}",
  "resource:demo_shed{watched_by('«demo_alarm»')}",
  "resource:demo_shed{companions('demo_alarm', '«shed»'){armed}}",
  "resource:demo_shed{door{locked = ^/«name»}}",
  "resource:demo_shed{name/@targets:demo_plot{«area»}}",
  "resource:demo_shed | union(door, vent){locked || «size»}",
  "resource:other_thing{any || @files/resource:«demo_alarm»}",
]) {
  test(`a wrong name in ${marked}`, () => {
    assert.equal(problemsOf(marked.replace(/[«»]/g, "")), []);
    const problems = problemsOf(marked.replace("«", "").replace("»", "x"));
    assert.is(problems.length, 1);
    assert.match(problems[0], `${/«(.*)»/.exec(marked)[1]}x`);
  });
}

test("a define is checked for what it is called with", () => {
  assert.equal(problemsOf("resource:demo_shed{is_locked(vent)}"), ['r: there is no "locked" in demo_shed.vent.']);
});

test("a fix is checked from the finding's block", () => {
  const fix = (address) => ({ set: [[address, "true"]], delete: [] });
  assert.equal(problemsOf("resource:demo_shed/name", fix("door/locked")), []);
  assert.is(problemsOf("resource:demo_shed/door", fix("door/locked")).length, 1);
});

test("an old name passes, and one that is not needed is a problem", () => {
  assert.equal(problemsOf("resource:demo_shed{hatch/any}", undefined, ["demo_shed.hatch", "other_thing.any"]), []);
  assert.match(problemsOf("resource:demo_shed{name}", undefined, ["demo_shed.name"])[0], "listed as an old name");
});

test("a file is checked inside nested and dynamic blocks", () => {
  const schemas = new Schemas([SCHEMA], []);
  const source = `resource "demo_shed" "a" {
    lifecycle { prevent_destroy = true }
    dynamic "door" {
      for_each = []
      content { lockd = true }
    }
  }
  data "demo_shed" "a" {}
  `;
  checkFile(schemas, parse(source, { file: "main.tf" }).body);
  assert.equal(
    [...schemas.problems],
    [
      'main.tf:5: there is no "lockd" in demo_shed.door. Did you mean "locked"?',
      "main.tf:8: there is no type data.demo_shed.",
    ],
  );
});

test.run();
