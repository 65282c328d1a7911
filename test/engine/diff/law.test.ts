// If diff says "unchanged", both sides give the same instances and values, whatever the unknowns are.
// DIFF_CASES=5000 runs more cases.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { diff, format, memoryHost, queryFiles, stringify } from "../../../index.js";
import { Random } from "../../fuzz/random.js";
import { configuration, expression, expressionsIn, textOf } from "./configurations.js";

const CASES = Number(process.env.DIFF_CASES ?? 32);

const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [name, change(content, name)]));

const textsOf = (files) => mapFiles(files, textOf);

const WORLDS = [
  { vars: { S: "a", N: 0, B: true, L: [], M: {} }, workspace: "b", ids: ["p", "q"] },
  { vars: { S: "p", N: 1, B: false, L: ["b"], M: { p: "b" } }, workspace: "a", ids: ["a", "b"] },
  { vars: { S: "q", N: 3, B: true, L: ["q", "a", "q"], M: { q: "p", a: "c" } }, workspace: "w", ids: ["i", "i"] },
];

/** The arguments of each instance by its id, as a query gives them once nothing is unknown. */
function instancesIn(texts, { vars, workspace, ids }) {
  const known = mapFiles(texts, (text) => text.replaceAll("x.p.id", `"${ids[0]}"`).replaceAll("x.q.id", `"${ids[1]}"`));
  const options = { host: memoryHost(known), deployments: true, showSensitive: true, vars, workspace };
  const { results, undecided, diagnostics } = queryFiles(".", "resource | [@id, input, all(rule/v)]", options);
  assert.equal([...undecided, ...diagnostics], [], JSON.stringify(known));
  return new Map(results.map(({ value }) => [value.items[0], stringify(value)]));
}

function changesOf(before, after) {
  const { deployments, diagnostics } = diff(".", { from: memoryHost(before), to: memoryHost(after) });
  assert.equal(diagnostics, [], JSON.stringify(after));
  return deployments.flatMap(({ changes }) => changes);
}

const blockOf = (id) => id.replace(/\[(?:\d+|\*|"(?:[^"\\]|\\.)*")\]/g, "");

/** JSON objects differ only by their entries. */
const sorted = (json) =>
  json &&
  JSON.stringify(JSON.parse(json), (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value,
  );

test("what diff does not list is the same for any values of the unknowns", () => {
  const counts = { unchanged: 0, changed: 0 };
  for (let seed = 0; seed < CASES; seed++) {
    const random = new Random(seed);
    const files = configuration(random);
    const before = textsOf(files);
    for (let count = 1 + random.below(5); count > 0; count--) {
      const place = random.pick(expressionsIn(Object.values(files).flat()));
      const isConstant = place.names.N.length === 0;
      place.parts = expression(random, place.kind, place.names, isConstant ? 0 : random.below(2)).parts;
    }
    const after = textsOf(files);

    const listed = changesOf(before, after).map(({ id }) => blockOf(id));
    counts[listed.length === 0 ? "unchanged" : "changed"]++;
    for (const world of WORLDS) {
      const [old, fresh] = [before, after].map((texts) => instancesIn(texts, world));
      for (const id of new Set([...old.keys(), ...fresh.keys()])) {
        if (listed.some((block) => `${blockOf(id)}.`.startsWith(`${block}.`))) continue;
        assert.is(
          sorted(fresh.get(id)),
          sorted(old.get(id)),
          `seed ${seed}: ${id} differs\n${JSON.stringify({ before, after }, null, 1)}`,
        );
      }
    }
  }
  assert.ok(
    counts.unchanged > CASES / 10 && counts.changed > CASES / 10,
    `both answers occur: ${JSON.stringify(counts)}`,
  );
});

/** Moves an expression that uses no iterator into a new local. */
function withNewLocal(files, random) {
  const name = random.pick(["main.tf", "m/main.tf"]);
  const places = expressionsIn(files[name]).filter(({ parts }) => !/\b(?:each|count|rule)\./.test(textOf(parts)));
  const place = random.pick(places);
  const text = textOf(place.parts);
  place.parts = ["local.moved_out"];
  return { ...textsOf(files), [name.replace("main", "more")]: `locals {\nmoved_out = ${text}\n}\n` };
}

const KEEPING_EDITS = {
  format: (files) =>
    mapFiles(textsOf(files), (text, name) => (name.endsWith(".tf") ? `# A note.\n${format(text).text}` : text)),
  "another file"(files) {
    const { "main.tf": main, "locals.tf": locals, ...others } = textsOf(files);
    return { ...others, "a.tf": main + locals };
  },
  "a new local": withNewLocal,
  "a rename with moved blocks"(files) {
    const renamed = (text) =>
      text
        .replace('"x" "p"', '"x" "r"')
        .replaceAll("x.p.", "x.r.")
        .replace('module "many"', 'module "lots"')
        .replace('"terraform_data" "b"', '"terraform_data" "c"');
    const moved = (from, to) => `moved {\nfrom = ${from}\nto = ${to}\n}\n`;
    return {
      ...mapFiles(textsOf(files), renamed),
      "moved.tf": moved("x.p", "x.r") + moved("module.many", "module.lots"),
      "m/moved.tf": moved("terraform_data.b", "terraform_data.c"),
    };
  },
};

for (const [title, edit] of Object.entries(KEEPING_EDITS)) {
  test(`${title} gives nothing but moves`, () => {
    for (let seed = 0; seed < CASES / 4; seed++) {
      const random = new Random(seed);
      const files = configuration(random);
      const before = textsOf(files);
      const after = edit(files, random);
      const others = changesOf(before, after).filter(({ action }) => action !== "move");
      assert.equal(others, [], `seed ${seed}\n${JSON.stringify(after, null, 1)}`);
    }
  });
}

test.run();
