/** The fast path of the printers: an attribute that prints as its label and its bytes. */

import { ESCAPES, HIGH, LEADING, TRAILING } from "../../tables/escapes.ts";
import { childrenOf, type Names, namesOf, type OidNode, ROOT } from "../name/oids.ts";
import type { Name } from "../name/walk.ts";
import { type Output, putHex } from "./output.ts";

/** How one call prints such attributes. */
export interface Plain {
  readonly long: boolean;
  /** The width that labels are padded to. */
  readonly width: number;
  /** Whether `=` has a space on each side. */
  readonly spaced: boolean;
  /** The classes of byte that it cannot just copy. Outside a UTF8String, `HIGH` is always one. */
  readonly classes: number;
  /** The one of those, if any, that only needs a backslash. */
  readonly backslashed: number;
  /** The one, if any, that in a UTF8String only needs a backslash and hex. */
  readonly hexed: number;
}

/** Room for the padding, the `=`, and 127 bytes that each become three. */
const ROOM = 420;

let x520: OidNode[] | undefined;

/** `namesOf`, with a short cut to 2.5.4, under which nearly all attributes lie. */
function lookUp(bytes: Uint8Array, start: number, end: number): Names {
  if (end !== start + 3 || bytes[start] !== 0x55 || bytes[start + 1] !== 4) {
    return namesOf(bytes, start, end);
  }
  x520 ??= childrenOf(childrenOf(childrenOf(ROOT)[0x55])[4]);
  return x520[bytes[start + 2]]?.names ?? namesOf(bytes, start, end);
}

/**
 * Writes the attribute at `index[i]` if it is like most: known, in DER, short, and a UTF8String,
 * PrintableString or IA5String with only the simple escapes. Otherwise it writes nothing.
 */
export function writePlain(out: Output, name: Name, i: number, plain: Plain): boolean {
  const { bytes } = name.cursor, oid = name.index[i + 1], table = ESCAPES;
  if (bytes[oid] !== 0x06 || bytes[oid + 1] > 0x7f) return false;
  const value = oid + 2 + bytes[oid + 1], tag = bytes[value], length = bytes[value + 1];
  if (tag !== 0x0c && tag !== 0x13 && tag !== 0x16 || !length || length > 0x7f) return false;
  const start = value + 2, end = start + length, names = lookUp(bytes, oid + 2, value);
  const label = plain.long ? names.longName : names.shortName;
  if (!label || table[bytes[start]] & LEADING || table[bytes[end - 1]] & TRAILING) return false;
  const to = out.reserve(label.length + ROOM), classes = plain.classes | (tag === 0x0c ? 0 : HIGH);
  let n = out.length;
  for (let k = 0; k < label.length; k++) to[n++] = label.charCodeAt(k);
  for (let k = label.length; k < plain.width; k++) to[n++] = 0x20;
  if (plain.spaced) to[n++] = 0x20;
  to[n++] = 0x3d;
  if (plain.spaced) to[n++] = 0x20;
  // Copying first and asking later keeps branches out of the hot loop.
  let seen = 0;
  for (let at = start; at < end; at++) seen |= table[to[n++] = bytes[at]];
  if (seen & classes) {
    n -= length;
    for (let at = start; at < end; at++) {
      const byte = bytes[at], hit = table[byte] & classes;
      if (hit) to[n++] = 0x5c;
      if (!hit || hit === plain.backslashed) to[n++] = byte;
      else if (hit === plain.hexed && tag === 0x0c) n = putHex(to, n, byte);
      else return false;
    }
  }
  out.length = n;
  return true;
}
