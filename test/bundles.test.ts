// The built package inside other programs: imported, required, and bundled for Node.js and for a browser.
import { constants, generateKeyPairSync, publicEncrypt } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as library from "../index.js";
import { PROJECT, playground } from "./project.js";

const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
const SECRETS = {
  key: privateKey.export({ type: "pkcs1", format: "pem" }),
  secret: publicEncrypt({ key: privateKey, padding: constants.RSA_PKCS1_PADDING }, Buffer.from("é")).toString("base64"),
};

/** A program that needs each late package, and all that Node.js would otherwise do. It is copied as text. */
function program(hclq, variables) {
  const expressions = [
    "1 / 3",
    'yamlencode(yamldecode("a: [1, é]"))',
    'regex("[a-z]+", "1abc")',
    'cidrhost("fd00::/64", 5)',
    '[md5("é"), sha1("é"), sha256("é"), sha512("é"), base64sha256(""), base64sha512("a")]',
    '[base64encode("é😀"), base64decode("w6k="), urlencode("é &"), urldecode("%C3%A9")]',
    'base64gzip(join(" ", range(1000)))',
    'base64gunzip(base64gzip("é"))',
    '[for set in ["UTF-16", "KOI8-R", "Shift_JIS", "GBK"] : textencodebase64("я", set)]',
    'uuidv5("dns", "example.com")',
    "rsadecrypt(secret, key)",
  ];
  const host = hclq.memoryHost({
    "main.tf":
      'resource "a" "b" {\n  files = fileset(".", "*.bin")\n  hash = filesha256("x.bin")\n  raw = filebase64("x.bin")\n}',
    "old.hcl": Uint8Array.from([0x61, 0, 0x3d, 0, 0x31, 0]),
    "skipped.hcl": "broken {",
    "x.bin": Uint8Array.from([0, 255, 128]),
  });
  const files = hclq.queryFiles(".", "*", { host, effective: true, exclude: ["skip*"] });
  const rules = 'rule "r" {\n message = "m"\n query = "resource/hash"\n}';
  const outcomes = [
    ...expressions.map((text) => hclq.evaluate(text, { variables })),
    { ...files, value: files.results },
    hclq.renderResults(files.results, { format: "table" }),
    hclq.query("a = [1, 2]", 'a | jsonpath("$[?(@ > 1)]")'),
    hclq.audit("main.tf", { rules, host }),
    hclq.audit(".", { host: hclq.memoryHost({ "main.tf": 'resource "aws_db_instance" "a" {}' }), fix: true }),
    hclq.convert("a: 1", { to: "hcl" }),
    hclq.edit("a = 1\n", { set: "a", value: "é" }),
    { value: hclq.parseDotenv("A=b"), diagnostics: [] },
  ];
  return hclq.stringify(outcomes);
}

const EXPECTED = program(library, SECRETS);
const CALL = `console.log((${program})(hclq, ${JSON.stringify(SECRETS)}));`;
const importing = (name) => `import * as hclq from "${name}";\n${CALL}`;

/** Runs a program in a folder where `hclq` is installed. */
function output(name, text, { path, run } = playground()) {
  writeFileSync(join(path, name), text);
  const { status, stdout, stderr } = run(process.execPath, [name]);
  assert.is(status, 0, stderr);
  return stdout.trimEnd();
}

async function bundled(text, options) {
  const stdin = { contents: text, resolveDir: playground().path };
  const { outputFiles, warnings } = await build({ stdin, bundle: true, write: false, logLevel: "silent", ...options });
  assert.equal(warnings, []);
  return outputFiles[0].text;
}

test("the program has no fault", () => {
  const outcomes = JSON.parse(EXPECTED);
  assert.equal(
    outcomes.flatMap(({ diagnostics }) => diagnostics),
    [],
  );
  assert.match(EXPECTED, "terraform-no-required-version");
  assert.not.match(EXPECTED, "${");
});

for (const name of ["hclq", "hclq/browser"]) {
  test(`${name} can be imported and required`, () => {
    assert.is(output("main.mjs", importing(name)), EXPECTED);
    assert.is(output("main.cjs", `const hclq = require("${name}");\n${CALL}`), EXPECTED);
  });
}

for (const [format, name] of [
  ["esm", "bundle.mjs"],
  ["cjs", "bundle.cjs"],
]) {
  test(`bundled for Node.js as ${format}, it needs no other file`, async () => {
    const text = await bundled(importing("hclq"), { platform: "node", format });
    const place = playground();
    rmSync(join(place.path, "node_modules"), { recursive: true });
    assert.is(output(name, text, place), EXPECTED);
  });
}

test("bundled and minified for a browser, it needs nothing of Node.js", async () => {
  const text = await bundled(importing("hclq/browser"), { platform: "browser", minify: true });
  const printed = [];
  const console = { log: (line) => printed.push(line) };
  runInNewContext(text, { console, TextEncoder, TextDecoder, structuredClone, atob, btoa });
  assert.equal(printed, [EXPECTED]);
});

test("a late package loads at its first use, and no sooner", () => {
  const text = `const { evaluate, query } = require("hclq");
    const loaded = () => Object.keys(require.cache).flatMap((path) => /dist.packages.(.*)\\.cjs$/.exec(path)?.[1] ?? []);
    query('a = upper("x")', "a").results[0].data;
    const before = loaded();
    evaluate("1 / 3");
    console.log(JSON.stringify([before, loaded()]));`;
  assert.equal(JSON.parse(output("main.cjs", text)), [[], ["decimal-js"]]);
});

test("the two entries share their values", () => {
  const text = `import { unknown } from "hclq";
    import { isKnown } from "hclq/browser";
    console.log(isKnown(unknown()));`;
  assert.is(output("main.mjs", text), "false");
});

test("the files that users bundle hold nothing that Webpack or Rollup would break", () => {
  const copies = readdirSync(join(PROJECT, "dist/packages")).map((name) => `packages/${name}`);
  for (const name of ["core.js", ...copies]) {
    const text = readFileSync(join(PROJECT, "dist", name), "utf8");
    assert.not.ok(text.includes("define.amd"), `${name} registers with AMD`);
    assert.not.ok(/^(?!\s*(?:\/?\*|\/\/)).*\\$/m.test(text), `${name} has a string that indentation would change`);
  }
});

test("each late package has its licence in the package", () => {
  const list = readFileSync(join(PROJECT, "src/base/packages.cjs"), "utf8");
  const licences = readFileSync(join(PROJECT, "dist/LICENSES.txt"), "utf8");
  const names = Array.from(list.matchAll(/require\("((?:@[^/]+\/)?[^/"]+)/g), ([, name]) => name);
  assert.ok(names.includes("yaml"));
  for (const name of names) assert.match(licences, `== ${name} `);
});

test.run();
