/** The serial number and the parts of a public key. */

import { hex } from "../bytes.ts";
import { BIT_STRING, INTEGER, OID } from "../der/ids.ts";
import { dotted } from "../der/oid.ts";
import { children, contents, type Element, fault, read, whole } from "../der/reader.ts";
import { asString, NEGATIVE, readValue } from "../der/value.ts";
import type { Found } from "../input/structure.ts";

const RSA = ["1.2.840.113549.1.1.1", "1.2.840.113549.1.1.10", "2.5.8.1.1"];
const DSA = "1.2.840.10040.4.1";

/** Hex with a sign, and a line continuation after every 35 bytes. */
export function serial(found: Found): string {
  const number = asString(readValue(found.serial!));
  const digits = hex(contents(number)).toUpperCase().replace(/.{70}(?=.)/g, "$&\\\n");
  return number.tag & NEGATIVE ? `-${digits}` : digits;
}

function expect(key: Element, part: Element | undefined, tag: number): Element {
  if (part?.tag === tag) return part;
  throw fault(key, "INVALID_DER", "the public key", key.at, "is malformed");
}

/** The bits of a SubjectPublicKeyInfo (RFC 5280 4.1.2.7). */
export function keyBits({ key }: Found): Uint8Array {
  return contents(asString(readValue(expect(key!, children(key!, 2)[1], BIT_STRING))));
}

/** The modulus of an RSA key. For a DSA certificate, OpenSSL prints the public value. */
export function modulus(found: Found): string {
  const key = found.key!, bits = keyBits(found);
  const algorithm = dotted(expect(key, children(children(key, 1)[0], 1)[0], OID));
  const isRsa = RSA.includes(algorithm);
  if (!isRsa && found.kind === "request") return "Wrong Algorithm type";
  if (!isRsa && algorithm !== DSA) return "No modulus for this public key type";
  const inner = read(whole(bits, key.source), 0);
  const number = expect(key, isRsa ? children(inner, 1)[0] : inner, INTEGER);
  return hex(contents(number)).toUpperCase().replace(/^0+(?=.)/, "");
}
