// Files as people save them, through a query, -e and set.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { folder } from "../../bin/run.js";

const SAMPLES = {
  "main.tf": '# é\nlocals {\n  city = "Zürich €"\n  size = 1\n}\n',
  "prod.tfvars": 'city = "Zürich €"\nsize = 1 # é\n',
  "main.tf.json": '{\n  "locals": {\n    "city": "Zürich €",\n    "size": 1\n  }\n}\n',
};

const utf16 = (text) => Buffer.from(text, "utf16le");
const windows = (text) => Buffer.from(text.replaceAll("€", "\x80"), "latin1");

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": utf16,
  "UTF-16LE with a mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "Windows-1252": windows,
  "Windows-1252 after the mark of UTF-8": (text) => windows(`\xef\xbb\xbf${text}`),
};

const SPELLINGS = [
  (text) => text,
  (text) => text.replaceAll("\n", "\r\n"),
  (text) => text.replace("\n", "\r\n").replaceAll("  ", "\t").trimEnd(),
];

for (const [encoding, encode] of Object.entries(ENCODINGS)) {
  test(`${encoding} gives the same answers, and an edit changes no other byte`, async () => {
    for (const [name, sample] of Object.entries(SAMPLES)) {
      for (const text of SPELLINGS.map((spell) => spell(sample))) {
        const { hclq } = folder({ [name]: encode(text) });
        for (const flags of [[], ["-e"]]) {
          const { stdout, stderr } = await hclq(...flags, "-r", "**/city", name);
          assert.equal([stdout, stderr.includes("1252")], ["Zürich €\n", encoding.includes("1252")], name);
        }
        await hclq("set", "-i", "**/size", "2", name);
        const { bytes } = await hclq("set", "**/size", "2", name);
        assert.ok(bytes.equals(encode(text.replace("1", "2"))), name);
      }
    }
  });
}

test("the warning marks the byte that is not UTF-8, not the characters that are", async () => {
  const bytes = Buffer.concat([Buffer.from('\ufeffa = "é"\nb = "'), windows('é"\n')]);
  const { stderr } = await folder({ "a.hcl": bytes }).hclq("b", "a.hcl");
  assert.match(stderr, '   2: b = "é"\n           ^\n');
});

test("a line that another program added in another encoding is named", async () => {
  const bytes = Buffer.concat([Buffer.from("a = 1\r\n"), utf16("b = 2\r\n")]);
  const { status, stderr } = await folder({ "a.hcl": bytes }).hclq("a", "a.hcl");
  assert.ok(status === 2 && stderr.includes("two encodings"));
});

test.run();
