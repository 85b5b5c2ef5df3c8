/** The fields that `openssl x509` and `req` print on a line of their own. */

import { bigintOf, type Integer, integerFrom } from "../../asn1/integers.ts";
import type { ByteString } from "../../bytes.ts";
import { requireKey } from "../keys/public_key.ts";
import { type Certificate, trustOf } from "../load/certificate.ts";
import type { CertificateRequest } from "../load/request.ts";
import { hexText, signedHex } from "./numbers.ts";
import { textBeforeNul } from "./strings.ts";

/** The serial number after this certificate's. */
export function nextSerialText({ serial }: Certificate): string {
  return hexText(integerFrom(bigintOf(serial) + 1n));
}

/** The alias up to its first NUL. */
export function aliasText(certificate: Certificate): ByteString {
  const trust = trustOf(certificate);
  return trust?.alias ? textBeforeNul(trust.alias) : "<No Alias>";
}

function bareHex(number: Integer): string {
  return signedHex(number).replace(/^(-?)0/, "$1");
}

/** The modulus of an RSA key. For a DSA certificate, OpenSSL prints the public value. */
export function modulusText({ kind, publicKey }: Certificate | CertificateRequest): string {
  const key = requireKey(publicKey);
  if (key.type === "RSA" || key.type === "RSA-PSS") return bareHex(key.modulus);
  if (kind === "request") return "Wrong Algorithm type";
  return key.type === "DSA" ? bareHex(key.publicValue) : "No modulus for this public key type";
}
