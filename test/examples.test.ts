// Runs the programs in examples/. Each prints exactly what stands here, or prints nothing and checks its own results.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { PROJECT, playground } from "./project.js";

const SERVER = {
  mode: "async",
  workers: 1,
  timeout: 30,
  services: { http: { shop: { port: 8080, hosts: ["shop.localhost"] } } },
};

const OUTPUTS = {
  "edit/bump-version.mjs": 'main.tf:8: version = "6.0.1"\n',
  "library/query.mjs": `resource.aws_instance.web[0]: shop-prod-0 is m6i.large
resource.aws_instance.web[1]: shop-prod-1 is m6i.large
resource.aws_instance.web[2]: shop-prod-2 is m6i.large
`,
  "library/syntax.mjs": `Error: Missing expression

  on jobs.hcl line 2, in job "backup":
   2:   when = = 1
               ^

A value should start here.
`,
  "library/transforms.mjs": `server "web" {
  size = "medium"

  listener {
    port = 80
  }

  listener {
    port = 443
  }

  zone = "eu"
}
`,
  "server/main.mjs": `${JSON.stringify(SERVER, null, 2)}\n`,
};

const programs = readdirSync(join(PROJECT, "examples"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".mjs"))
  .map((name) => name.replaceAll(sep, "/"));

for (const program of [...new Set([...programs, ...Object.keys(OUTPUTS)])].sort()) {
  test(`examples/${program} gives its results`, () => {
    const { status, stdout, stderr } = playground().run(process.execPath, [join("examples", program)]);
    assert.is(stderr, "");
    assert.is(status, 0);
    assert.fixture(stdout.trimEnd(), (OUTPUTS[program] ?? "").trimEnd());
    if (stdout !== "") return;
    const code = readFileSync(join(PROJECT, "examples", program), "utf8");
    assert.match(code, /^\s*assert\.\w+\(/m, "it neither prints nor asserts anything");
  });
}

test.run();
