/** When a validity ends. */

import { type Element, fault } from "../../der/reader.ts";
import { millisecondsOf, parseTime } from "../../der/time.ts";

/** A loaded time in milliseconds since 1970. It throws if it is no date, which OpenSSL loads too. */
export function instantOf(value: Element): number {
  const time = parseTime(value);
  if (time) return millisecondsOf(time);
  throw fault(value, "INVALID_DER", "the date", value.at, "is not a valid time");
}
