/** Writes the characters of one value, escaped as the flags ask. */

import {
  BACKSLASH,
  CONTROL,
  ESCAPES,
  FILTER,
  HIGH,
  LEADING,
  QUOTABLE,
  SPECIAL,
  TRAILING,
} from "../../tables/escapes.ts";
import { VARIABLE } from "../../tables/tags.ts";
import { characterAt, invalidString, isScalar, sizeOf } from "../der/characters.ts";
import type { Element } from "../der/reader.ts";
import { ASN1_STRFLGS_UTF8_CONVERT } from "./flags.ts";
import { type Output, putHex } from "./output.ts";

/** The most output that one input byte makes: `\C3\A9` for a Latin-1 é. */
const MAX_GROWTH = 6;

/** The ASCII classes that some flag escapes wherever they stand. */
export const ANYWHERE = SPECIAL | CONTROL | FILTER;

/** Whether the flags escape anything, and so give the backslash a meaning. */
export function escapes(flags: number): boolean {
  return (flags & (ANYWHERE | HIGH | QUOTABLE)) !== 0;
}

/** Writes the contents of `value` as characters of `width` bytes. */
export function writeCharacters(out: Output, value: Element, width: number, flags: number): void {
  // What is to be UTF-8 and is that already goes byte by byte, unchecked.
  if (width === VARIABLE && flags & ASN1_STRFLGS_UTF8_CONVERT) {
    width = 1;
    flags &= ~ASN1_STRFLGS_UTF8_CONVERT;
  }
  const { bytes, start, end } = value, to = out.reserve(MAX_GROWTH * (end - start) + 2);
  const table = ESCAPES, convert = flags & ASN1_STRFLGS_UTF8_CONVERT;
  const inside = flags & (ANYWHERE | HIGH) | (escapes(flags) ? BACKSLASH : 0);
  const edges = flags & SPECIAL ? LEADING | TRAILING : 0;
  let n = out.length, quoted = false;
  for (let at = start; at < end;) {
    const code = width === 1 ? bytes[at] : characterAt(bytes, at, end, width);
    const next = at + (width === 1 ? 1 : sizeOf(code, width));
    if (code < 0 || convert && !isScalar(code)) throw invalidString(value);
    if (code < (convert ? 0x80 : 0x100)) {
      // A character that is both first and last counts as last.
      const edge = next === end ? TRAILING : at === start ? LEADING : 0;
      const hit = table[code] & (inside | edges & edge);
      if (hit && !(table[code] & flags & QUOTABLE)) n = putByte(to, n, code, hit);
      else {
        to[n++] = code;
        if (hit) quoted = true;
      }
    } else n = convert ? putUtf8(to, n, code, flags & HIGH) : putWide(to, n, code);
    at = next;
  }
  out.length = quoted ? putQuotes(to, out.length, n) : n;
}

// Each `put` function writes at `n` in reserved room, and gives the place after.

/** Puts one byte, escaped as the classes that it hit ask. */
function putByte(to: Uint8Array, n: number, byte: number, hit: number): number {
  if (hit) to[n++] = 0x5c;
  if (hit & (CONTROL | HIGH | FILTER) && !(hit & SPECIAL)) return putHex(to, n, byte);
  to[n] = byte;
  return n + 1;
}

/** Puts `\UXXXX` or `\WXXXXXXXX`. */
function putWide(to: Uint8Array, n: number, code: number): number {
  to[n++] = 0x5c;
  to[n++] = code > 0xffff ? 0x57 : 0x55;
  for (let shift = code > 0xffff ? 24 : 8; shift >= 0; shift -= 8) n = putHex(to, n, code >> shift);
  return n;
}

/** Puts a character above ASCII as UTF-8. */
function putUtf8(to: Uint8Array, n: number, code: number, hit: number): number {
  const last = 6 * (sizeOf(code, VARIABLE) - 1);
  n = putByte(to, n, (0xff80 >> last / 6 | code >> last) & 0xff, hit);
  for (let shift = last - 6; shift >= 0; shift -= 6) {
    n = putByte(to, n, 0x80 | code >> shift & 0x3f, hit);
  }
  return n;
}

/** Puts quotes around all from `origin` to `n`. */
function putQuotes(to: Uint8Array, origin: number, n: number): number {
  to.copyWithin(origin + 1, origin, n);
  to[origin] = to[n + 1] = 0x22;
  return n + 2;
}
