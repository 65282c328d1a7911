// A server's configuration: one file, with values from the environment and overlays from the command line.
//   DOMAIN=example.org node main.mjs --workers=8 --service.http.shop.port=9090
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { decodeFile, renderDiagnostics, spec, transforms } from "hclq";

const UNITS = { s: 1, m: 60, h: 3600, d: 86400 };

function seconds(text) {
  const [, count, unit] = /^(\d+)([smhd])$/.exec(text) ?? [];
  if (!unit) throw new Error('A duration is a number and a unit, such as "30s" or "1d".');
  return Number(count) * UNITS[unit];
}

const service = spec.object({
  port: spec.attribute("number", { required: true }),
  hosts: spec.default(spec.attribute("list(string)"), []),
});

const server = spec.object({
  mode: spec.attribute("string", { required: true }),
  workers: spec.default(spec.attribute("number"), 1),
  timeout: spec.transform(spec.attribute("string"), seconds),
  services: spec.blockMap(["protocol", "name"], service, { name: "service" }),
});

function configure(args, env) {
  const { overlays, remaining, diagnostics: badArgs } = transforms.pickOverlays(args, server);
  const file = fileURLToPath(new URL("server.hcl", import.meta.url));
  const { value, diagnostics } = decodeFile(file, server, { overlays, variables: { env } });
  return { config: value, remaining, diagnostics: [...badArgs, ...diagnostics] };
}

const staging = { DOMAIN: "staging.example.com" };

assert.deepEqual(configure(["--workers=4", "-v", "--service.grpc.admin.port=9000", "--", "--mode=x"], staging), {
  config: {
    mode: "async",
    workers: 4,
    timeout: 30,
    services: {
      http: { shop: { port: 8080, hosts: ["shop.staging.example.com"] } },
      grpc: { admin: { port: 9000, hosts: [] } },
    },
  },
  remaining: ["-v", "--", "--mode=x"],
  diagnostics: [],
});

assert.match(configure(["--timeout=soon"], staging).diagnostics[0].detail, /A duration is/);

const { config, diagnostics } = configure(process.argv.slice(2), { DOMAIN: "localhost", ...process.env });
process.stderr.write(renderDiagnostics(diagnostics));
if (config && diagnostics.length === 0) console.log(JSON.stringify(config, null, 2));
else process.exitCode = 2;
