/** The ASN.1 types that have no parts. A string is read as an element with contents in one piece. */

import { concat } from "../bytes.ts";
import * as ID from "../der/ids.ts";
import { oidContents } from "../der/oid.ts";
import { contents, copy, type Element, readRoot } from "../der/reader.ts";
import { asString, isTagged, readValue, valueDer } from "../der/value.ts";
import { encode } from "../der/writer.ts";
import { INPUT } from "../input/errors.ts";
import { dottedOf, namesOf } from "../name/oids.ts";
import { integerOf, twosComplement } from "./integers.ts";
import { decode, malformed, type Type, typed } from "./types.ts";

/** The names are `undefined` for an OID that OpenSSL does not know. */
export interface Oid {
  readonly dotted: string;
  readonly shortName: string | undefined;
  readonly longName: string | undefined;
}

/** OpenSSL loads no time that is too short to have seconds. */
const SHORTEST_TIME = new Map([
  [ID.UTC_TIME, "YYMMDDhhmmssZ".length],
  [ID.GENERALIZED_TIME, "YYYYMMDDhhmmssZ".length],
]);

function readChecked(element: Element): Element {
  const value = readValue(element);
  const isShort = value.end - value.start < (SHORTEST_TIME.get(value.tag) ?? 0);
  if (isShort) throw malformed(value, "is too short for a time");
  return value;
}

/** A universal type. Under an implicit tag, its element gets the universal tag back. */
export function primitive(tag: number): Type<Element> {
  function read(element: Element): Element {
    if (element.id === tag) return readChecked(element);
    const value = copy(element);
    value.id = element.id & ID.CONSTRUCTED | tag;
    value.tag = tag;
    return readChecked(value);
  }
  return typed(tag, read, valueDer);
}

/** A universal type whose value is no element. `toContents` is the inverse of `fromElement`. */
function scalar<T>(
  tag: number,
  fromElement: (value: Element) => T,
  toContents: (value: T) => ArrayLike<number>,
): Type<T> {
  const { read } = primitive(tag);
  return typed(
    tag,
    (element) => fromElement(read(element)),
    (value) => encode(tag, toContents(value)),
  );
}

/** A CHOICE of universal types, whose value tells by its tag which it is. */
export function oneOf(...tags: number[]): Type<Element> {
  const admits = (element: Element) => !isTagged(element) && tags.includes(element.tag);
  return { admits, read: readChecked, write: valueDer, isOptional: false };
}

/** The bits of a checked BIT STRING, with the unused ones cleared. */
export function bitsOf(value: Element): Uint8Array {
  const { bytes, start, end } = value;
  const unusedMask = (1 << bytes[start]) - 1;
  const needsClearing = end - start > 1 && (bytes[end - 1] & unusedMask) !== 0;
  return needsClearing ? contents(asString(value)) : bytes.subarray(start + 1, end);
}

/** What a checked OID is called. */
export function oidOf(value: Element): Oid {
  const { shortName, longName } = namesOf(value.bytes, value.start, value.end);
  return { dotted: dottedOf(value), shortName, longName };
}

/** The OID with this dotted text. */
export function oidFrom(dotted: string): Oid {
  return oidOf(valueFrom(ID.OID, oidContents(dotted)));
}

/** The long name, or else the dotted numbers. */
export function oidText({ longName, dotted }: Oid): string {
  return longName ?? dotted;
}

/** A value as its type would read it. */
export function valueFrom(id: number, contents: ArrayLike<number>): Element {
  return readRoot(encode(id, contents), INPUT);
}

/** The value that some bytes start with. */
export function decodeDer<T>(type: Type<T>, der: Uint8Array): T {
  return decode(type, readRoot(der, INPUT));
}

/** A value of one type as a value of `any`. */
export function asAny<T>(type: Type<T>, value: T): Element {
  return readRoot(type.write(value), INPUT);
}

export const any: Type<Element> = {
  admits: () => true,
  read: readChecked,
  write: valueDer,
  isOptional: false,
};
export const boolean = scalar(
  ID.BOOLEAN,
  ({ bytes, start }) => bytes[start] !== 0,
  (isTrue) => [isTrue ? 0xff : 0],
);
export const integer = scalar(ID.INTEGER, integerOf, twosComplement);
export const enumerated = scalar(ID.ENUMERATED, integerOf, twosComplement);
/** It is written as whole bytes. */
export const bitString: Type<Uint8Array> = scalar(
  ID.BIT_STRING,
  bitsOf,
  (bits) => concat([[0], bits]),
);
/** A BIT STRING with named bits, which DER ends at the last one that is set (X.690 11.2.2). */
export const namedBits: Type<Uint8Array> = scalar(ID.BIT_STRING, bitsOf, (bits) => {
  const length = bits.findLastIndex((byte) => byte !== 0) + 1;
  const lowestBit = bits[length - 1] & -bits[length - 1];
  return concat([[length && Math.log2(lowestBit)], bits.subarray(0, length)]);
});
export const octetString = primitive(ID.OCTET_STRING);
export const nothing = primitive(ID.NULL);
export const oid = scalar(ID.OID, oidOf, ({ dotted }) => oidContents(dotted));
export const utf8String = primitive(ID.UTF8_STRING);
export const printableString = primitive(ID.PRINTABLE_STRING);
export const ia5String = primitive(ID.IA5_STRING);
export const generalizedTime = primitive(ID.GENERALIZED_TIME);
export const time = oneOf(ID.UTC_TIME, ID.GENERALIZED_TIME);
export const directoryString = oneOf(
  ID.T61_STRING,
  ID.PRINTABLE_STRING,
  ID.UNIVERSAL_STRING,
  ID.UTF8_STRING,
  ID.BMP_STRING,
);
