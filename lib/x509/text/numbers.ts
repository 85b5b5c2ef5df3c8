/** Integers as text. Only short ones become a `bigint`, so that time stays linear. */

import type { Integer } from "../../asn1/primitives.ts";
import { continuedHex, hexLines, hexOf, KEY, PLAIN, SERIAL } from "./hex.ts";
import type { Page } from "./page.ts";

const WORD_BYTES = 8;
/** A number of this many bits is no longer written in decimal. */
const DECIMAL_BITS = 128;

export function bitLength(magnitude: Uint8Array): number {
  return 8 * (magnitude.length - 1) + 32 - Math.clz32(magnitude[0]);
}

export function toBigint(magnitude: Uint8Array): bigint {
  return BigInt(`0x0${hexOf(magnitude, PLAIN)}`);
}

/** The number that bytes spell without a sign, whatever zeros they start with. */
export function unsigned(bytes: Uint8Array): Integer {
  const first = bytes.findIndex((byte) => byte !== 0);
  return { isNegative: false, magnitude: first < 0 ? Uint8Array.of(0) : bytes.subarray(first) };
}

function signOf({ isNegative }: Integer): string {
  return isNegative ? "-" : "";
}

/** The number, if it fits 64 bits with its sign. */
export function int64Of({ isNegative, magnitude }: Integer): bigint | undefined {
  if (magnitude.length > WORD_BYTES) return undefined;
  const size = magnitude.length === 1 ? BigInt(magnitude[0]) : toBigint(magnitude);
  const number = isNegative ? -size : size;
  return BigInt.asIntN(64, number) === number ? number : undefined;
}

/** As `ASN1_INTEGER_get` gives it: -1 for one that does not fit. */
export function longOf(number: Integer): bigint {
  return int64Of(number) ?? -1n;
}

/** Decimal, or hex after `0x` if it is long. */
export function decimalText(number: Integer): string {
  const { magnitude } = number;
  const isShort = bitLength(magnitude) < DECIMAL_BITS;
  return signOf(number) + (isShort ? toBigint(magnitude) : `0x${hexOf(magnitude, PLAIN)}`);
}

/** Hex that may run over several lines. */
export function hexText(number: Integer): string {
  return signOf(number) + continuedHex(number.magnitude);
}

/** `17 (0x11)`. */
function bothBases(number: Integer): string {
  const sign = signOf(number);
  const size = toBigint(number.magnitude);
  return `${sign}${size} (${sign}0x${size.toString(16)})`;
}

/** Goes on from a label: on its line, or below it if the number is long. */
export function writeSerial(page: Page, indent: number, serial: Integer): void {
  if (int64Of(serial) !== undefined) return page.write(` ${bothBases(serial)}`);
  page.nextLine(indent, (serial.isNegative ? " (Negative)" : "") + hexOf(serial.magnitude, SERIAL));
}

/** The lines of a number in a key or a signature: beside its label, or below it if it is long. */
export function writeNumber(page: Page, indent: number, label: string, number: Integer): void {
  const { isNegative, magnitude } = number;
  if (magnitude.length <= WORD_BYTES) {
    return page.line(indent, `${label} ${magnitude[0] ? bothBases(number) : 0}`);
  }
  page.line(indent, isNegative ? `${label} (Negative)` : label);
  page.layout(hexLines(withSignByte(magnitude), KEY, indent + 4));
}

function withSignByte(magnitude: Uint8Array): Uint8Array {
  if (magnitude[0] < 0x80) return magnitude;
  const bytes = new Uint8Array(magnitude.length + 1);
  bytes.set(magnitude, 1);
  return bytes;
}
