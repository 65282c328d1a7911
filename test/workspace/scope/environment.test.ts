import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { environmentOf, parseDotenv } from "../../../workspace/scope/environment.js";

const FILES = {
  "export, and spaces around =": ["export A=1\n  B = two words  \nexport\tC=", { A: "1", B: "two words", C: "" }],
  "quotes of three kinds": [`A=" #1 "\nB='\\n'\nC=\`'"\`\nD="a\\nb"`, { A: " #1 ", B: "\\n", C: `'"`, D: "a\nb" }],
  "a value of several lines": ['A="one\n\n  # two\nB=3"\nC=4', { A: "one\n\n  # two\nB=3", C: "4" }],
  "a quote that is not closed": ['A="one\nB="two"', { A: '"one', B: "two" }],
  "comments after values": ["A=1 # one\nB='2' # two\nC= # none\n# D=4", { A: "1", B: "2", C: "" }],
  "CRLF and a BOM": ['\ufeffA=1\r\n\r\nB="x\r\ny"\r\n', { A: "1", B: "x\ny" }],
  "names of any characters": ["größe=1\nDb:Host=2\na.b-c=3", { größe: "1", "Db:Host": "2", "a.b-c": "3" }],
  "values of any characters": ["A=_5f_=${B} 😀\u2028c", { A: "_5f_=${B} 😀\u2028c" }],
  "a name that is set twice": ["A=1\nA=2", { A: "2" }],
};

for (const [title, [text, variables]] of Object.entries(FILES))
  test(`dotenv: ${title}`, () => assert.equal(parseDotenv(text), variables));

test("dotenv: __proto__ is a name like any other", () => {
  assert.equal(Object.fromEntries(environmentOf(["constructor=2"])), { constructor: "2" });
  assert.equal([...environmentOf(["__proto__=1"])], [["__proto__", "1"]]);
});

test("dotenv: a line that sets nothing loses no other", () => {
  const idle = ["", "  ", "\t", "# X=1", "  # X=1", "#", "WORD", "two words", "NOTE:", "export", "export X", "[part]"];
  const gap = fc.array(fc.constantFrom(...idle), { maxLength: 3 });
  const property = fc.property(gap, gap, gap, gap, fc.constantFrom("\n", "\r\n"), (first, second, third, last, end) => {
    const text = [...first, "A=1", ...second, "B=", ...third, 'export C="3"', ...last].join(end);
    assert.equal(parseDotenv(text), { A: "1", B: "", C: "3" });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.run();
