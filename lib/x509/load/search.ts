/** Recognises DER amid other bytes, for the command. The library itself never searches. */

import { LONG_FORM, SEQUENCE, SHORT_HEADER } from "../../der/ids.ts";
import { attempt, DnError } from "../../error.ts";
import { unreadable } from "../../input/errors.ts";
import { checkNames, firstObject } from "./objects.ts";
import type { CertificateOutline } from "./outline.ts";

/** A certificate or the error in its place, and the bytes that it takes up. */
export interface Sighting {
  readonly object: CertificateOutline | DnError;
  readonly start: number;
  readonly end: number;
}

const HEADER = String.raw`\x30(?:[\0-\x7f]|\x81[^]|\x82[^]{2}|\x83[^]{3})`;
const VERSION = String.raw`\xa0\x03\x02\x01[\0-\x02]\x02`;
/** What a certificate with no version starts with, and a CRL too: a number, then an OID. */
const SERIAL_AND_ALGORITHM = String.raw`\x02[\x01-\x20][^]{1,32}?\x30[^]\x06`;
/** The envelope, the signed part, and the first fields of that (RFC 5280 4.1). */
const OPENING = `${HEADER}${HEADER}(?:(?<version>${VERSION})|${SERIAL_AND_ALGORITHM})`;

/** The most bytes that the header of a certificate, request or CRL has. */
export const LONGEST_HEADER = 6;
/** How far past a certificate its trust settings may reach. */
const ROOM_FOR_TRUST = 0x1000;

/** The size that a SEQUENCE announces in its first bytes, or 0 if they are not its whole header. */
export function announcedSize(start: Uint8Array): number {
  const [id, first] = start;
  const headerSize = SHORT_HEADER + Math.max(0, first - LONG_FORM);
  if (id !== SEQUENCE || headerSize > LONGEST_HEADER) return 0;
  if (first < LONG_FORM) return headerSize + first;
  return headerSize +
    start.subarray(SHORT_HEADER, headerSize).reduce((n, byte) => n * 256 + byte, 0);
}

function sightingAt(bytes: Uint8Array, start: number): Sighting {
  const end = start + announcedSize(bytes.subarray(start));
  const object = attempt(() =>
    checkNames(firstObject(bytes.subarray(start, end + ROOM_FOR_TRUST)))
  );
  if (!(object instanceof DnError) && object.kind === "certificate") return { object, start, end };
  const problem = end > bytes.length ? "cut off" : "damaged";
  return { object: unreadable("INVALID_DER", `the certificate is ${problem}`), start, end: start };
}

/** The certificates in some bytes, none inside another. `text` has a character for each byte. */
export function* certificatesAmid(bytes: Uint8Array, text: string): Generator<Sighting> {
  const pattern = new RegExp(OPENING, "g");
  for (let opening; (opening = pattern.exec(text));) {
    const sighting = sightingAt(bytes, opening.index);
    // Only a version makes it sure that what cannot be read was a certificate.
    if (opening.groups!.version || !(sighting.object instanceof DnError)) yield sighting;
    pattern.lastIndex = Math.max(sighting.end, sighting.start + 1);
  }
}
