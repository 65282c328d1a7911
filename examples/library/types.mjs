// Type expressions: read, printed and applied to a value.
import assert from "node:assert/strict";
import { toData, typeOf, types } from "hclq";

const { type } = types.read("list(object({ name = string, port = optional(number, 80) }))");
assert.equal(types.print(type), "list(object({name=string,port=optional(number,80)}))");

const { value } = types.convert([{ name: "shop" }, { name: "admin", port: "8443" }], type);
assert.equal(typeOf(value), "list(object({name=string,port=number}))");
assert.deepEqual(toData(value), [
  { name: "shop", port: 80 },
  { name: "admin", port: 8443 },
]);

assert.match(
  types.convert([{ name: "shop", port: "http" }], type).diagnostics[0].detail,
  /element 0: attribute "port"/,
);
assert.equal(types.read("map(any)", { allowAny: false }).type, undefined);
