import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dataFor, fails, gives, holds } from "./calls.js";

test("subnets lie in their network and apart from each other", () => {
  const networks = fc.constantFrom("10.1.0.0/16", "fd00:1::/56");
  holds(
    fc.property(networks, fc.array(fc.integer({ min: 4, max: 16 }), { maxLength: 5 }), (outer, bits) => {
      const subnets = dataFor("cidrsubnets(outer, bits...)", { outer, bits });
      assert.is(subnets.length, bits.length);
      for (const inner of subnets) {
        const around = dataFor("[for n in nets : n if cidrcontains(n, inner)]", { nets: [outer, ...subnets], inner });
        assert.equal(around, [outer, inner]);
      }
    }),
  );
});

test("addresses are read and written as in Terraform", () => {
  gives([
    ['cidrhost("::1.2.3.4/128", 0)', "::102:304"],
    ['cidrhost("1:0:0:2:0:0:0:3/128", 0)', "1:0:0:2::3"],
    ['cidrhost("010.0.0.0/024", -256)', "10.0.0.0"],
    ['cidrsubnet("::ffff:1.2.3.4/120", 1, 1)', "1.2.3.128/25"],
  ]);
});

test("what does not fit is an error", () => {
  fails([
    ['cidrhost("fe80::1%eth0/64", 0)', "CIDR notation"],
    ['cidrhost("1.2.3/8", 0)', "CIDR notation"],
    ['cidrhost("10.0.0.0/24", 256)', "no host number 256"],
    ['cidrsubnet("10.0.0.0/16", 2, -1)', "no subnet number -1"],
    ['cidrsubnets("10.0.0.0/24", 1, 2, 1)', "no room left for a /25"],
    ['cidrnetmask("fd00::/8")', "no netmask"],
    ['cidrcontains("10.0.0.0/8", "::1")', "cannot be compared"],
  ]);
});

test.run();
