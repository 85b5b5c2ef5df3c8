/** The serial number and the parts of a public key. */

import { hex } from "../bytes.ts";
import { BIT_STRING, INTEGER, OID } from "../der/ids.ts";
import { dotted } from "../der/oid.ts";
import { contents, each, type Element, fault, readRoot } from "../der/reader.ts";
import { asString, NEGATIVE, readValue } from "../der/value.ts";
import type { Loaded } from "./loaded.ts";

const RSA = ["1.2.840.113549.1.1.1", "1.2.840.113549.1.1.10", "2.5.8.1.1"];
const DSA = "1.2.840.10040.4.1";

/** Hex with a sign, and a line continuation after every 35 bytes. */
export function serial(found: Loaded): string {
  const number = asString(readValue(found.serial!));
  const digits = hex(contents(number)).toUpperCase().replace(/.{70}(?=.)/g, "$&\\\n");
  return number.tag & NEGATIVE ? `-${digits}` : digits;
}

function expect(key: Element, part: Element | undefined, tag: number): Element {
  if (part?.tag === tag) return part;
  throw fault(key, "INVALID_DER", "the public key", key.at, "is malformed");
}

/** The bits of a SubjectPublicKeyInfo (RFC 5280 4.1.2.7). */
export function keyBits({ key }: Loaded): Uint8Array {
  const [, bits] = each(key!);
  return contents(asString(readValue(expect(key!, bits, BIT_STRING))));
}

/** The modulus of an RSA key. For a DSA certificate, OpenSSL prints the public value. */
export function modulus(found: Loaded): string {
  const key = found.key!, bits = keyBits(found);
  const [identifier] = each(key),
    [type] = each(identifier),
    algorithm = dotted(expect(key, type, OID));
  const isRsa = RSA.includes(algorithm);
  if (!isRsa && found.kind === "request") return "Wrong Algorithm type";
  if (!isRsa && algorithm !== DSA) return "No modulus for this public key type";
  const inner = readRoot(bits, key.source);
  const [number] = isRsa ? each(inner) : [inner];
  return hex(contents(expect(key, number, INTEGER))).toUpperCase().replace(/^0+(?=.)/, "");
}
