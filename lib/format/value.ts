/** Writes one value: its type if asked, then its characters or a hex dump. */

import { widthOf } from "../der/characters.ts";
import { contents, type Element, encoding, SHORT_HEADER } from "../der/reader.ts";
import { asString, valueDer } from "../der/value.ts";
import { encodePrimitive } from "../der/writer.ts";
import { writeCharacters } from "./escape.ts";
import {
  ASN1_STRFLGS_DUMP_ALL,
  ASN1_STRFLGS_DUMP_DER,
  ASN1_STRFLGS_DUMP_UNKNOWN,
  ASN1_STRFLGS_IGNORE_TYPE,
  ASN1_STRFLGS_SHOW_TYPE,
} from "./flags.ts";
import { type Output, putHex } from "./output.ts";
import { tag2str } from "./tag2str.ts";

/** What `ASN1_STRING_print_ex` writes. */
export function writeValue(out: Output, value: Element, flags: number): void {
  const ownWidth = widthOf(value.tag);
  const width = flags & ASN1_STRFLGS_IGNORE_TYPE ? 1 : ownWidth;
  const dumping = width ? ASN1_STRFLGS_DUMP_ALL : ASN1_STRFLGS_DUMP_ALL | ASN1_STRFLGS_DUMP_UNKNOWN;
  if (flags & ASN1_STRFLGS_SHOW_TYPE) out.text(`${tag2str(value.tag)}:`);
  if (flags & dumping) writeDump(out, dumped(value, flags));
  else writeCharacters(out, ownWidth ? value : asString(value), width || 1, flags);
}

function dumped(value: Element, flags: number): Uint8Array {
  const string = asString(value);
  if (!(flags & ASN1_STRFLGS_DUMP_DER)) return contents(string);
  // Text with a header of two bytes is DER as it stands.
  if (string === value && value.start === value.at + SHORT_HEADER) return encoding(value);
  // OpenSSL dumps a negative integer as its magnitude, under the tag that marks the sign.
  return string.tag === value.tag ? valueDer(value) : encodePrimitive(string.tag, contents(string));
}

function writeDump(out: Output, bytes: Uint8Array): void {
  out.text("#");
  const to = out.reserve(2 * bytes.length);
  for (let i = 0; i < bytes.length; i++) out.length = putHex(to, out.length, bytes[i]);
}
