import { deflateSync, gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { anyData, anyText, dataFor, fails, failsWith, gives, holds } from "./calls.js";

test("each decoder undoes its encoder", () => {
  const trips = [
    "base64decode(base64encode(string))",
    "base64gunzip(base64gzip(string))",
    "urldecode(urlencode(string))",
    'textdecodebase64(textencodebase64(string, "UTF-16"), "UTF-16")',
  ];
  const texts = anyText.filter((string) => !string.includes("\ufffd"));
  holds(fc.property(texts, fc.constantFrom(...trips), (string, trip) => dataFor(trip, { string }) === string));
  holds(fc.property(anyData, (data) => assert.equal(dataFor("jsondecode(jsonencode(data))", { data }), data)));
});

test("gzip is framed as in Terraform", () => {
  gives([['base64gzip("test")', "H4sIAAAAAAAA/ypJLS4BAAAA//8BAAD//wx+f9gEAAAA"]]);
});

test("base64gunzip reads what zlib writes, also several members, and refuses anything else", () => {
  const long = "line of text\n".repeat(20000);
  const packed = Buffer.concat([gzipSync(long), gzipSync("end")]);
  assert.is(dataFor("base64gunzip(packed)", { packed: packed.toString("base64") }), `${long}end`);
  assert.is(gunzipSync(Buffer.from(dataFor("base64gzip(long)", { long }), "base64")).toString(), long);
  for (const bad of [gzipSync(long).subarray(0, -3), deflateSync("zlib"), Buffer.of()])
    failsWith("base64gunzip(bad)", "not gzip", { bad: bad.toString("base64") });
  failsWith("base64gunzip(bomb)", "Limit exceeded", { bomb: gzipSync(Buffer.alloc(65 << 20)).toString("base64") });
});

test("Base64 needs its padding, and may have line breaks", () => {
  gives([['base64decode("YQ\\n=\\r=")', "a"]]);
  fails([
    ['base64decode("YQ")', "not Base64"],
    ['base64decode("/w==")', "not UTF-8"],
  ]);
});

test("character sets go by their IANA names", () => {
  gives([
    ['textencodebase64("é", "IBM437")', "gg=="],
    ['textencodebase64("€", "Latin-9")', "pA=="],
    ['textdecodebase64("ysC95w==", "GBK")', "世界"],
    // The answers of Terraform, where the decoders of Node.js have others or none.
    ['textdecodebase64("rg==", "KOI8-U")', "ў"],
    ['textdecodebase64("gUE=", "EUC-KR")', "갂"],
    ['textencodebase64("ⅰ", "Shift_JIS")', "7u8="],
    ['textencodebase64("═", "Big5")', "+fk="],
  ]);
  fails([
    ['textdecodebase64("gQ==", "windows-1252")', "not text in this encoding"],
    ['textencodebase64("é", "US-ASCII")', "the encoding lacks"],
    ['textencodebase64("a", "constructor")', "not the IANA name"],
  ]);
});

test("csvdecode reads any quoted field", () => {
  const fields = fc.string({ unit: fc.constantFrom("a", ",", '"', "\n", " ") });
  holds(
    fc.property(fields, (field) => {
      const csv = `x,y\n"${field.replaceAll('"', '""')}",\n`;
      assert.equal(dataFor("csvdecode(csv)", { csv }), [{ x: field, y: "" }]);
    }),
  );
});

test("bad data is an error with its line", () => {
  fails([
    ['csvdecode("a,b\\n1,2\\n\\n3")', "line 4: it has 1 field"],
    ['csvdecode("a\\n\\"x")', "line 2: a quoted field is not closed"],
    ['jsondecode("[1,\\n]")', "line 1, column 3: Trailing comma"],
    ['jsondecode("{\\"a\\":1,\\"a\\":[]}")', "given twice"],
    ['try(jsondecode(replace(format("%300s", ""), " ", "[")), 0)', "Limit exceeded"],
  ]);
});

test("jsondecode overlooks what Terraform overlooks", () => {
  gives([
    ['jsondecode("{\\"a\\":1,\\"a\\":2}")', { a: 2 }],
    ['jsondecode("[1]]")', [1]],
  ]);
});

test.run();
