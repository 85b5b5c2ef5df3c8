/** UTCTime and GeneralizedTime, as leniently as OpenSSL reads them. */

import { textOf } from "./characters.ts";
import { GENERALIZED_TIME } from "./ids.ts";
import type { Element } from "./reader.ts";

export interface Time {
  readonly date: Date;
  /** Of a second, as it was written, with its point. */
  readonly fraction: string;
}

const DAY = /(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)/;
const CLOCK = /(?<hour>\d\d)(?<minute>\d\d)(?:(?<second>\d\d)(?<fraction>\.\d+)?)?/;
const ZONE = /Z|(?<zoneHour>[+-](?:0\d|1[0-2]))(?<zoneMinute>[0-5]\d)/;
const TIME = new RegExp(`^${DAY.source}${CLOCK.source}(?:${ZONE.source})$`);

/** The time in a value of either type, or `undefined` if it is none. */
export function parseTime(value: Element): Time | undefined {
  const text = textOf(value)!;
  const isFull = value.tag === GENERALIZED_TIME;
  // RFC 5280 4.1.2.5.1.
  const century = text < "50" ? "20" : "19";
  const parts = TIME.exec(isFull ? text : century + text)?.groups;
  if (!parts || parts.fraction && !isFull) return undefined;
  const { year, month, day, hour, minute, second = "00", fraction = "" } = parts;
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date would take 30 February for a day in March.
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local)) return undefined;
  const zone = parts.zoneHour ? `${parts.zoneHour}:${parts.zoneMinute}` : "Z";
  return { date: new Date(local + zone), fraction };
}

/** A time as `ASN1_TIME_print` writes it. */
export function printTime(value: Element): string {
  const time = parseTime(value);
  if (!time) return "Bad time value";
  const [, day, month, year, clock] = time.date.toUTCString().split(" ");
  return `${month} ${day.replace(/^0/, " ")} ${clock}${time.fraction} ${Number(year)} GMT`;
}
