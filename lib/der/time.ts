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

/** The words of `-dateopt`. */
export type DateForm = "rfc_822" | "iso_8601";

export function printDate({ date, fraction }: Time): string {
  const [, day, month, year, clock] = date.toUTCString().split(" ");
  return `${month} ${day.replace(/^0/, " ")} ${clock}${fraction} ${Number(year)} GMT`;
}

function iso8601({ date, fraction }: Time): string {
  const year = String(date.getUTCFullYear()).padStart(4);
  const [day, clock] = date.toISOString().slice(-"-MM-DDThh:mm:ss.000Z".length).split(/[T.]/);
  return `${year}${day} ${clock}${fraction}Z`;
}

/** A time as `ASN1_TIME_print_ex` writes it. */
export function printTime(value: Element, form: DateForm = "rfc_822"): string {
  const time = parseTime(value);
  if (!time) return "Bad time value";
  return form === "iso_8601" ? iso8601(time) : printDate(time);
}
