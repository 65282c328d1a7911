#!/usr/bin/env bash
# Installs the package outside the checkout, from a tarball and from a git URL, and uses the command, the library
# and its types. It needs the registry for the dependencies, so `npm test` does not run it.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

try() {
  mkdir "$scratch/$1" && cd "$scratch/$1"
  echo '{ "type": "module", "private": true }' > package.json
  npm install --silent --no-audit --no-fund --prefer-offline "${@:2}"
  cat > main.ts <<'TS'
import { decode, parse, query, spec } from "hclq";
import { evaluate } from "hclq/browser";
if (evaluate('md5("")').value !== "d41d8cd98f00b204e9800998ecf8427e") throw new Error("hclq/browser cannot hash.");
const { value } = decode(parse("port = 80").body, spec.object({ port: spec.attribute("number", { required: true }) }));
const port: number | undefined = value?.port;
const name: string | undefined = query('a = upper("x")', "a").results[0]?.read("string").value;
if (port !== 80 || name !== "X") throw new Error(`Got ${port} and ${name}.`);
TS
  "$project/node_modules/.bin/tsc" --strict --module nodenext --target es2023 --lib es2023 main.ts
  node main.js
  [ "$(echo 'a = yamldecode("b: 1e30").b' | npx --no -- hclq -r a)" = 1000000000000000000000000000000 ]
  npx --no -- hclq --help | grep -q Examples
  echo "Installed from a $1."
}

try "git-url" "git+file://$project"

# The way that the README gives for when install scripts are off.
git clone --quiet "$project" "$scratch/clone" && cd "$scratch/clone"
npm ci --silent --no-audit --no-fund --prefer-offline --ignore-scripts
npm run --silent --ignore-scripts build
npm pack --silent --ignore-scripts --pack-destination "$scratch" > /dev/null
if tar -tzf "$scratch"/hclq-*.tgz | grep -vE '^package/(dist/|docs/.*\.md$|examples/|[^/]*$)'; then
  echo "These files do not belong in the package." >&2
  exit 1
fi
try tarball --ignore-scripts "$scratch"/hclq-*.tgz
