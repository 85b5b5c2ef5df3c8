/** The ASN.1 types that have no parts. A string is read as an element with contents in one piece. */

import * as ID from "../der/ids.ts";
import { contents, copy, type Element } from "../der/reader.ts";
import { asString, isTagged, NEGATIVE, readValue } from "../der/value.ts";
import { dottedOf, namesOf } from "../name/oids.ts";
import { converted, malformed, type Type, typed } from "./types.ts";

export interface Integer {
  readonly isNegative: boolean;
  /** Big-endian, with no zero in front but that of 0 itself. */
  readonly magnitude: Uint8Array;
}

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
  return typed(tag, (element) => {
    if (element.id === tag) return readChecked(element);
    const value = copy(element);
    value.id = element.id & ID.CONSTRUCTED | tag;
    value.tag = tag;
    return readChecked(value);
  });
}

/** A CHOICE of universal types, whose value tells by its tag which it is. */
export function oneOf(...tags: number[]): Type<Element> {
  const admits = (element: Element) => !isTagged(element) && tags.includes(element.tag);
  return { admits, read: readChecked, isOptional: false };
}

/** The number in a checked INTEGER or ENUMERATED. */
export function integerOf(value: Element): Integer {
  const { bytes, start, end } = value;
  if (bytes[start] < 0x80) {
    const hasSignByte = bytes[start] === 0 && end - start > 1;
    return { isNegative: false, magnitude: bytes.subarray(hasSignByte ? start + 1 : start, end) };
  }
  const number = asString(value);
  return { isNegative: (number.tag & NEGATIVE) !== 0, magnitude: contents(number) };
}

/** The bits of a checked BIT STRING, with the unused ones cleared. */
export function bitsOf(value: Element): Uint8Array {
  const { bytes, start, end } = value;
  return bytes[start] ? contents(asString(value)) : bytes.subarray(start + 1, end);
}

/** What a checked OID is called. */
export function oidOf(value: Element): Oid {
  const { shortName, longName } = namesOf(value.bytes, value.start, value.end);
  return { dotted: dottedOf(value), shortName, longName };
}

export const any: Type<Element> = { admits: () => true, read: readChecked, isOptional: false };
export const boolean = converted(primitive(ID.BOOLEAN), ({ bytes, start }) => bytes[start] !== 0);
export const integer = converted(primitive(ID.INTEGER), integerOf);
export const enumerated = converted(primitive(ID.ENUMERATED), integerOf);
export const bitString = converted(primitive(ID.BIT_STRING), bitsOf);
export const octetString = primitive(ID.OCTET_STRING);
export const nothing = primitive(ID.NULL);
export const oid = converted(primitive(ID.OID), oidOf);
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
