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
import { characterAt, invalidString, isScalar, sizeOf, utf8Byte } from "../der/characters.ts";
import type { Element } from "../der/reader.ts";
import { ASN1_STRFLGS_UTF8_CONVERT } from "./flags.ts";
import { type Output, putHex } from "./output.ts";

/** The most output that one input byte makes: `\C3\A9` for a Latin-1 é. */
const MAX_GROWTH = 6;

/** The ASCII classes that some flag escapes wherever they stand. */
const ANYWHERE = SPECIAL | CONTROL | FILTER;

/** Whether the flags escape anything, and so give the backslash a meaning. */
export function escapes(flags: number): boolean {
  return (flags & (ANYWHERE | HIGH | QUOTABLE)) !== 0;
}

/** Writes the contents of `value` as characters of `width` bytes. */
export function writeCharacters(out: Output, value: Element, width: number, flags: number): void {
  const { bytes, start, end } = value, to = out.reserve(MAX_GROWTH * (end - start) + 2);
  // What is to be UTF-8 and is that already goes byte by byte, unchecked.
  const isCopy = width === VARIABLE && flags & ASN1_STRFLGS_UTF8_CONVERT;
  const table = ESCAPES, stop = isCopy ? ANYWHERE | flags & HIGH : ANYWHERE | HIGH;
  // Most values need no escape in any format, and never get past this loop.
  let at = start, n = out.length;
  if (
    width < 2 && start < end && !(table[bytes[start]] & LEADING || table[bytes[end - 1]] & TRAILING)
  ) {
    for (; at < end; at++) {
      const byte = bytes[at];
      if (table[byte] & stop) break;
      to[n++] = byte;
    }
  }
  if (at === end) out.length = n;
  else {out.length = putEscaped(
      to,
      n,
      value,
      at,
      isCopy ? 1 : width,
      isCopy ? flags & ~ASN1_STRFLGS_UTF8_CONVERT : flags,
    );}
}

/** Puts the rest of a value, from `at`, after the bytes of it that were copied up to `n`. */
function putEscaped(
  to: Uint8Array,
  n: number,
  value: Element,
  at: number,
  width: number,
  flags: number,
): number {
  const { bytes, start, end } = value, origin = n - (at - start), table = ESCAPES;
  const convert = (flags & ASN1_STRFLGS_UTF8_CONVERT) !== 0;
  let quoted = 0;
  const inside = flags & (ANYWHERE | HIGH) | (escapes(flags) ? BACKSLASH : 0);
  const first = flags & SPECIAL ? LEADING : 0, last = flags & SPECIAL ? TRAILING : 0;
  while (at < end) {
    const code = width === 1 ? bytes[at] : characterAt(bytes, at, end, width);
    const next = at + (width === 1 ? 1 : sizeOf(code, width));
    if (code < 0 || convert && !isScalar(code)) throw invalidString(value);
    if (code < (convert ? 0x80 : 0x100)) {
      const classes = table[code],
        hit = classes & (inside | (next === end ? last : at === start ? first : 0));
      const quotes = hit && classes & flags & QUOTABLE;
      quoted |= quotes;
      if (hit && !quotes) n = putByte(to, n, code, hit);
      else to[n++] = code;
    } else if (convert) {
      for (let i = 0, size = sizeOf(code, VARIABLE); i < size; i++) {
        n = putByte(to, n, utf8Byte(code, size, i), flags & HIGH);
      }
    } else n = putWide(to, n, code);
    at = next;
  }
  if (!quoted) return n;
  to.copyWithin(origin + 1, origin, n);
  to[origin] = to[n + 1] = 0x22;
  return n + 2;
}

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
