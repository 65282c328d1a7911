import { test } from "uvu";
import * as assert from "uvu/assert";
import * as browser from "../../../browser.js";
import { decodeFile, memoryHost, parse, query, queryFiles, spec, transforms } from "../../../index.js";
import { folder } from "../../bin/run.js";

const FILES = {
  "live/main.tf": 'variable "size" {}\nresource "server" "web" {\n  size = var.size\n  note = file("note.txt")\n}\n',
  "live/a_override.tf": 'resource "server" "web" { name = "web" }',
  "live/terraform.tfvars": Buffer.from("size = 2", "utf16le"),
  "live/note.txt": "é",
  "live/.hidden/skipped.tf": "broken {",
};

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test("files in memory give the answers of the same files on the disk", () => {
  const { path } = folder(FILES);
  const host = memoryHost(FILES, { directory: path });
  for (const input of [path, `${path}/live/`, `${path}/live//main.tf`]) {
    const onDisk = queryFiles(input, "resource", { effective: true });
    assert.equal(onDisk.results[0].data, { size: 2, note: "é", name: "web" });
    assert.equal(queryFiles(input, "resource", { effective: true, host }), onDisk);
  }
});

test("a host has its own environment, which a text that stands alone does not see", () => {
  const text = 'variable "a" { default = "default" }\nlocals { a = var.a }';
  const host = memoryHost(new Map([["main.tf", text]]), { environment: { TF_VAR_a: "given" } });
  assert.is(queryFiles(".", "locals/a", { host, resolve: true }).results[0].data, "given");
  assert.is(query(text, "locals/a", { host, resolve: true, file: "main.tf" }).results[0].data, "default");
});

test("decodeFile and the transforms read from a host", () => {
  const host = memoryHost({ "port.hcl": "port = 80" });
  const port = spec.object({ port: spec.attribute("number") });
  assert.equal(decodeFile("port.hcl", port, { host }).value, { port: 80 });
  const included = transforms.include({ root: ".", host })(parse('include { path = "port.hcl" }').body);
  assert.is(query(included, "port").results[0].data, 80);
});

test("what a host throws or lacks is a diagnostic", () => {
  const host = memoryHost(FILES);
  assert.equal(codes(queryFiles("missing.tf", ".", { host })), ["cannot-read"]);
  assert.equal(codes(queryFiles("", ".", { host })), ["empty-path"]);
  assert.equal(codes(queryFiles(".", ".", { host: memoryHost({}) })), ["nothing-to-read"]);
  const offline = () => {
    throw new Error("The store is offline");
  };
  for (const broken of [{ read: offline }, { list: offline }]) {
    const [first] = queryFiles("live", ".", { host: { ...host, ...broken } }).diagnostics;
    assert.equal([first.code, first.detail], ["cannot-read", "The store is offline."]);
  }
  for (const read of [() => undefined, async () => "a = 1", () => new Uint8Array(65 << 20)])
    assert.equal(codes(queryFiles("live/main.tf", ".", { host: { ...host, read } })), ["cannot-read"]);
});

test("a host may be an instance of a class, and list in any order", () => {
  class Store {
    texts = { "/b.hcl": "x = 2", "/a.hcl": "x = 1" };
    read(path) {
      return this.texts[path];
    }
    list() {
      return Object.keys(this.texts).map((path) => ({ name: path.slice(1), kind: "file" }));
    }
    kind(path) {
      return path === "/" ? "directory" : this.texts[path] && "file";
    }
  }
  const { results } = queryFiles(".", "x", { host: new Store() });
  assert.equal(
    results.map(({ data }) => data),
    [1, 2],
  );
});

test("files in memory must be able to lie on a disk", () => {
  assert.throws(() => memoryHost({}, { directory: "work" }), /must be absolute/);
  assert.throws(() => memoryHost({ a: "", "a/b": "" }), /both a file and a directory/);
});

test("the browser's entry never reads the disk", () => {
  const { path } = folder({ "a.hcl": "a = 1" });
  assert.throws(() => browser.queryFiles(path, "a"), /give the option "host"/);
  const reading = [`a = file("${path}/a.hcl")`, "a", { resolve: true, root: path }];
  assert.is(query(...reading).results[0].data, "a = 1");
  assert.is(browser.query(...reading).results[0].known, false);
});

test.run();
