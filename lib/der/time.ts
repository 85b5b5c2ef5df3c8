/** UTCTime and GeneralizedTime, as leniently as OpenSSL reads them. */

import { latin1 } from "../bytes.ts";
import { GENERALIZED_TIME } from "./ids.ts";
import type { Element } from "./reader.ts";

export interface Time {
  readonly date: Date;
  /** Of a second, as it was written, with its point. */
  readonly fraction: string;
}

/** What follows the seconds, where that is more than `Z`. */
const ENDING = /^(?<fraction>\.\d+)?(?:Z|(?<sign>[+-])(?<hours>0\d|1[0-2])(?<minutes>[0-5]\d))$/;
const UTC = { fraction: "", offset: 0 };
const DIGIT_0 = 0x30;
const CAPITAL_Z = 0x5a;
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** The number that two digits spell, or `NaN`. */
function pairAt({ bytes, end }: Element, at: number): number {
  if (at + 1 >= end) return NaN;
  const tens = bytes[at] - DIGIT_0;
  const ones = bytes[at + 1] - DIGIT_0;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? 10 * tens + ones : NaN;
}

/** The fraction of a second, and the minutes that the zone is ahead of UTC. */
function endingAt({ bytes, end }: Element, at: number): typeof UTC | undefined {
  if (at + 1 === end && bytes[at] === CAPITAL_Z) return UTC;
  const parts = ENDING.exec(latin1(bytes.subarray(at, end)))?.groups;
  if (!parts) return undefined;
  const { fraction = "", sign, hours = 0, minutes = 0 } = parts;
  const offset = 60 * Number(hours) + Number(minutes);
  return { fraction, offset: sign === "-" ? -offset : offset };
}

/** Midnight of the day that starts the value, whose month is at `at`. */
function dayOf(value: Element, at: number): Date | undefined {
  const ofCentury = pairAt(value, at - 2);
  // RFC 5280 4.1.2.5.1.
  const implied = ofCentury < 50 ? 20 : 19;
  const century = value.tag === GENERALIZED_TIME ? pairAt(value, value.start) : implied;
  const month = pairAt(value, at) - 1;
  const date = new Date(0);
  date.setUTCFullYear(100 * century + ofCentury, month, pairAt(value, at + 2));
  // Date would take 30 February for a day in March.
  return date.getUTCMonth() === month ? date : undefined;
}

/** OpenSSL moves a time by its zone, or counts up to one, only within these years. */
export function isInRange(date: Date): boolean {
  const year = date.getUTCFullYear();
  return year >= 1900 && year <= 9999;
}

/** The time in a value of either type, or `undefined` if it is none. */
export function parseTime(value: Element): Time | undefined {
  const isFull = value.tag === GENERALIZED_TIME;
  const monthAt = value.start + (isFull ? "YYYY" : "YY").length;
  const clockAt = monthAt + "MMDD".length;
  const date = dayOf(value, monthAt);
  const hour = pairAt(value, clockAt);
  const minute = pairAt(value, clockAt + 2);
  const second = pairAt(value, clockAt + 4);
  const hasSecond = !Number.isNaN(second);
  const ending = endingAt(value, clockAt + (hasSecond ? "hhmmss" : "hhmm").length);
  if (!date || !ending || !(hour < 24 && minute < 60) || second >= 60) return undefined;
  const { fraction, offset } = ending;
  if (fraction && !(isFull && hasSecond)) return undefined;
  date.setUTCHours(hour, minute - offset, hasSecond ? second : 0);
  return offset && !isInRange(date) ? undefined : { date, fraction };
}

/** The words of `-dateopt`. */
export type DateForm = "rfc_822" | "iso_8601";

function twoDigits(number: number, padding = "0"): string {
  return number < 10 ? padding + number : String(number);
}

function clockOf({ date, fraction }: Time): string {
  const minute = twoDigits(date.getUTCMinutes());
  return `${twoDigits(date.getUTCHours())}:${minute}:${twoDigits(date.getUTCSeconds())}${fraction}`;
}

export function rfc822(time: Time): string {
  const { date } = time;
  const day = `${MONTHS[date.getUTCMonth()]} ${twoDigits(date.getUTCDate(), " ")}`;
  return `${day} ${clockOf(time)} ${date.getUTCFullYear()} GMT`;
}

function iso8601(time: Time): string {
  const { date } = time;
  const year = String(date.getUTCFullYear()).padStart(4);
  const day = `${year}-${twoDigits(date.getUTCMonth() + 1)}-${twoDigits(date.getUTCDate())}`;
  return `${day} ${clockOf(time)}Z`;
}

/** A time as `ASN1_TIME_print_ex` writes it. */
export function printTime(value: Element, form: DateForm = "rfc_822"): string {
  const time = parseTime(value);
  if (!time) return "Bad time value";
  return form === "iso_8601" ? iso8601(time) : rfc822(time);
}
