/** A certificate's validity (RFC 5280 4.1.2.5), and a CRL's (5.1.2.4 and 5.1.2.5). */

import { GENERALIZED_TIME, UTC_TIME } from "../../der/ids.ts";
import { each, type Element, fault } from "../../der/reader.ts";
import { type DateForm, millisecondsOf, parseTime, printTime } from "../../der/time.ts";
import { readValue } from "../../der/value.ts";
import type { Certificate } from "./certificate.ts";
import type { Crl } from "./crl.ts";

export type Bound = "notBefore" | "notAfter";

/** One end of the validity. */
function boundOf({ validity }: Certificate, bound: Bound): Element {
  const [notBefore, notAfter] = each(validity);
  const time = { notBefore, notAfter }[bound];
  if (time?.tag === UTC_TIME || time?.tag === GENERALIZED_TIME) return readValue(time);
  throw fault(validity, "INVALID_DER", "the validity", validity.at, "is not two times");
}

export function printBound(certificate: Certificate, bound: Bound, form?: DateForm): string {
  return printTime(boundOf(certificate, bound), form);
}

export function printUpdate(
  crl: Crl,
  update: "thisUpdate" | "nextUpdate",
  form?: DateForm,
): string {
  const time = crl[update];
  return time ? printTime(readValue(time), form) : "NONE";
}

/** Whether the validity ends within this many seconds from now. */
export function expiresWithin(certificate: Certificate, seconds: number): boolean {
  const end = boundOf(certificate, "notAfter");
  const time = parseTime(end);
  if (time) return millisecondsOf(time) <= Date.now() + 1000 * seconds;
  throw fault(end, "INVALID_DER", "the end of the validity", end.at, "is not a valid time");
}
