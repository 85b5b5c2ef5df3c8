/** The form in which OpenSSL compares and hashes names. */

import type { Bytes } from "../arguments.ts";
import { compare, concat, hex } from "../bytes.ts";
import { textOf } from "../der/characters.ts";
import {
  GENERALIZED_TIME,
  NUMERIC_STRING,
  OID,
  SEQUENCE,
  UTC_TIME,
  UTF8_STRING,
} from "../der/ids.ts";
import { contents, type Element } from "../der/reader.ts";
import { valueDer } from "../der/value.ts";
import { encode } from "../der/writer.ts";
import { encodeRdns, entriesOf, type Entry } from "./entries.ts";
import { readName } from "./walk.ts";

/** The text types that are compared as they are. */
const VERBATIM = [NUMERIC_STRING, UTC_TIME, GENERALIZED_TIME];

function foldValue(value: Element): Uint8Array {
  const text = VERBATIM.includes(value.tag) ? undefined : textOf(value);
  if (text === undefined) return valueDer(value);
  const spaced = text.replace(/[\t-\r ]+/g, " ").replace(/^ | $/g, "");
  const bytes = new TextEncoder().encode(spaced);
  return encode(
    UTF8_STRING,
    bytes.map((byte) => byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte),
  );
}

function foldEntry({ oid, value }: Entry): Uint8Array {
  return encode(SEQUENCE, concat([encode(OID, contents(oid)), foldValue(value)]));
}

/**
 * OpenSSL's canonical encoding of a name. Text becomes UTF8String, trimmed, with single spaces and
 * ASCII letters in lower case. The RDNs are sorted inside, and have no SEQUENCE around them.
 *
 * @example
 * ```ts
 * import { canonical, parseName } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(canonical(parseName("CN=Harbour  CA")), canonical(parseName("CN=harbour ca")));
 * ```
 *
 * @param name The DER of a Name.
 */
export function canonical(name: Bytes): Uint8Array {
  return encodeRdns(entriesOf(readName(name)), foldEntry);
}

/**
 * Whether `X509_NAME_cmp` finds two names equal. It overlooks string types, the case of ASCII
 * letters and extra white space, but not the order of RDNs.
 *
 * @example
 * ```ts
 * import { parseName, sameName } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * assertEquals(sameName(parseName("E=a@b, CN=Svc"), parseName("/CN=svc/emailAddress=a@b")), true);
 * ```
 *
 * @param a The DER of a Name.
 * @param b The DER of another.
 */
export function sameName(a: Bytes, b: Bytes): boolean {
  return compare(canonical(a), canonical(b)) === 0;
}

/** The first four bytes of a digest as a little-endian number in hex. */
export function shortHash(digest: Uint8Array): string {
  return hex(digest.subarray(0, 4).reverse());
}

/**
 * The eight hex digits of `X509_NAME_hash`, which name the links in a certificate directory. They
 * are an index and no identity: collisions are easy to make.
 *
 * @example
 * ```ts
 * import { nameHash, parseName } from "@x/dnprint";
 * import { assertEquals } from "@std/assert";
 *
 * const name = parseName("CN=ISRG Root X1,O=Internet Security Research Group,C=US");
 * assertEquals(await nameHash(name), "4042bcee");
 * ```
 *
 * @param name The DER of a Name.
 */
export async function nameHash(name: Bytes): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-1", canonical(name).buffer as ArrayBuffer);
  return shortHash(new Uint8Array(digest));
}
