// The packages that load at their first use, so that a run pays only for what it needs. To add one, add a line.
//
// This file is CommonJS because `require` with a literal name is the only way to load that is late, synchronous and
// visible to a bundler. A package must need nothing of Node.js, or the build refuses it.
module.exports = {
  decimal: () => require("decimal.js"),
  diff: () => require("diff"),
  dotenv: () => require("dotenv"),
  eastAsianWidth: () => require("get-east-asian-width"),
  ipaddr: () => require("ipaddr.js"),
  jsonpath: () => require("jsonpath-plus"),
  legacyHashes: () => require("@noble/hashes/legacy.js"),
  multiByteCharsets: () => require("@exodus/bytes/multi-byte.js"),
  pako: () => require("pako"),
  picomatch: () => require("picomatch"),
  re2js: () => require("re2js"),
  sha2: () => require("@noble/hashes/sha2.js"),
  table: () => require("cli-table3"),
  yaml: () => require("yaml"),
};
