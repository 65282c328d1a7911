import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";
import { table } from "./cases.js";
import { MAIN } from "./samples.js";

/** Each query, and what its error must say. */
const REFUSED = [
  ["resource {ami}", "resource{ami} for a test, or resource | {ami} for a projection"],
  ["resource [0]", "resource[0]"],
  ['resource "vm"', 'resource:"vm"'],
  ["resource: vm", "A label should follow"],
  ["resource/", "A name should follow"],
  ["resource.", "A name should follow"],
  ["resource//ami", "resource/**/name"],
  ["/resource", 'no "/" before it'],
  ["resource:$n", "resource{@name = $n}"],
  ["tags/$n", "tags[$n]"],
  ["cpu/2", "cpu / 2"],
  ["cpu/length(x)", "cpu / length"],
  ["a ? b:c", "put spaces around it"],
  ["[for x in a:x]", "put spaces around it"],
  ["a[]", "[*]"],
  ["a[1.5]", "whole number"],
  ["a{}", "A condition should stand"],
  ["a{b, c}", "For a projection"],
  ["a{b and c}", '"&&"'],
  ["a{not b}", '"!"'],
  ["a{b === 1}", '"=="'],
  ["a{b =~ /x/}", "stands in quotes"],
  ["a{b in [1]}", "any of its elements"],
  ["a{b = 10.0.0.0/8}", "stands in quotes"],
  ["a{b", "Unclosed"],
  ["a{b = 'x}", "Unclosed string"],
  ["a{b = “x”}", "Curly quotes"],
  ["a, b", "[a, b]"],
  ["a # b", "no comments"],
  ["", "Empty query"],
  ["a | {b > 1}", "select(b > 1)"],
  ["a | {b/*}", "name = "],
  ["a | {@name, name}", 'Two items are named "name"'],
  ["a/@adress", '"@address"'],
  ["a{startwith(b, 'x')}", '"startswith"'],
  ["a | frist()", '"first"'],
  ["a | fileexist('x')", "fileexists"],
  ["a | upper()", "lacks its argument"],
  ["a | count ()", "count(…)"],
  ["a | count() > 1", "stands alone"],
  ["a | count([1])", "length()"],
  ["a | limit(-1)", "whole number"],
  ["a | sort_by(b, 'down')", '"asc" or "desc"'],
  ["a | first(1)", "no argument"],
  ["a | resolve()", "before the first path"],
  ["a{b =~ '('}", "Invalid pattern"],
  ["a{b =~ '(?=x)'}", "Invalid pattern"],
  ["regex('[', a)", "Invalid pattern"],
  ["a{b = $who}", "--arg who=TEXT"],
  ["jsonpath('a')", 'starts with "$."'],
  ["$.a[0", 'closing "]"'],
  ["$.a[?(@.b ==)]", "does not parse"],
  [`${".{".repeat(300)}a${"}".repeat(300)}`, "256 levels"],
  [`a{${"!".repeat(5000)}b}`, "256 levels"],
  [Array(300).fill("first()").join(" | "), "at most 256 stages"],
];

const place = folder();

for (const [query, advice] of REFUSED) {
  test(`refused before a file is read: ${query.slice(0, 40)}`, async () => {
    const { status, stdout, stderr } = await place.hclq(query, "absent.tf");
    assert.equal([status, stdout], [2, ""]);
    assert.ok(stderr.includes(advice), stderr);
    assert.not.ok(stderr.includes("absent.tf"), stderr);
  });
}

table("mistakes that are valid queries", { "main.tf": MAIN }, [
  ["resource | memory/cpu", [], { says: "write memory / cpu" }],
  ["resource{length(zones)/cpu > 0}", [], { says: "write length(zones) / cpu" }],
  ["resource | {twice = cpu*2} | twice", [null, null], { says: "write cpu * 2" }],
  ["resource | cpu-1", [], { says: "write cpu - 1" }],
  ["resource | tags/cpu", []],
  ["resource | count", [], { says: "count()" }],
  ["resource/zones | length", [], { says: "length(.)" }],
  ["count", [], { says: "count()" }],
]);

test.run();
