/** From the text of a name back to DER. */

import { TAG_NAMES, VARIABLE } from "../../tables/tags.ts";
import { wrongArgument } from "../arguments.ts";
import { concat, fromLatin1, utf8 } from "../bytes.ts";
import { findInvalid, textContents, widthOf } from "../der/characters.ts";
import { OID, SEQUENCE, T61_STRING } from "../der/ids.ts";
import { expectEnd, readRoot, tooLarge } from "../der/reader.ts";
import { valueDer } from "../der/value.ts";
import { encode } from "../der/writer.ts";
import { type DnError, quote } from "../error.ts";
import * as F from "../format/flags.ts";
import { type Format, toFlags } from "../format/nameopt.ts";
import { MAX_NAME, MAX_OID } from "../limits.ts";
import { encodeRdns } from "../name/entries.ts";
import { NAME, readAttributeValue } from "../name/walk.ts";
import { malformed, type Pair, scan } from "./scanner.ts";
import { type Syntax, syntaxOf } from "./syntax.ts";
import { oidOfLabel, stringType } from "./types.ts";

function oidOf({ label, labelAt }: Pair, { kind }: Syntax): readonly number[] {
  // RFC 4514 gives `uid` to userId, though OpenSSL prints uniqueIdentifier so.
  const oid = oidOfLabel(label === "uid" && kind !== "slash" ? "UID" : label);
  if (oid ? oid.length > MAX_OID : label.length > 4 * MAX_OID && /^(oid.)?\d/i.test(label)) {
    throw malformed(`the OID exceeds the limit of ${MAX_OID} bytes`, labelAt, "LIMIT_EXCEEDED");
  }
  if (oid) return oid;
  throw malformed(`${quote(label)} is not a known label or a dotted OID`, labelAt, "UNKNOWN_LABEL");
}

function isHexDump(value: string): boolean {
  return value.length % 2 === 1 && !/[^\da-f]/i.test(value.slice(1));
}

/** Whether the format would have dumped some value of this attribute. */
function mayDump({ label }: Pair, flags: number): boolean {
  const unknown = /^\d/.test(label) ? F.XN_FLAG_DUMP_UNKNOWN_FIELDS : 0;
  return (flags & (F.ASN1_STRFLGS_DUMP_ALL | F.ASN1_STRFLGS_DUMP_UNKNOWN | unknown)) !== 0;
}

/** A `#` and the hex of an encoded value (RFC 4514 2.4). */
function dumpedValue(pair: Pair, flags: number): Uint8Array {
  const { value, valueAt } = pair;
  if (mayDump(pair, flags) && !(flags & F.ASN1_STRFLGS_DUMP_DER)) {
    throw malformed("a dump without dump_der leaves out the type", valueAt, "INVALID_FORMAT");
  }
  if (!isHexDump(value)) throw malformed('"#" needs pairs of hex digits after it', valueAt);
  const bytes = Uint8Array.from(value.match(/\w\w/g)!, (digits) => parseInt(digits, 16));
  try {
    const element = readRoot(bytes, { what: "the hex value", limit: MAX_NAME });
    expectEnd(element);
    return valueDer(readAttributeValue(element));
  } catch (error) {
    throw malformed((error as DnError).message.replace("Cannot", "cannot"), valueAt);
  }
}

function textValue(
  { type, value, valueAt }: Pair,
  oid: readonly number[],
  { kind }: Syntax,
): Uint8Array {
  const bytes = fromLatin1(value);
  if (findInvalid(bytes, 0, bytes.length, VARIABLE) >= 0) {
    // The slash form shows raw bytes, and a T61String can hold any.
    if (kind === "slash") return encode(T61_STRING, bytes);
    throw malformed("the hex escapes in the value are not valid UTF-8", valueAt);
  }
  const text = utf8(bytes);
  const tag = type === undefined ? stringType(oid, text) : TAG_NAMES.indexOf(type);
  const contents = widthOf(tag) && textContents(text, tag);
  if (contents) return encode(tag, contents);
  throw malformed(`${quote(type!)} is not a string type that can hold the value`, valueAt);
}

function encodePair(text: string, pair: Pair, syntax: Syntax): Uint8Array {
  const oid = oidOf(pair, syntax);
  // OpenSSL does not escape a "#" that is the whole value.
  const isDump = text[pair.valueAt] === "#" && pair.value !== "#" &&
    (syntax.kind === "rfc" || mayDump(pair, syntax.flags) && isHexDump(pair.value));
  const value = isDump ? dumpedValue(pair, syntax.flags) : textValue(pair, oid, syntax);
  return encode(SEQUENCE, concat([encode(OID, oid), value]));
}

/** Drops the line breaks that a file ends with, unless the format could have meant them. */
function trimLines(text: string, { kind, flags }: Syntax): string {
  if (kind !== "slash" && !(flags & F.ASN1_STRFLGS_ESC_CTRL)) return text;
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return text.slice(0, end);
}

/**
 * The DER of the name that a text spells: the inverse of `printEx` with the same format, or of
 * `oneline` if the text starts with a slash. The format decides the order of the RDNs.
 *
 * @example
 * ```ts
 * import { oneline, parseName } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(oneline(parseName('CN=svc, O="Smith, Jones"')), "/O=Smith, Jones/CN=svc");
 * assertEquals(oneline(parseName("C = NZ, CN = svc", "oneline")), "/C=NZ/CN=svc");
 * ```
 *
 * @param text The name as text.
 * @param format The flags or `-nameopt` list that it was printed with. Defaults to RFC 2253.
 */
export function parseName(text: string, format: Format = F.XN_FLAG_RFC2253): Uint8Array {
  if (typeof text !== "string") throw wrongArgument("text", "a string", text);
  if (text.length > MAX_NAME) throw tooLarge(NAME);
  const surrogate = text.search(/\p{Cs}/u);
  if (surrogate >= 0) throw malformed("a lone surrogate is not a character", surrogate);
  const slash = /^\s*\//.exec(text)?.[0] ?? "", syntax = syntaxOf(slash !== "", toFlags(format));
  const members: { rdn: number; der: Uint8Array }[] = [];
  let size = 0;
  for (const pair of scan(trimLines(text, syntax), slash.length, syntax)) {
    const der = encodePair(text, pair, syntax);
    if ((size += der.length) > MAX_NAME) throw tooLarge(NAME, pair.labelAt);
    members.push({ rdn: pair.rdn, der });
  }
  if (syntax.flags & F.XN_FLAG_DN_REV) members.reverse();
  const name = encode(SEQUENCE, encodeRdns(members, ({ der }) => der));
  if (name.length > MAX_NAME) throw tooLarge(NAME);
  return name;
}
