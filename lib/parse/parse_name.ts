/** From the text of a name back to DER. */

import { wrongArgument } from "../arguments.ts";
import { isAscii } from "../bytes.ts";
import { oidContents } from "../der/oid.ts";
import { tooLarge } from "../der/reader.ts";
import { quote } from "../error.ts";
import * as F from "../format/flags.ts";
import { type Format, toFlags } from "../format/nameopt.ts";
import { MAX_NAME, MAX_OID } from "../limits.ts";
import { encodeName, type Member } from "../name/build.ts";
import { NAME } from "../name/walk.ts";
import { malformed } from "./errors.ts";
import { oidOfLabel } from "./labels.ts";
import { type Pair, Scanner } from "./scanner.ts";
import { showsBytes, SLASH_FORM, type Syntax, syntaxOf } from "./syntax.ts";
import { valueOf } from "./values.ts";

/** OpenSSL prints this one as `uid`. */
const UNIQUE_IDENTIFIER = "0.9.2342.19200300.100.1.44";

/** No character makes more than a byte, and no byte more than four characters. */
function isTooLong(label: string, oid: string | undefined): boolean {
  if (oid) return oid.length > MAX_OID && oidContents(oid).length > MAX_OID;
  return label.length > 4 * MAX_OID && /^(oid.)?\d/i.test(label);
}

function oidOf({ label, labelAt }: Pair, syntax: Syntax): string {
  const oid = label === "uid" && showsBytes(syntax) ? UNIQUE_IDENTIFIER : oidOfLabel(label);
  if (isTooLong(label, oid)) {
    throw malformed(`the OID exceeds the limit of ${MAX_OID} bytes`, labelAt, "LIMIT_EXCEEDED");
  }
  if (oid) return oid;
  throw malformed(`${quote(label)} is not a known label or a dotted OID`, labelAt, "UNKNOWN_LABEL");
}

function checkText(text: string): void {
  if (typeof text !== "string") throw wrongArgument("text", "a string", text);
  if (text.length > MAX_NAME) throw tooLarge(NAME);
  const surrogate = isAscii(text) ? -1 : text.search(/\p{Cs}/u);
  if (surrogate >= 0) throw malformed("a lone surrogate is not a character", surrogate);
}

/** Drops the line breaks that a file ends with, unless the format could have meant them. */
function trimLines(text: string, syntax: Syntax): string {
  if (!showsBytes(syntax) && !(syntax.flags & F.ASN1_STRFLGS_ESC_CTRL)) return text;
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
  checkText(text);
  const flags = toFlags(format);
  const isSlash = text.trimStart().startsWith("/");
  const syntax = isSlash ? SLASH_FORM : syntaxOf(flags);
  const scanner = new Scanner(trimLines(text, syntax), isSlash ? text.indexOf("/") + 1 : 0, syntax);
  const members: Member[] = [];
  for (let pair = scanner.next(); pair; pair = scanner.next()) {
    const oid = oidOf(pair, syntax);
    members.push({ rdn: pair.rdn, oid, value: valueOf(text, pair, oid, syntax) });
  }
  return encodeName(syntax.flags & F.XN_FLAG_DN_REV ? members.reverse() : members);
}
