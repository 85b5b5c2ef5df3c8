/** Strings and OIDs as text, with one character for each byte. */

import { latin1 } from "../../bytes.ts";
import { contents, type Element } from "../../der/reader.ts";
import { DnError } from "../../error.ts";

/** What OpenSSL's buffers for the name of an OID hold, less their NUL. */
export const SHORT_ROOM = 79;
export const LONG_ROOM = 255;

/** The error for what OpenSSL decodes but then fails to print. */
export function unprintable(cause: string): DnError {
  return new DnError("UNPRINTABLE", `Cannot print text: ${cause}`);
}

export function rawText(string: Element): string {
  return latin1(contents(string));
}

/** As C prints it: up to the first NUL. */
export function cText(string: Element): string {
  const text = rawText(string);
  const end = text.indexOf("\0");
  return end < 0 ? text : text.slice(0, end);
}

/** As `ASN1_STRING_print` writes it, which lets line breaks through. */
export function printableText(string: Element): string {
  return rawText(string).replace(/[^ -~\r\n]/g, ".");
}

export function dotsForOddBytes(text: string): string {
  return text.replace(/[^ -~]/g, ".");
}

/** The names of the bits that are set, where the first name is that of bit 0. */
export function namesOfBits(bits: Uint8Array, names: readonly string[]): string[] {
  return names.filter((_, bit) => bit >> 3 < bits.length && bits[bit >> 3] & 0x80 >> (bit & 7));
}
