import { posix } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { stringify, typeOf, unknown } from "../../../index.js";
import { Source } from "../../../src/diagnostics/source.js";
import { evaluateIn } from "../../../src/eval/evaluate.js";
import { STRICT } from "../../../src/eval/standard.js";
import { CallError } from "../../../src/functions/define.js";
import { fileFunctions } from "../../../src/functions/files.js";
import { readExpression } from "../../../src/syntax/parse-expression.js";

const FILES = new Map(
  Object.entries({
    "d/x.txt": "n\u0303",
    "d/.dot.txt": "",
    "d/[x].txt": "",
    "d/a/x.txt": "",
    "d/a/b/y (1).md": "",
    "raw.bin": Buffer.of(0xff),
    "hello.tpl": "Hello ${upper(name)}\n",
    "loop.tpl": '${templatefile("loop.tpl", {})}',
  }),
);
const below = (directory) =>
  [...FILES.keys()].map((file) => posix.relative(directory, file)).filter((file) => file && !file.startsWith("../"));
const listed = [];

const access = {
  absolute: (path) => posix.resolve("/root", path),
  kind(path) {
    if (path.startsWith("/")) return unknown();
    return FILES.has(path) ? "file" : below(path).length > 0 ? "directory" : undefined;
  },
  read(path) {
    if (path.startsWith("/")) return unknown();
    if (!FILES.has(path)) throw new CallError("there is no such file", 0);
    return Buffer.from(FILES.get(path));
  },
  list(directory, depth) {
    listed.push([directory, depth]);
    return directory.startsWith("/") ? unknown() : below(directory).filter((file) => file.split("/").length <= depth);
  },
};
const scope = STRICT.child({ functions: new Map(Object.entries(fileFunctions(access))) });

const run = (text) => evaluateIn(readExpression(new Source("test", text)).expression, scope);

function gives(text, wanted) {
  const { value, diagnostics } = run(text);
  assert.equal([JSON.parse(stringify(value)), diagnostics], [wanted, []], text);
}

test("file gives NFC text, and the others see the bytes", () => {
  gives('[file("d/x.txt"), filebase64("d/x.txt")]', ["ñ", "bsyD"]);
  gives('filemd5("raw.bin")', "00594fd4f42ba43fc1ca0427a0576295");
  for (const hash of ["sha1", "sha256", "sha512", "base64sha256", "base64sha512"]) {
    gives(`file${hash}("hello.tpl") == ${hash}(file("hello.tpl"))`, true);
  }
  assert.match(run('file("raw.bin")').diagnostics[0].detail, "not UTF-8");
});

test("fileexists tells files from directories", () => {
  gives('[fileexists("raw.bin"), fileexists("none"), abspath("d/../e")]', [true, false, "/root/e"]);
  assert.match(run('fileexists("d")').diagnostics[0].detail, "is a directory");
});

test("fileset reads patterns as Terraform does", () => {
  gives('fileset("d", "*.txt")', [".dot.txt", "[x].txt", "x.txt"]);
  gives('fileset("d", "**.txt")', [".dot.txt", "[x].txt", "x.txt"]);
  gives('fileset("d", "**/x.txt")', ["a/x.txt", "x.txt"]);
  gives('fileset("d", "[x].{txt}")', ["x.txt"]);
  gives('fileset("d", "a/**/? (1).{md,txt}")', ["a/b/y (1).md"]);
  gives('fileset("d/a", "../**/x.txt")', ["../x.txt", "x.txt"]);
  gives('fileset("none", "**")', []);
  assert.match(run('fileset("d", "[")').diagnostics[0].detail, "not a valid pattern");
});

test("fileset lists no more than the pattern can match", () => {
  run('fileset(".", "d/a/*/*.md")');
  assert.equal(listed.at(-1), ["d/a", 2]);
});

test("templatefile renders with the caller's functions, to a limited depth", () => {
  gives('templatefile("hello.tpl", { name = "you" })', "Hello YOU\n");
  assert.is(run('templatefile("loop.tpl", {})').diagnostics[0].summary, "Limit exceeded");
});

test("a path that may not be read gives an unknown value of the right type", () => {
  const { value } = run('[file("/x"), fileexists("/x"), fileset("/x", "*"), templatefile("/x", {})]');
  assert.is(typeOf(value), "tuple([string,bool,set(string),any])");
  assert.ok(value.items.every((item) => item.kind === "unknown"));
});

test.run();
