/** The one reader of a Name (RFC 5280 4.1.2.4): `SEQUENCE OF SET OF SEQUENCE { OID, value }`. */

import { type Bytes, toBytes } from "../arguments.ts";
import { findInvalid, invalidString, widthOf } from "../der/characters.ts";
import { CONSTRUCTED, PRINTABLE_STRING, SEQUENCE, SET, UTF8_STRING } from "../der/ids.ts";
import { checkOid } from "../der/oid.ts";
import {
  type Element,
  expectEnd,
  fault,
  move,
  readRoot,
  type Source,
  startsSequence,
  tooLarge,
  whole,
} from "../der/reader.ts";
import { isTagged, readValue } from "../der/value.ts";
import type { DnError } from "../error.ts";
import { MAX_NAME } from "../limits.ts";

/** A checked Name, and an index to its attributes. */
export interface Name {
  /** Moves over the Name as its attributes are asked for. */
  readonly cursor: Element;
  /** For each attribute in encoded order, the index of its RDN and then where its OID starts. */
  readonly index: readonly number[];
  /** Empty RDNs count too. */
  readonly rdnCount: number;
}

export const NAME: Source = { what: "name", limit: MAX_NAME };

const EXPECTED = "a DER Name; for a certificate, PEM or base64, call subject() or issuer() first";

/** Checks a caller's Name. */
export function readName(input: Bytes): Name {
  const bytes = toBytes(input, "name", EXPECTED);
  if (bytes.length > MAX_NAME) throw tooLarge(NAME);
  if (bytes.length && !startsSequence(bytes)) throw notName(whole(bytes, NAME));
  const root = readRoot(bytes, NAME), name = walk(root);
  expectEnd(root);
  return name;
}

function notName(element: Element): DnError {
  return fault(element, "NOT_A_NAME", "the data", element.at, `does not fit ${EXPECTED}`);
}

/** Checks the Name at this place. */
export function walk(root: Element): Name {
  if (root.next - root.at > MAX_NAME) throw tooLarge(NAME, root.at);
  if ((root.id | CONSTRUCTED) !== SEQUENCE) throw notName(root);
  const cursor = whole(root.bytes, root.source), index: number[] = [];
  let rdn = 0;
  for (let at = root.start; at < root.end; rdn++) {
    const size = sizeIfPlain(root.bytes, at, root.end);
    if (size) index.push(rdn, at + 4);
    at = size ? at + size : walkRdn(move(cursor, at, root.end), rdn, index);
  }
  return { cursor, index, rdnCount: rdn };
}

/**
 * The size of an RDN of the kind that nearly all are, or 0: one attribute, a type under 2.5.4,
 * lengths of one byte, and ASCII in a UTF8String or PrintableString. It only saves time.
 *
 *     31 size-2  30 size-4  06 03 55 04 arc  tag size-11  text
 */
function sizeIfPlain(bytes: Uint8Array, at: number, limit: number): number {
  if (at + 11 > limit) return 0;
  const size = bytes[at + 1] + 2, tag = bytes[at + 9];
  const header = bytes[at] << 24 | bytes[at + 2] << 16 | bytes[at + 4] << 8 | bytes[at + 5];
  if (header !== 0x31_30_06_03 || bytes[at + 6] !== 0x55 || bytes[at + 7] !== 4) return 0;
  if (bytes[at + 3] !== size - 4 || bytes[at + 10] !== size - 11 || at + size > limit) return 0;
  let bits = size | bytes[at + 8];
  if (tag !== UTF8_STRING) return tag === PRINTABLE_STRING && bits < 0x80 ? size : 0;
  for (let i = at + 11; i < at + size; i++) bits |= bytes[i];
  return bits < 0x80 ? size : 0;
}

/** Checks the RDN under the cursor, adds its members to the index, and says where it ends. */
function walkRdn(cursor: Element, rdn: number, index: number[]): number {
  const { id, start, end, next } = cursor;
  if ((id | CONSTRUCTED) !== SET) {
    // Where a caller's Name has its first SET, a certificate has a SEQUENCE.
    if (!rdn && cursor.source === NAME) throw notName(cursor);
    throw fault(cursor, "INVALID_DER", "the RDN", cursor.at, "is not a SET");
  }
  for (let at = start; at < end;) {
    index.push(rdn, move(cursor, at, end).start);
    at = cursor.next;
    checkAttribute(cursor);
  }
  return next;
}

function checkAttribute(cursor: Element): void {
  const { id, at, start, end } = cursor;
  if (id !== SEQUENCE) throw fault(cursor, "INVALID_DER", "the attribute", at, "is not a SEQUENCE");
  checkOid(move(cursor, start, end));
  if (move(cursor, cursor.next, end).next < end) {
    throw fault(cursor, "INVALID_DER", "the element", cursor.next, "is a third in its attribute");
  }
  readAttributeValue(cursor);
}

/** Moves the cursor to the OID of the attribute at `index[i]`. */
export function toOid({ cursor, index }: Name, i: number): Element {
  return move(cursor, index[i + 1], cursor.bytes.length);
}

/** Moves the cursor on from an OID to its value. */
export function toValue({ cursor }: Name): Element {
  const value = move(cursor, cursor.next, cursor.bytes.length);
  // The walk has checked it, so only a constructed value is left to be joined.
  return value.id === value.tag ? value : readValue(value);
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
