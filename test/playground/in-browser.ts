// Drives the built playground in Chromium, from file://. `npm run test:playground` runs it, after `npm run build`.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { EXAMPLES } from "../../playground/examples.js";
import { fragmentOf } from "../../playground/fragment.js";
import { folder } from "../bin/run.js";
import { launch } from "./chromium.js";

const COMMAND = join(import.meta.dirname, "../../dist/hclq.cjs");
const scratch = mkdtempSync(join(tmpdir(), "hclq-playground-"));
const file = join(scratch, "playground.html");
execFileSync(process.execPath, [COMMAND, "playground", "--out", file]);

const browser = await launch();
/** Errors on any page, dialogs, and requests for anything but the page itself. */
const incidents = [];

const stateOf = (text, query, more = {}) => ({
  files: [{ path: "main.tf", text }],
  mode: "query",
  query,
  flags: [],
  format: "raw",
  ...more,
});

async function visit(url, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("console", (message) => message.type() === "error" && incidents.push(message.text()));
  page.on("dialog", (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => /^(?:file|blob|data):/.test(request.url()) || incidents.push(request.url()));
  await page.goto(url);
  await settled(page);
  return page;
}

const open = async (state?, options?) =>
  visit(pathToFileURL(file).href + (state ? await fragmentOf(state) : ""), options);
const settled = (page) => page.locator('#outcome[aria-busy="false"]').waitFor({ state: "attached" });

async function textOf(page, selector) {
  await settled(page);
  return (await page.locator(selector).allTextContents()).join("\n");
}

const results = (page) => textOf(page, "#results .cm-line");

async function retype(page, editor, text) {
  await page.getByRole("textbox", { name: editor, exact: true }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

test.after.each(async () => {
  for (const context of browser.contexts()) await context.close();
  assert.equal(incidents.splice(0), []);
});

test.after(async () => {
  await browser.close();
  rmSync(scratch, { recursive: true });
});

for (const [title, { files, mode }] of EXAMPLES) {
  test(`the example "${title}" gives what its command line gives`, async () => {
    const page = await open();
    await page.getByLabel("Examples").selectOption(title);
    const { path: cwd } = folder(Object.fromEntries(files.map(({ path, text }) => [path, text])));
    const line = (await textOf(page, "#command")).replace("hclq", '"$0" "$1"') + (mode === "audit" ? " -o json" : "");
    const printed = execFileSync("sh", ["-c", `${line} || true`, process.execPath, COMMAND], {
      cwd,
      encoding: "utf8",
      stdio: "pipe",
    });
    if (mode === "query") {
      assert.not.equal(printed, "");
      assert.is(await results(page), printed.trimEnd());
      return;
    }
    const { findings } = JSON.parse(printed);
    assert.ok(findings.length > 0);
    assert.match(await textOf(page, "#summary"), `${findings.length} finding`);
    for (const { rule } of findings) assert.match(await textOf(page, "#messages"), `[${rule}]`);
  });
}

test("an audit says which module it could not read, and shows no flags", async () => {
  const page = await open(stateOf('module "net" {\n  source = "acme/net/aws"\n}\n', "", { mode: "audit" }));
  assert.match(await textOf(page, "#messages"), "module.net is not audited");
  assert.not.ok(await page.locator("#flags").isVisible());
});

test("results follow the query, the file, the flags and the format", async () => {
  const page = await open(stateOf("locals {\n  a = 1\n  b = local.a + 1\n}\n", "locals/a"));
  assert.is(await results(page), "1");
  await retype(page, "Query", "locals/b");
  assert.match(await textOf(page, "#messages"), "not known");
  await page.getByRole("checkbox", { name: "-e", exact: true }).check();
  assert.is(await results(page), "2");
  await retype(page, "File", 'locals {\n  b = yamldecode("k: ${md5("")}").k\n}\n');
  await page.getByLabel("Output").selectOption("jsonl");
  assert.is(await results(page), '"d41d8cd98f00b204e9800998ecf8427e"');
});

test("a new file takes part, a path that is taken is refused, and Back restores a deleted file", async () => {
  const page = await open(
    stateOf('variable "size" { default = 1 }\nlocals { a = var.size }', "locals/a", { flags: ["effective"] }),
  );
  await page.getByRole("button", { name: "New file" }).click();
  await page.keyboard.type("main.tf\n");
  assert.match(await page.getByLabel("Path").evaluate((field) => field.validationMessage), "already");
  await page.getByLabel("Path").fill("terraform.tfvars");
  await retype(page, "File", "size = 5");
  assert.is(await results(page), "5");
  const entries = await page.evaluate(() => history.length);
  await page.getByRole("button", { name: "Delete" }).click();
  assert.is(await results(page), "1");
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.locator("#notice:not(:empty)").waitFor();
  assert.is(await page.evaluate(() => history.length), entries + 1);
  await page.goBack();
  await page.getByRole("radio", { name: "terraform.tfvars" }).waitFor();
  assert.is(await results(page), "5");
});

test("errors are marked in the query and in the file, and lead there", async () => {
  const files = [
    { path: "main.tf", text: "a = 1\n" },
    { path: "b.tf", text: "b = [1 2]\n" },
  ];
  const page = await open(stateOf("", "a", { files }));
  await page.getByRole("button", { name: "b.tf:1" }).click();
  assert.is(await textOf(page, "#file-editor .cm-lintRange-error"), "2");
  await retype(page, "Query", "a/@nmae");
  assert.match(await textOf(page, "#query-editor .cm-lintRange-error"), "nmae");
});

test("the URL holds the state, and a damaged link says so", async () => {
  const page = await open();
  await retype(page, "Query", "module{@name != 'é'}/@name");
  await page.getByRole("button", { name: "Copy link" }).click();
  await page.locator("#notice:not(:empty)").waitFor();
  const other = await visit(page.url());
  assert.is(await textOf(other, "#query-editor .cm-line"), "module{@name != 'é'}/@name");
  assert.match(await results(other), "orders");
  assert.match(await textOf(await visit(page.url().slice(0, -40)), "#notice"), "damaged");
});

test("text from a link stays text", async () => {
  const markup = "<img src=x onerror=alert(1)></script>";
  const path = "<b onclick=alert(1)>.tf";
  const files = [{ path, text: `a = "${markup}"\nb = tonumber("${markup}")\n` }];
  const page = await open(stateOf("", `*{@name != '${markup}'}`, { files }));
  assert.is(await results(page), markup);
  assert.is(await textOf(page, "#file-tabs span"), path);
  assert.match(await textOf(page, "#messages"), "<img");
  assert.is(await page.locator("img[src=x], b").count(), 0);
});

test("a slow run does not hold up the next", async () => {
  const loop = (name, inner) => `[for ${name} in range(1000) : ${inner}]`;
  const page = await open(
    stateOf(`a = 1\nslow = ${loop("x", `length(${loop("y", 'sha512(format("%999d", y))')})`)}\n`, "a"),
  );
  await retype(page, "Query", "slow");
  await retype(page, "Query", "a + 1");
  await page.locator('#results .cm-line:text-is("2")').waitFor({ timeout: 15_000 });
});

test("the keyboard reaches every control, and no editor traps it", async () => {
  const page = await open();
  const reached = [];
  const nameOfFocus = () => {
    const { ariaLabel, labels, textContent } = document.activeElement;
    return ariaLabel ?? labels?.[0]?.textContent ?? textContent;
  };
  for (let step = 0; step < 20 && reached.at(-1) !== "Results"; step++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(nameOfFocus));
  }
  const expected = ["Examples", "Copy link", "main.tf", "File", "Path", "New file", "Delete", "Query", "Query", "-E"];
  assert.equal(reached, [...expected, "--include", "--functions", "Output", "Results"]);
  await page.getByRole("radio", { name: "main.tf", exact: true }).focus();
  await page.keyboard.press("ArrowLeft");
  assert.match(await textOf(page, "#file-editor .cm-line"), 'stage  = "prod"');
});

test("it follows the colour scheme, and fits a narrow screen", async () => {
  const backgrounds = [];
  for (const colorScheme of ["light", "dark"]) {
    const page = await open(undefined, { colorScheme, viewport: { width: 360, height: 740 } });
    assert.is(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    backgrounds.push(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
  }
  assert.is.not(backgrounds[0], backgrounds[1]);
});

test.run();
