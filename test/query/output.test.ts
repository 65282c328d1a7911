import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { parse as parseYaml } from "yaml";
import { cellWidth } from "../../src/base/unicode.js";
import { cases } from "../bin/cases.js";
import { folder } from "../bin/run.js";

const MAIN = `r "x" {
  # Stays.
  n = 12345678901234567890.5
  u = "a-\${var.u}"
  o = { k = 1, u = var.u }
  inner "l" { t = true }
}
`;
const BLOCK = '{"type":"inner","labels":["l"],"body":{"t":true}}';
const NOT_KNOWN = { err: /^hclq: not known: m\.tf:\d.*var\.u.*\n$/, status: 3 };

cases(
  "output",
  { "m.tf": MAIN },
  {
    "hcl moves a block to the margin": { call: "r/inner m.tf", out: 'inner "l" { t = true }\n' },
    "hcl says where a directory's results are": { call: "r/u .", out: '# m.tf:4 r.x.u\n"a-${var.u}"\n' },
    "hcl does so for anything under --locate": { call: "--locate r|@name m.tf", out: '# m.tf:1 r.x.@name\n"x"\n' },
    "raw keeps digits, and gives blocks as JSON": { call: "-r r/(n,inner)", out: `12345678901234567890.5\n${BLOCK}\n` },
    "raw withholds a partly unknown value": { call: "-r r/o", ...NOT_KNOWN },
    "json is always an array": { call: "-o json none", out: "[]\n", status: 1 },
    "yaml is always an array": { call: "-o yaml none", out: "[]\n", status: 1 },
    "jsonl keeps the known parts": { call: "-o jsonl r/(u,o)", out: '"a-${var.u}"\n{"k":1,"u":"${var.u}"}\n' },
    "a body nests blocks by type and label": {
      call: "-o jsonl .",
      out: /^\{"r":\{"x":\[\{"n":.*"inner":\{"l":\[\{"t"/,
    },
    "--locate marks what is unknown": {
      call: "-o jsonl --locate r/o/*",
      out: `{"address":"r.x.o.k","file":"m.tf","line":5,"column":9,"value":1}
{"address":"r.x.o.u","file":"m.tf","line":5,"column":16,"value":"\${var.u}","unknown":true}\n`,
    },
    "csv gives an object's keys as columns": { call: "-o csv r/o", out: "k,u\n1,${var.u}\n" },
    "csv gives anything else its place": { call: "-o csv r/o/k", out: "file,line,address,value\nm.tf,5,r.x.o.k,1\n" },
    "csv gives a count no place": { call: "-o csv r|count()", out: "value\n1\n" },
    "csv of nothing is empty": { call: "-o csv none", status: 1 },
    paths: { call: "-o paths r/inner", out: "m.tf:6:3: r.x.inner.l\n" },
    "paths with -0": { call: "-0 -o paths r", out: "m.tf:1:1: r.x\0" },
    "paths keeps a name on its line": { call: "-o paths z", files: { "a\nb.tf": "z=1" }, out: "a\\nb.tf:1:1: z\n" },
    "env prints the known keys": { call: "-o env r/o", out: "k='1'\n", ...NOT_KNOWN },
    "github prints the known keys": { call: "-o github r/o", out: "k=1\n", ...NOT_KNOWN },
    "tfvars withholds a partly unknown value": { call: "-o tfvars r/o", ...NOT_KNOWN },
    "-0 does not go with json": { call: "-0 -o json r", err: /-0 goes with raw, jsonl, paths/, status: 2 },
  },
);

const given = (format: string, stdin: string) => ({ call: `${format} *`, stdin });

cases(
  "hostile text",
  {},
  {
    "env quotes": { ...given("-o env", `a = "it's $(x)\\n"\nb = null`), out: "a='it'\\''s $(x)\n'\nb=''\n" },
    "env makes names": { ...given("-o env", 'o = { "1 a;b" = [1] }'), out: "_1_a_b='[1]'\n" },
    "env leaves the shell's own alone": {
      ...given("-o env", 'OPTIND = "a[$(x)]"'),
      out: "_OPTIND='a[$(x)]'\n",
      err: /^Warning: OPTIND is printed as _OPTIND/,
    },
    "env refuses a clash": { ...given("-o env", "a-b = 1\na_b = 2"), out: "a_b='1'\n", err: /one name/, status: 2 },
    "github refuses names that differ only in case": {
      ...given("-o github", "Env = 1\nenv = 2\nENV = 3\nb = 4"),
      out: "Env=1\nb=4\n",
      err: /"Env" and "env" would set one variable.*"Env" and "ENV"/s,
      status: 2,
    },
    "env tells names apart by case": { ...given("-o env", "Env = 1\nenv = 2"), out: "Env='1'\nenv='2'\n" },
    "env refuses NUL": { ...given("-o env", 'a = "\\u0000"'), err: /NUL/, status: 2 },
    "-0 refuses NUL": { ...given("-0", 'a = "x\\u0000y"\nb = "z\\n"'), out: "z\n\0", err: /NUL/, status: 2 },
    "github avoids a line equal to its delimiter": {
      ...given("-o github", 'a = "HCLQ_END\\nb=1"'),
      out: "a<<HCLQ_END_1\nHCLQ_END\nb=1\nHCLQ_END_1\n",
    },
    "tfvars escapes templates": { ...given("-o tfvars", 'a = "$${x}%%{y}"'), out: 'a = "$${x}%%{y}"\n' },
    "tfvars refuses a repeat": {
      call: "-o tfvars b/a",
      stdin: "b { a = 1 }\nb { a = 2 }",
      out: "a = 1\n",
      err: /one name.*A second value is named/s,
      status: 2,
    },
    "csv defuses formulas, also in the heading": {
      ...given("-o csv", 'o = { "@a" = "=1+1", b = " -1", c = -1, d = "x,\\"\\n" }'),
      out: `'@a,b,c,d\n'=1+1,' -1,-1,"x,""\n"\n`,
    },
    "csv keeps an empty row": { ...given("-o csv", 'o = { a = "" }'), out: 'a\n""\n' },
    "csv takes the columns of all rows": { ...given("-o csv", "o = { a = 1 }\np = { b = 2 }"), out: "a,b\n1,\n,2\n" },
    "tsv escapes, and defuses a quoted formula": {
      ...given("-o tsv", 'o = { a = "x\\t\\n\\\\", b = "\\"=1\\"" }'),
      out: `a\tb\nx\\t\\n\\\\\t'"=1"\n`,
    },
    "markdown escapes": {
      ...given("-o markdown", 'o = { a_b = "x|*y*\\n<b>" }'),
      out: "| a_b |\n| --- |\n| x\\|\\*y\\*<br>&lt;b&gt; |\n",
    },
  },
);

const plain = { env: { NO_COLOR: "1" } };

cases(
  "table",
  {},
  {
    "aligns wide characters": {
      ...given("-o table", 'o = { a = "日本", b = 1 }\np = { a = "🚀", b = "\\u001b" }'),
      out: `┌──────┬────────┐
│ a    │ b      │
├──────┼────────┤
│ 日本 │ 1      │
│ 🚀   │ \\u001b │
└──────┴────────┘\n`,
    },
    "gives records where columns cannot fit": {
      ...given("-o table", "a = 1"),
      ...plain,
      columns: 24,
      out: `┌─────────┬─────────┐
│ file    │ <stdin> │
│ line    │ 1       │
│ address │ a       │
│ value   │ 1       │
└─────────┴─────────┘\n`,
    },
  },
);

const PIECES = [..."'\"\\\n\r\t ,.|#:-=$%{}日🚀é\u0085\u2028", "${", "no", "1.10", "2001-01-01", "HCLQ_END", "word"];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((parts) => parts.join(""));
const SAMPLES = fc.sample(text, { numRuns: 300, seed: 1 });
const DATA = Object.fromEntries(SAMPLES.map((sample, index) => [`k${index}`, sample]));
const data = folder({ "d.tfvars.json": JSON.stringify(DATA) });
const printed = async (...args: unknown[]): Promise<string> => (await data.hclq(...args)).stdout;

const READERS: Record<string, (output: string) => unknown> = {
  json: JSON.parse,
  jsonl: (output) =>
    output
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line)),
  yaml: (output) => parseYaml(output, { version: "1.1" }),
  env: (output) =>
    Array.from(output.matchAll(/\w+='((?:'\\''|[^'])*)'\n/gy), ([, value]) => value.replaceAll("'\\''", "'")),
  github: (output) =>
    Array.from(output.matchAll(/\w+(?:=([^\n]*)|<<(\w+)\n(.*?)\n\2)\n/gsy), ([, line, , lines]) => line ?? lines),
  tfvars: async (stdin) => JSON.parse(await printed("-o", "json", "*", { stdin })),
};

for (const [format, read] of Object.entries(READERS))
  test(`output: any text is read back from ${format}`, async () =>
    assert.equal(await read(await printed("-o", format, "*")), SAMPLES));

test("table: at any width it fits, is a rectangle and loses nothing", async () => {
  const visible = (all: string): string => all.replace(/[^日🚀é]/gu, "");
  for (const columns of [16, 23, 37, 80]) {
    const output = await printed("-o", "table", "* | {@name, v = ., @line}", { ...plain, columns });
    const widths = [...new Set(output.trimEnd().split("\n").map(cellWidth))];
    assert.ok(widths.length === 1 && widths[0] <= columns, `${widths} in ${columns}`);
    assert.is(visible(output), visible(SAMPLES.join("")));
  }
});

test("table: its pages join without a seam", async () => {
  const rows = Array.from({ length: 500 }, (_, index) => `r { a = ${1000 + index} }`);
  const output = await printed("-o", "table", "r | {a, b = '日'}", { stdin: rows.join("\n") });
  const lines = rows.map((_, index) => `│ ${1000 + index} │ 日 │\n`);
  assert.is(output, `┌──────┬────┐\n│ a    │ b  │\n├──────┼────┤\n${lines.join("")}└──────┴────┘\n`);
});

test("table: it cuts nothing off a character of several parts", async () => {
  const widths = { "👨‍👩‍👧": 2, "🇩🇪": 2, "❤️": 2, "☝🏽": 2, "🫠": 2, น้ำ: 2, हिन्दी: 5 };
  for (const [text, width] of Object.entries(widths)) {
    const rule = "─".repeat(width + 2);
    const output = await printed("-o", "table", "{a}", { stdin: `a = "${text}"` });
    assert.is(output, `┌${rule}┐\n│ ${"a".padEnd(width)} │\n├${rule}┤\n│ ${text} │\n└${rule}┘\n`);
  }
});

test.run();
