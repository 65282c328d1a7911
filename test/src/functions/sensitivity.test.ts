import { test } from "uvu";
import * as assert from "uvu/assert";
import { evaluate } from "../../../src/eval/api.js";
import { STRICT } from "../../../src/eval/standard.js";
import { SHOWN_SENSITIVE } from "../../../src/functions/sensitivity.js";
import { causeText } from "../../../src/values/cause.js";
import { STRING } from "../../../src/values/types.js";
import { Unknown } from "../../../src/values/value.js";
import { check } from "../eval/outcome.js";

test("a sensitive value is unknown, and says how to see it", () => {
  const { value } = evaluate('"key=${sensitive("hunter2")}"');
  assert.is(value.cause.withheld, "sensitive");
  assert.match(causeText(value.cause), "pass --show-sensitive");
});

test("nothing about a sensitive value shows", () => {
  check([
    ["keys(sensitive({ hunter2 = 1 }))", "?"],
    ["length(sensitive([1]))", "?"],
    ['sensitive("a") == "b"', "?"],
  ]);
  const { diagnostics } = evaluate('merge(sensitive("hunter2"))');
  assert.is(diagnostics.length, 1);
  assert.not.match(diagnostics[0].detail, "hunter2");
});

test("nonsensitive undoes sensitive, and issensitive tells them apart", () =>
  check([
    ["nonsensitive(sensitive(sensitive([1])))", "[1]"],
    ["nonsensitive({ a = sensitive(null) }.a)", "null"],
    ['nonsensitive(upper(sensitive("a")))', "?"],
    ["[issensitive(sensitive(1) + 1), issensitive([sensitive(1)]), issensitive(unk)]", "[true,false,?]"],
  ]));

test("ephemeralasnull replaces only the ephemeral parts", () => {
  const token = new Unknown(STRING, { subject: "var.token", reason: "is ephemeral", withheld: "ephemeral" });
  check(
    [
      ["ephemeralasnull({ a = [token, 1], b = unk })", "{a=[null,1],b=?}"],
      ["ephemeralasnull(toset([token, token]))", "[null]", "set(string)"],
    ],
    { variables: { token } },
  );
});

test("when secrets are shown, they are plain values", () =>
  check([['[upper(sensitive("a")), nonsensitive(1), issensitive(sensitive(1))]', '["A",1,?]']], {
    scope: STRICT.child({ functions: new Map(Object.entries(SHOWN_SENSITIVE)) }),
  }));

test.run();
