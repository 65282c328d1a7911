import { readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT, playground } from "./project.js";

const programs = readdirSync(join(PROJECT, "examples"), { recursive: true, encoding: "utf8" }).filter((name) =>
  name.endsWith(".mjs"),
);

for (const program of programs.sort()) {
  test(`examples/${program} runs`, () => {
    const { status, stderr } = playground().run(process.execPath, [join("examples", program)]);
    assert.is(status, 0, stderr);
  });
}

test.run();
