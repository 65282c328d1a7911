// Whole-stream stages over members that are undecided, or whose keys are unknown.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { query } from "../../../index.js";
import { cases } from "../../bin/cases.js";
import { table } from "./cases.js";

const MAIN = `variable "u" {}
variable "w" {}
resource "disk" "a" {
  size = var.u
  zone = "eu"
  name = "b-\${var.u}"
}
resource "disk" "b" {
  size = 5
  zone = "eu"
  name = "c"
}
resource "disk" "c" {
  size = var.w
  zone = "us"
  name = "a-\${var.w}"
}
`;
const files = { "main.tf": MAIN };
const CHANGES = "the answer is undecided";
const changes = { status: 3, says: CHANGES };
/** The first and the last disk are undecided. */
const FIVE = "resource{size = 5}";
const lost = { undecided: 2, status: 3 };

for (const args of [[], ["-e"]]) {
  table(
    "unknown keys",
    files,
    [
      ["resource | group_by(size) | select(count > 1)", [], { undecided: 3 }],
      ["resource | group_by(size) | select(count > 3)", []],
      ["resource | group_by(size) | select(count = 1) | items[*]/@name", ["b", "a", "c"], changes],
      ["resource | group_by(size) | count()", [3], changes],
      ["resource | group_by(zone) | count", [2, 1]],
      ["resource | sort_by(size) | first() | @name", ["b"], changes],
      ["resource | sort_by(size) | first() | select(@name = 'a')", [], changes],
      ["resource | sort_by(size) | last() | @name", ["c"], changes],
      ["resource | sort_by(size) | limit(3) | count()", [3]],
      ["resource | sort_by(size) | @name", ["b", "a", "c"], { says: "the order of the results is undecided" }],
      ["resource | sort_by(size) | @name | collect()", [["b", "a", "c"]], changes],
      ["resource | sort_by(size) | select(zone = 'us') | first() | @name", ["c"]],
      ["resource | sort_by([zone, size], 'desc') | first() | @name", ["c"]],
      ["resource/size | unique() | count()", [3], changes],
      ["resource/size | unique() | count() | select(. = 0)", []],
      ["resource:a/size | unique() | count()", [1]],
      // A known prefix is enough to place a key, and to tell it from others.
      ["resource | sort_by(name) | @name", ["c", "a", "b"]],
      ["resource | group_by(name) | select(count > 1)", []],
      ["resource/name | unique() | count()", [3]],
    ],
    args,
  );
}

table("undecided members", files, [
  [`${FIVE} | first() | @name`, ["b"], { undecided: 1, status: 3 }],
  [`resource:(b,c){size = 5} | first() | @name`, ["b"]],
  [`resource:(a,b){size = 5} | last() | @name`, ["b"]],
  [`${FIVE} | limit(2) | @name`, ["b"], { undecided: 2 }],
  [`${FIVE} | reverse() | @name`, ["b"], { undecided: 2 }],
  [`${FIVE} | sort_by(name, 'desc') | first() | @name`, ["b"]],
  [`${FIVE} | count() | select(. > 2)`, [], lost],
  [`${FIVE} | count() | select(. > 3)`, []],
  [`${FIVE} | count() | . > 0`, [true]],
  [`${FIVE} | collect() | length(.) < 4`, [true]],
  [`${FIVE} | collect() | .[*]/@name`, ["b"], { undecided: 2 }],
  [`${FIVE} | group_by(zone) | key`, ["eu"], { undecided: 2 }],
  [`${FIVE} | group_by(zone) | {key, items} | select(!items{@name = 'a'}) | key`, ["eu"], lost],
  [`${FIVE} | zone | unique()`, ["eu"], { undecided: 1 }],
  [`${FIVE} | zone | unique() | @line`, [10], lost],
]);

const twice = (body) => `resource "t" "x" { ${body} }\nresource "t" "y" { ${body} }\n`;
const REPEATED = "resource | group_by(k) | select(count > 1) | items[*]/@name";

