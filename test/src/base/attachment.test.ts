import { test } from "uvu";
import * as assert from "uvu/assert";
import { attachment } from "../../../src/base/attachment.js";

test("each attachment has its own value for a key, frozen or not", () => {
  const first = attachment();
  const second = attachment();
  for (const key of [{}, [], Object.freeze({})]) {
    assert.is(first.get(key), undefined);
    first.set(key, 1);
    assert.is(second.get(key), undefined);
    second.set(key, 2);
    first.set(key, 3);
    assert.equal([first.get(key), second.get(key)], [3, 2]);
  }
});

test("a value does not show on its key, and does not pass to a copy", () => {
  const table = attachment();
  const key = { a: 1 };
  table.set(key, "value");
  assert.equal(Reflect.ownKeys(key), ["a"]);
  assert.is(table.get({ ...key }), undefined);
  assert.is(table.get(Object.create(key)), undefined);
});

test.run();
