/** A certificate's validity (RFC 5280 4.1.2.5). */

import { textOf } from "../der/characters.ts";
import { GENERALIZED_TIME, UTC_TIME } from "../der/ids.ts";
import { each, type Element, fault } from "../der/reader.ts";
import { readValue } from "../der/value.ts";
import type { Loaded } from "./loaded.ts";

const TIME =
  /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)(?:(\d\d)(\.\d+)?)?(?:Z|([+-](?:0\d|1[0-2]))([0-5]\d))$/;

interface Time {
  date: Date;
  /** Of a second, as it was written. */
  fraction: string;
}

function timeAt({ validity }: Loaded, index: 0 | 1): Element {
  const [start, end] = each(validity!), time = index ? end : start;
  if (time?.tag === UTC_TIME || time?.tag === GENERALIZED_TIME) return readValue(time);
  throw fault(validity!, "INVALID_DER", "the validity", validity!.at, "is not two times");
}

function parseTime(time: Element): Time | undefined {
  const text = textOf(time)!,
    century = time.tag === GENERALIZED_TIME ? "" : text < "50" ? "20" : "19";
  const match = TIME.exec(century + text);
  if (!match || century && match[7]) return undefined;
  const [, year, month, day, hour, minute, second = "00", fraction = "", zoneHour, zoneMinute] =
    match;
  const local = `${year}-${month}-${day}T${hour}:${minute}:${second}`;
  // Date would take 30 February for a day in March.
  if (!new Date(`${local}Z`).toJSON()?.startsWith(local)) return undefined;
  return {
    date: new Date(local + (zoneHour ? `${zoneHour}:${zoneMinute}` : "Z")),
    fraction,
  };
}

/** The start (0) or the end (1) of the validity, as `ASN1_TIME_print` writes it. */
export function printTime(found: Loaded, index: 0 | 1): string {
  const time = parseTime(timeAt(found, index));
  if (!time) return "Bad time value";
  const [, day, month, year, clock] = time.date.toUTCString().split(" ");
  return `${month} ${day.replace(/^0/, " ")} ${clock}${time.fraction} ${Number(year)} GMT`;
}

/** Whether the validity ends within this many seconds from now. */
export function expiresWithin(found: Loaded, seconds: number): boolean {
  const end = timeAt(found, 1), time = parseTime(end);
  if (time) return time.date.getTime() <= Date.now() + 1000 * seconds;
  throw fault(end, "INVALID_DER", "the end of the validity", end.at, "is not a valid time");
}