for (const [title, text, isCertain] of [
  ["a variable", twice("k = var.u"), true],
  ["a provider's value", twice("k = [other.one.id]"), true],
  ["a template", twice('k = "${var.u}-logs"'), true],
  ["a random value", twice("k = uuid()"), false],
  ["an instance's key", twice("k = each.key"), false],
]) {
  table(`the same text: ${title}`, { "main.tf": text }, [[REPEATED, ["x", "y"], isCertain ? {} : changes]]);
}

const one = (name) => `variable "u" {}\nresource "t" "${name}" { k = var.u }\n`;
table("the same text in two files", { "x.tf": one("x"), "y.tf": one("y") }, [[REPEATED, ["x", "y"]]]);
table("the same text in two modules", { "x/main.tf": one("x"), "y/main.tf": one("y") }, [
  [REPEATED, ["x", "y"], changes],
  ["resource/k | unique() | count()", [1], changes],
]);

const far = { undecided: 1, status: 3 };
table(
  "a module that is not on disk",
  { "main.tf": 'resource "t" "x" { k = 1 }\nmodule "far" { source = "a/b/c" }\n' },
  [
    ["resource | first() | @name", ["x"]],
    ["resource | last() | @name", ["x"], far],
    ["resource | sort_by(@name, 'desc') | first() | @name", ["x"], far],
    ["resource | count() | select(. > 100)", [], far],
    ["resource | count() | select(. = 0)", []],
    ["resource | collect() | select(.[*]{@labels[0] = 'other'})", [], far],
    ["resource | group_by(k) | select(count > 1)", [], far],
  ],
  ["--modules"],
);

const many = Array.from({ length: 150 }, (_, index) => `resource "t" "r${index}" { k = var.v${index} }\n`).join("");
table("more unknown keys than a group lists", { "main.tf": `resource "s" "x" { k = 1 }\n${many}` }, [
  ["resource | group_by(k) | select(key = 1 && items{@name = 'r149'}) | count()", [0], { undecided: 151, status: 3 }],
]);

const LEAST = "resource|sort_by(size)|first()|@name";
const DUPLICATES = "resource|group_by(size)|select(count>1)|items[*]/@name";
const notice = new RegExp(CHANGES);

cases("flags and whole-stream stages", files, {
  "the notice gives the cause": { call: `-re ${LEAST}`, out: "b\n", err: /var\.u has no value/, status: 3 },
  "--undecided skip takes the answer": { call: `-r --undecided skip ${LEAST}`, out: "b\n", err: notice },
  "--undecided include keeps the limit": { call: `-r --undecided include ${LEAST}`, out: "b\n", err: notice },
  "--undecided include prints undecided groups": {
    call: `-r --undecided include ${DUPLICATES}`,
    out: "b\na\nc\n",
    err: /^/,
  },
  "--undecided only keeps unknown keys": { call: `-r --undecided only ${DUPLICATES}`, out: "a\nc\n", err: /^/ },
  "--undecided fail minds the order": { call: "-q --undecided fail resource|sort_by(size)", err: /order/, status: 3 },
  "--one prints an undecided answer": { call: `-r --one ${LEAST}`, out: "b\n", err: notice, status: 3 },
  "--one cannot count undecided groups": { call: "--one resource|group_by(size)", err: notice, status: 3 },
  "--default waits for a certain no": { call: `-r --default x ${DUPLICATES}`, err: /undecided/, status: 3 },
  "--default follows a certain no": { call: "-r --default x resource{size=5}|count()|select(.>3)", out: "x\n" },
  "an edit stops": { call: "set resource|sort_by(size)|first()|zone x main.tf", err: /Undecided match/, status: 3 },
});

test("the library gives an answer that could change with its cause, and lists it as undecided", () => {
  const least = query(MAIN, LEAST);
  assert.equal([least.results.length, least.results[0].data], [1, "b"]);
  assert.match(least.results[0].cause, "var.u");
  assert.equal(least.undecided.map(({ data }) => data).sort(), ["a", "b", "c"]);

  const count = query(MAIN, `${FIVE} | count()`);
  assert.match(count.results[0].cause, "var.u");
  assert.equal(
    count.undecided.map(({ address }) => address),
    ["resource.disk.a", "resource.disk.c"],
  );

  assert.equal(query(MAIN, `${FIVE} | count() | select(. > 3)`).undecided, []);
});

test.run();
