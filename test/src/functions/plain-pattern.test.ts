import fc from "fast-check";
import { RE2JS } from "re2js";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { quickTestOf } from "../../../src/functions/plain-pattern.js";

const test = suite("plain patterns");

const PIECES = String.raw`a b K 0 - . : / _ ( ( ) ) )? | ^ $ ? * + [ ] [^ a-z 0-9 \d \w \s \S \W \. \- \/ \[ \\ \b { } {2} (?: [ab] [^a] [\w-] [a-z-]`;
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

test("a plain pattern is valid in RE2, and gives the same answers", () => {
  let compared = 0;
  const texts = fc.array(textOf([..."aabBkK0-.:/_ [\\^", "\n", "\u212a"], 4), { minLength: 8 });
  const agrees = fc.property(fc.boolean(), textOf(PIECES.split(" "), 5), texts, (ignoresCase, body, samples) => {
    const pattern = ignoresCase ? `(?i)${body}` : body;
    const quickTest = quickTestOf(pattern);
    if (!quickTest) return;
    const reference = RE2JS.compile(pattern);
    for (const text of samples.filter((each) => quickTest(each) !== undefined)) {
      assert.is(quickTest(text), reference.test(text), `${pattern} on ${text}`);
      compared++;
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
  assert.ok(compared > 2000);
});

test("what could backtrack for long is left to RE2", () => {
  assert.is(quickTestOf("(a+)+$"), undefined);
  assert.is(quickTestOf("a?".repeat(40))("a"), undefined);
  assert.is(quickTestOf("a*a*a*b")("a".repeat(100)), undefined);
  assert.is(quickTestOf("(?i)^(tcp|6)$")("TCP"), true);
});

test.run();
