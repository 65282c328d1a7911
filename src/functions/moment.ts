// Points in time, to the nanosecond, each with the offset that it was written in.

export interface Moment {
  /** Since 1970 began in UTC. */
  readonly nanoseconds: bigint;
  /** In minutes east of UTC. */
  readonly offset: number;
}

export const SECOND = 1_000_000_000n;

/** From a match of year, month, day, hour, minute, second, fraction and zone. Undefined if one is out of range. */
export function momentOf(match: RegExpExecArray | null): Moment | undefined {
  if (!match) return undefined;
  const field = (index: number): number => Number(match[index] ?? 0);
  const [fraction = "", zone = "Z"] = match.slice(7);
  const [zoneHours, zoneMinutes] = [Number(zone.slice(1, 3)), Number(zone.slice(4))];
  const date = new Date(0);
  date.setUTCFullYear(field(1), field(2) - 1, field(3));
  if (date.getUTCMonth() !== field(2) - 1 || field(4) > 23 || field(5) > 59 || field(6) > 59) return undefined;
  if (zoneHours > 24 || zoneMinutes > 60) return undefined;
  const offset = (zone.startsWith("-") ? -1 : 1) * (zoneHours * 60 + zoneMinutes);
  const seconds = date.setUTCHours(field(4), field(5) - offset, field(6)) / 1000;
  return { nanoseconds: BigInt(seconds) * SECOND + BigInt(fraction.slice(0, 9).padEnd(9, "0")), offset };
}

/** A date whose UTC fields show the moment's own time of day. */
export function wallClock({ nanoseconds, offset }: Moment): Date {
  const seconds = nanoseconds / SECOND - (nanoseconds % SECOND < 0n ? 1n : 0n);
  return new Date((Number(seconds) + offset * 60) * 1000);
}

export const padded = (number: number, width = 2): string =>
  (number < 0 ? "-" : "") + String(Math.abs(number)).padStart(width, "0");

/** `+05:30`, with the given separator. */
export function offsetText(offset: number, separator: string): string {
  const minutes = Math.abs(offset);
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(minutes / 60))}${separator}${padded(minutes % 60)}`;
}

export const zoneText = (offset: number): string => (offset === 0 ? "Z" : offsetText(offset, ":"));

/** RFC 3339, without a fraction of a second. */
export function momentText(moment: Moment): string {
  const clock = wallClock(moment);
  const afterYear = clock.toISOString().slice(-20, -5);
  return `${padded(clock.getUTCFullYear(), 4)}${afterYear}${zoneText(moment.offset)}`;
}
