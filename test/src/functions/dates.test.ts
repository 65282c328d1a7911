import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { dataFor, fails, gives, holds, valueFor } from "./calls.js";

test("formatdate has every token", () => {
  const spec = "YYYY YY MMMM MMM MM M DD D EEEE EEE hh h HH H AA aa mm m ss s ZZZZZ ZZZZ ZZZ Z 'at''s'";
  gives([
    [
      `formatdate("${spec}", "2009-02-03T16:05:06+05:30")`,
      "2009 09 February Feb 02 2 03 3 Tuesday Tue 16 16 04 4 PM pm 05 5 06 6 +05:30 +0530 +0530 +05:30 at's",
    ],
  ]);
});

test("timeadd agrees with Date, and timecmp with the sign of what was added", () => {
  const dates = fc.date({ min: new Date("0100-01-01"), max: new Date("9000-01-01"), noInvalidDate: true });
  holds(
    fc.property(dates, fc.integer(), (date, seconds) => {
      const variables = { start: date.toISOString(), added: `${seconds}s` };
      const wanted = new Date(date.getTime() + seconds * 1000).toISOString().replace(/\.\d+/, "");
      assert.is(dataFor("timeadd(start, added)", variables), wanted);
      assert.is(dataFor('timecmp(timeadd(start, added), timeadd(start, "0"))', variables), Math.sign(seconds));
    }),
  );
});

test("bad timestamps, durations and formats are errors", () => {
  fails([
    ['timeadd("2031-02-29T00:00:00Z", "1h")', "not an RFC 3339"],
    ['timeadd("2031-02-01T0:00:00Z", "1h")', "not an RFC 3339"],
    ['timeadd("2031-02-01T00:00:00Z", "1h5")', "not a duration"],
    ['timeadd("2031-02-01T00:00:00Z", "")', "not a duration"],
    ['formatdate("YYY", "2031-02-01T00:00:00Z")', "no part of a date"],
    ['formatdate("\'x", "2031-02-01T00:00:00Z")', "not closed"],
  ]);
});

test("the time is unknown, and what is made of it keeps the cause", () => {
  assert.is(valueFor('formatdate("YYYY", timestamp())').cause.subject, "timestamp()");
  assert.is(valueFor("plantimestamp()").cause.subject, "plantimestamp()");
});

test.run();
