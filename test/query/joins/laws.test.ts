// Joins against evaluation. If each resource's `name` is a mark of its own, the marks in a value show where it comes from.
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../../index.js";
import { Random } from "../../fuzz/random.js";

const PRELUDE = `
variable "flag" {}
variable "place" {}
resource "b" "a" { name = "<b.a>" }
resource "b" "z" { name = "<b.z>" }
resource "b" "n" {
  count = 2
  name  = "<b.n[\${count.index}]>"
}
resource "b" "none" {
  count = 0
  name  = "never"
}
resource "b" "k" {
  for_each = toset(["p", "q"])
  name     = "<b.k[\${each.key}]>"
}
`;

/** Random expressions by their type, which read the attribute `@` of resources. */
function expressions(random) {
  const oneOf = (depth, leaves, forms) => (depth === 0 ? random.pick(leaves) : random.pick(forms)(depth - 1));
  const flag = () => random.pick(["true", "false", "var.flag"]);
  const place = () => random.pick(["0", "1", "var.place"]);
  const key = () => random.pick(['"p"', '"q"', '(var.flag ? "p" : "q")']);
  const text = (depth) =>
    oneOf(
      depth,
      ["b.a.@", "b.z.@", "b.n[1].@", 'b.k["q"].@', '"plain"'],
      [
        (d) => `(${flag()} ? ${text(d)} : ${text(d)})`,
        (d) => `"\${${text(d)}}-\${${text(d)}}"`,
        (d) => `element(${list(d)}, ${place()})`,
        (d) => `try((${list(d)})[${place()}], ${text(d)})`,
        (d) => `coalesce(${flag()} ? ${text(d)} : "", ${text(d)})`,
        (d) => `lookup(${map(d)}, ${key()}, ${text(d)})`,
        (d) => `try(${map(d)}[${key()}], ${text(d)})`,
        (d) => `join(",", ${list(d)})`,
      ],
    );
  const list = (depth) =>
    oneOf(
      depth,
      ["b.n[*].@", "b.none.*.@", "values(b.k)[*].@", "[b.z.@, b.a.@]"],
      [
        (d) => `[${text(d)}, ${text(d)}]`,
        (d) => `concat(${list(d)}, ${list(d)})`,
        (d) => `flatten([${list(d)}, ${text(d)}])`,
        (d) => `compact([${flag()} ? ${text(d)} : "", ${text(d)}])`,
        (d) => `${random.pick(["sort", "distinct", "reverse"])}(${list(d)})`,
        (d) => `tolist(setsubtract(${list(d)}, ${list(d)}))`,
        (d) => `coalescelist(${list(d)}, ${list(d)})`,
        (d) => `values(${map(d)})`,
        (d) => `[for at, one in ${list(d)} : one if at != ${place()}]`,
        (d) => `(${flag()} ? ${list(d)} : ${list(d)})`,
      ],
    );
  const map = (depth) =>
    oneOf(
      depth,
      ["{ for key, one in b.k : key => one.@ }", "{ p = b.a.@ }", '{ q = "plain" }'],
      [
        (d) => `{ p = ${text(d)}, (${key()}) = ${text(d)} }`,
        (d) => `merge(${map(d)}, ${map(d)})`,
        (d) => `zipmap([${key()}, "q"], [${text(d)}, ${text(d)}])`,
        (d) => `{ for key, one in ${map(d)} : key => one if key != ${key()} }`,
        (d) => `(${flag()} ? ${map(d)} : ${map(d)})`,
      ],
    );
  return () => random.pick([text, list, map])(1 + random.below(3));
}

const fileWith = (expression, attribute) =>
  `${PRELUDE}output "o" { value = ${expression.replaceAll("@", attribute)} }\n`;

const OPTIONS = { file: "main.tf", effective: true, instances: true };
const VALUES = [true, false].flatMap((flag) => [0, 1].map((place) => ({ flag, place })));
const ROUNDS = Number(process.env.HCLQ_ROUNDS ?? 120);

const test = suite("joins and evaluation");

test("a certain target is in the value whatever the unknowns are, and nothing else is but an undecided one", () => {
  const next = expressions(new Random(7));
  let compared = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const expression = next();
    const values = VALUES.flatMap(
      (vars) => query(fileWith(expression, "name"), "output/value", { ...OPTIONS, vars }).results,
    );
    const sources = values.filter(({ known }) => known).map(({ data }) => JSON.stringify(data).match(/<.*?>/g) ?? []);
    for (const attribute of ["id", "name"]) {
      const { results, undecided } = query(fileWith(expression, attribute), "output/value/@targets/@id", OPTIONS);
      const [certain, possible] = [results, undecided].map((all) =>
        all.map(({ data }) => `<${data.replaceAll('"', "")}>`),
      );
      for (const marks of sources) {
        for (const mark of certain) assert.ok(marks.includes(mark), `${mark} is not in ${expression}`);
        for (const mark of marks)
          assert.ok([...certain, ...possible].includes(mark), `${mark} is missed in ${expression}`);
        compared += marks.length;
      }
    }
  }
  assert.ok(compared > ROUNDS);
});

test.run();
