import fc from "fast-check";
import { RE2JS } from "re2js";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { compilePattern } from "../../../src/functions/pattern.js";
import { asPlainPattern } from "../../../src/functions/plain-pattern.js";

const test = suite("plain patterns");

const PIECES = String.raw`a b K 0 - . : / _ ( ( ) ) )? | ^ $ ? * + [ ] [^ a-z 0-9 \d \w \s \S \W \. \- \/ \[ \\ \b { } {2} (?: [ab] [^a] [\w-] [a-z-]`;
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

test("a plain pattern is valid in RE2, and gives the same answers", () => {
  let compared = 0;
  const texts = fc.array(textOf([..."aabBkK0-.:/_ [\\^", "\n", "\u212a"], 4), { minLength: 8 });
  const agrees = fc.property(fc.boolean(), textOf(PIECES.split(" "), 5), texts, (ignoresCase, body, samples) => {
    const pattern = ignoresCase ? `(?i)${body}` : body;
    const plain = asPlainPattern(pattern);
    if (!plain) return;
    const reference = RE2JS.compile(pattern);
    for (const text of samples.filter((each) => plain.test(each) !== undefined)) {
      assert.is(plain.test(text), reference.test(text), `${pattern} on ${text}`);
      compared++;
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
  assert.ok(compared > 2000);
});

test("a plain pattern finds the matches and groups that RE2 finds", () => {
  let compared = 0;
  const pieces = "a b a? b* a+ [ab] [^a]* \\w{2} (a) (a|ab) (b*) (a|(b)) (|a) (a*)? | ^ $".split(" ");
  const agrees = fc.property(textOf(pieces, 4), textOf([..."aabb-"], 6), (source, text) => {
    if (!asPlainPattern(source)?.matches(text)) return;
    // A group that does not capture makes a pattern not plain.
    const reference = compilePattern(`(?:${source})`);
    assert.equal([...compilePattern(source).matches(text)], [...reference.matches(text)], `${source} on ${text}`);
    assert.equal(compilePattern(source).names, reference.names);
    compared++;
  });
  fc.assert(agrees, { seed: 1, numRuns: 1500 });
  assert.ok(compared > 1000);
});

test("what could backtrack for long is left to RE2", () => {
  assert.is(asPlainPattern("(a+)+$"), undefined);
  assert.is(asPlainPattern("a?".repeat(40)).test("a"), undefined);
  assert.is(asPlainPattern("a*a*a*b").test("a".repeat(100)), undefined);
  assert.is(asPlainPattern("(?i)^(tcp|6)$").test("TCP"), true);
});

test.run();
