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
import type { Output } from "./output.ts";

/** The most output that one input byte makes: `\C3\A9` for a Latin-1 é. */
const MAX_GROWTH = 6;

/** Whether the flags escape anything, and so give the backslash a meaning. */
export function escapes(flags: number): boolean {
  return (flags & (SPECIAL | CONTROL | HIGH | QUOTABLE | FILTER)) !== 0;
}

/** Writes the contents of `value` as characters of `width` bytes. */
export function writeCharacters(out: Output, value: Element, width: number, flags: number): void {
  const { bytes, start, end } = value;
  let convert = (flags & ASN1_STRFLGS_UTF8_CONVERT) !== 0;
  // What is UTF-8 already goes byte by byte, unchecked.
  if (convert && width === VARIABLE) {
    convert = false;
    width = 1;
  }
  const inside = flags & (SPECIAL | CONTROL | HIGH | FILTER) | (escapes(flags) ? BACKSLASH : 0);
  const edges = flags & SPECIAL ? LEADING | TRAILING : 0;
  const origin = out.length;
  let quoted = false;
  out.reserve(MAX_GROWTH * (end - start) + 2);
  for (let at = start; at < end;) {
    // Only the first and the last character have rules of their own.
    if (at > start && width < 2) at = copyPlain(out, bytes, at, end - 1, inside | HIGH);
    const code = characterAt(bytes, at, end, width), next = at + sizeOf(code, width);
    if (code < 0 || convert && !isScalar(code)) throw invalidString(value);
    const classes = inside | edges & (next === end ? TRAILING : at === start ? LEADING : 0);
    if (code < 0x80 || code < 0x100 && !convert) {
      quoted = writeByte(out, code, classes, flags) || quoted;
    } else if (convert) writeUtf8(out, code, classes);
    else writeWide(out, code);
    at = next;
  }
  if (quoted) addQuotes(out, origin);
}

/** The hot loop: copies bytes up to the first that is in one of `classes`, and says where it is. */
function copyPlain(
  out: Output,
  from: Uint8Array,
  at: number,
  end: number,
  classes: number,
): number {
  const to = out.bytes, table = ESCAPES;
  let length = out.length;
  for (; at < end; at++) {
    const byte = from[at];
    if (table[byte] & classes) break;
    to[length++] = byte;
  }
  out.length = length;
  return at;
}

/** Writes one byte, escaped if it is in one of `classes`. True if the value needs quotes for it. */
function writeByte(out: Output, byte: number, classes: number, flags: number): boolean {
  const hit = ESCAPES[byte] & classes;
  const quoted = hit !== 0 && (ESCAPES[byte] & flags & QUOTABLE) !== 0;
  if (hit && !quoted) out.byte(0x5c);
  if (hit & (CONTROL | HIGH | FILTER) && !(hit & SPECIAL)) out.hex(byte, 2);
  else out.byte(byte);
  return quoted;
}

function writeUtf8(out: Output, code: number, classes: number): void {
  const size = sizeOf(code, VARIABLE);
  for (let i = 0; i < size; i++) writeByte(out, utf8Byte(code, size, i), classes, 0);
}

function writeWide(out: Output, code: number): void {
  out.text(code > 0xffff ? "\\W" : "\\U");
  out.hex(code, code > 0xffff ? 8 : 4);
}

function addQuotes(out: Output, origin: number): void {
  out.bytes.copyWithin(origin + 1, origin, out.length++);
  out.bytes[origin] = 0x22;
  out.byte(0x22);
}
