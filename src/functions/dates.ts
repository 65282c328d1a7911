import { preview } from "../values/json.js";
import { NUMBER, STRING } from "../values/types.js";
import { CallError, define, type FunctionTable, type HclFunction, type Param } from "./define.js";
import { type Moment, momentOf, momentText, offsetText, padded, SECOND, wallClock, zoneText } from "./moment.js";
import { text } from "./params.js";
import { unpredictable } from "./unpredictable.js";

const RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)(?:\.(\d+))?(Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/;
/** `timecmp` also takes an hour of one digit and a decimal comma. */
const LOOSE_RFC_3339 = /^(\d{4})-(\d\d)-(\d\d)T(\d\d?):(\d\d):(\d\d)(?:[.,](\d+))?(Z|[+-]\d\d:\d\d)$/;

const timestamp = (name: string, form = RFC_3339): Param<Moment> => ({
  name,
  type: STRING,
  read(value) {
    const moment = momentOf(form.exec(value as string));
    if (!moment) throw new CallError(`${preview(value)} is not an RFC 3339 timestamp, such as "2030-01-31T12:00:00Z"`);
    return moment;
  },
});

const UNITS = new Map([
  ["ns", 1n],
  ["us", 1000n],
  ["\u00b5s", 1000n],
  ["\u03bcs", 1000n],
  ["ms", 1_000_000n],
  ["s", SECOND],
  ["m", 60n * SECOND],
  ["h", 3600n * SECOND],
]);

/** Duration = Sign? ("0" | (Decimal Unit)+), read as nanoseconds. */
const duration: Param<bigint> = {
  name: "duration",
  type: STRING,
  read(value) {
    const written = value as string;
    const terms = written.replace(/^[+-]/, "");
    if (terms === "0") return 0n;
    let total = 0n;
    for (const term of terms.split(/(?<=[^\d.])(?=[\d.])/)) {
      const [, whole = "", fraction = "", name = ""] = /^(\d*)(?:\.(\d{0,30})\d*)?([^\d.]+)$/.exec(term) ?? [];
      const unit = UNITS.get(name);
      if (!unit || whole + fraction === "") {
        throw new CallError(
          `${preview(value)} is not a duration, such as "1h30m"; the units are h, m, s, ms, us and ns`,
        );
      }
      total += (BigInt(whole + fraction) * unit) / 10n ** BigInt(fraction.length);
    }
    if (written.startsWith("-")) total = -total;
    if (BigInt.asIntN(64, total) !== total) throw new CallError("a duration can be at most about 292 years");
    return total;
  },
};

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

function dateFields(moment: Moment): ReadonlyMap<string, string> {
  const { offset } = moment;
  const clock = wallClock(moment);
  const hour = clock.getUTCHours();
  const [month, weekday] = [MONTHS[clock.getUTCMonth()] as string, WEEKDAYS[clock.getUTCDay()] as string];
  const fields = new Map(
    Object.entries({
      YYYY: padded(clock.getUTCFullYear(), 4),
      YY: padded(clock.getUTCFullYear() % 100),
      MMMM: month,
      MMM: month.slice(0, 3),
      EEEE: weekday,
      EEE: weekday.slice(0, 3),
      AA: hour < 12 ? "AM" : "PM",
      aa: hour < 12 ? "am" : "pm",
      ZZZZZ: offsetText(offset, ":"),
      ZZZZ: offsetText(offset, ""),
      ZZZ: offset === 0 ? "UTC" : offsetText(offset, ""),
      Z: zoneText(offset),
    }),
  );
  const numbers = {
    M: clock.getUTCMonth() + 1,
    D: clock.getUTCDate(),
    h: hour,
    H: hour % 12 || 12,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
  };
  for (const [letter, number] of Object.entries(numbers)) {
    fields.set(letter, String(number)).set(letter + letter, padded(number));
  }
  return fields;
}

/** Token = "''" | "'" ([^'] | "''")* "'" | a run of one letter */
const TOKEN = /''|'[^']*(?:''[^']*)*'?|([A-Za-z])\1*/g;

function formatDate(spec: string, moment: Moment): string {
  const fields = dateFields(moment);
  return spec.replace(TOKEN, (token) => {
    if (token === "''") return "'";
    if (token.startsWith("'")) {
      if (token.length === 1 || !token.endsWith("'")) throw new CallError("a quote (') is not closed", 0);
      return token.slice(1, -1).replaceAll("''", "'");
    }
    const field = fields.get(token);
    if (!field) throw new CallError(`${preview(token)} is no part of a date; put literal letters in 'quotes'`, 0);
    return field;
  });
}

const now = (name: string, summary: string): HclFunction =>
  define({
    summary,
    params: [],
    returns: STRING,
    run() {
      return unpredictable(name, this);
    },
  });

export const DATE_FUNCTIONS: FunctionTable = {
  formatdate: define({
    summary: "Writes an RFC 3339 timestamp in a format, such as `DD MMM YYYY hh:mm ZZZ`.",
    params: [text("format"), timestamp("timestamp")],
    returns: STRING,
    run: formatDate,
  }),
  plantimestamp: now("plantimestamp", "The time of the plan. Always unknown."),
  timeadd: define({
    summary: "Adds a duration, such as `1h30m` or `-10s`, to a timestamp.",
    params: [timestamp("timestamp"), duration],
    returns: STRING,
    run: ({ nanoseconds, offset }, added) => momentText({ nanoseconds: nanoseconds + added, offset }),
  }),
  timecmp: define({
    summary: "Compares two timestamps: -1 if the first is earlier, 1 if it is later, else 0.",
    params: [timestamp("first", LOOSE_RFC_3339), timestamp("second", LOOSE_RFC_3339)],
    returns: NUMBER,
    run: (first, second) => Math.sign(Number(first.nanoseconds - second.nanoseconds)),
  }),
  timestamp: now("timestamp", "The current time. Always unknown."),
};
