/** The one reader of a Name (RFC 5280 4.1.2.4): `SEQUENCE OF SET OF SEQUENCE { OID, value }`. */

import { type Bytes, toBytes } from "../arguments.ts";
import { findInvalid, invalidString, widthOf } from "../der/characters.ts";
import { CONSTRUCTED, HIGH_TAG, SEQUENCE, SET } from "../der/ids.ts";
import { checkOid } from "../der/oid.ts";
import {
  type Element,
  expectEnd,
  fault,
  read,
  type Source,
  tooLarge,
  whole,
} from "../der/reader.ts";
import { isTagged, readValue } from "../der/value.ts";
import type { DnError } from "../error.ts";
import { MAX_NAME } from "../limits.ts";

/** Where one attribute lies. */
export interface Entry {
  /** The index of its RDN. */
  readonly rdn: number;
  readonly oid: Element;
  readonly value: Element;
}

export const NAME: Source = { what: "name", limit: MAX_NAME };

const HINT = "for a certificate, PEM or base64, call subject() or issuer() first";
const EXPECTED = "the bytes of a DER Name; for a certificate or PEM text, call subject() first";

/** The attributes of a caller's Name, in encoded order. */
export function readName(input: Bytes): Entry[] {
  const bytes = toBytes(input, "name", EXPECTED), all = whole(bytes, NAME);
  if (bytes.length > MAX_NAME) throw tooLarge(NAME);
  if (bytes.length && !startsSequence(bytes)) throw notName(all, "SEQUENCE");
  const name = read(all, 0), entries = walk(name);
  expectEnd(all, name);
  return entries;
}

/** Whether the first byte can start a SEQUENCE OF, which OpenSSL takes as primitive too. */
export function startsSequence(bytes: Uint8Array): boolean {
  const id = bytes[0] | CONSTRUCTED;
  return id === SEQUENCE || id === (CONSTRUCTED | HIGH_TAG) && (bytes[1] & 0x6f) === 0;
}

function notName(element: Element, expected: string): DnError {
  return fault(element, "NOT_A_NAME", "the data", element.at, `is not a ${expected}; ${HINT}`);
}

/** The attributes of the Name at this place, in encoded order. */
export function walk(name: Element): Entry[] {
  if (name.next - name.at > MAX_NAME) throw tooLarge(NAME, name.at);
  if ((name.id | CONSTRUCTED) !== SEQUENCE) throw notName(name, "SEQUENCE");
  const entries: Entry[] = [];
  for (let rdn = 0, at = name.start; at < name.end; rdn++) {
    const set = read(name, at);
    if ((set.id | CONSTRUCTED) !== SET) {
      throw rdn || name.at
        ? fault(set, "INVALID_DER", "the RDN", at, "is not a SET")
        : notName(set, "SET");
    }
    for (at = set.start; at < set.end;) {
      const pair = read(set, at);
      entries.push(readEntry(pair, rdn));
      at = pair.next;
    }
    at = set.next;
  }
  return entries;
}

function readEntry(pair: Element, rdn: number): Entry {
  if (pair.id !== SEQUENCE) {
    throw fault(pair, "INVALID_DER", "the attribute", pair.at, "is not a SEQUENCE");
  }
  const oid = read(pair, pair.start);
  checkOid(oid);
  const element = read(pair, oid.next);
  if (element.next < pair.end) {
    throw fault(pair, "INVALID_DER", "the element", element.next, "is a third in its attribute");
  }
  return { rdn, oid, value: readAttributeValue(element) };
}

/** A value as a Name may hold it: of a universal type, and with none but Unicode characters. */
export function readAttributeValue(element: Element): Element {
  if (isTagged(element) || !element.tag) {
    throw fault(element, "INVALID_DER", "the value", element.at, "is not of a universal type");
  }
  const value = readValue(element), width = widthOf(value.tag);
  if (width && width !== 1 && findInvalid(value.bytes, value.start, value.end, width) >= 0) {
    throw invalidString(value);
  }
  return value;
}

/** Splits attributes into their RDNs. */
export function byRdn<T extends { readonly rdn: number }>(entries: readonly T[]): T[][] {
  const rdns: T[][] = [];
  entries.forEach((entry, i) => {
    if (entry.rdn === entries[i - 1]?.rdn) rdns[rdns.length - 1].push(entry);
    else rdns.push([entry]);
  });
  return rdns;
}
