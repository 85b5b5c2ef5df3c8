/** The parts of a SubjectPublicKeyInfo (RFC 5280 4.1.2.7). */

import { hex } from "../../bytes.ts";
import { BIT_STRING, INTEGER, OID } from "../../der/ids.ts";
import { dotted } from "../../der/oid.ts";
import { contents, each, type Element, encoding, fault, readRoot } from "../../der/reader.ts";
import { asString, readValue } from "../../der/value.ts";
import type { Certificate } from "../load/certificate.ts";
import type { CertificateRequest } from "../load/request.ts";

export type Keyed = Certificate | CertificateRequest;

const RSA = ["1.2.840.113549.1.1.1", "1.2.840.113549.1.1.10", "2.5.8.1.1"];
const DSA = "1.2.840.10040.4.1";

function expect(key: Element, part: Element | undefined, tag: number): Element {
  if (part?.tag === tag) return part;
  throw fault(key, "INVALID_DER", "the public key", key.at, "is malformed");
}

/** A view of the key with its algorithm, as a PUBLIC KEY block holds it. */
export function publicKeyDer({ publicKey }: Keyed): Uint8Array {
  return encoding(publicKey);
}

/** The key alone. */
export function keyBits({ publicKey }: Keyed): Uint8Array {
  const [, bits] = each(publicKey);
  return contents(asString(readValue(expect(publicKey, bits, BIT_STRING))));
}

function algorithmOf({ publicKey }: Keyed): string {
  const [identifier] = each(publicKey);
  const [type] = each(identifier);
  return dotted(expect(publicKey, type, OID));
}

/** The modulus of an RSA key. For a DSA certificate, OpenSSL prints the public value. */
export function printModulus(object: Keyed): string {
  const bits = keyBits(object);
  const algorithm = algorithmOf(object);
  const isRsa = RSA.includes(algorithm);
  if (!isRsa && object.kind === "request") return "Wrong Algorithm type";
  if (!isRsa && algorithm !== DSA) return "No modulus for this public key type";
  const key = readRoot(bits, object.publicKey.source);
  const [number] = isRsa ? each(key) : [key];
  const digits = hex(contents(expect(object.publicKey, number, INTEGER)));
  return digits.toUpperCase().replace(/^0+(?=.)/, "");
}
