/** RSA keys (RFC 8017 A.1.1), and those that are bound to PSS (RFC 4055 3.1). */

import { bitLength, type Integer, longOf } from "../../../asn1/integers.ts";
import { decode, sequence } from "../../../asn1/types.ts";
import type { Algorithm } from "../../keys/algorithms.ts";
import { MGF1, pssParameters, RSA_PSS } from "../../keys/pss.ts";
import { writeNumber } from "../numbers.ts";
import {
  decodeBits,
  expectLoadable,
  KEY_INDENT,
  type KeyFamily,
  type KeyPrinter,
  natural,
} from "./printer.ts";

const DEFAULT_DIGEST = "SHA1";
const DEFAULT_SALT_LENGTH = 20n;
const DEFAULT_TRAILER = 1n;

/** By short name, what a key's text calls each digest of PSS. */
const DIGESTS = new Map([
  ["SHA1", DEFAULT_DIGEST],
  ["SHA1-2", DEFAULT_DIGEST],
  ["SHA224", "SHA2-224"],
  ["SHA256", "SHA2-256"],
  ["SHA384", "SHA2-384"],
  ["SHA512", "SHA2-512"],
  ["SHA512-224", "SHA2-512/224"],
  ["SHA512-256", "SHA2-512/256"],
]);
/** The short names of OpenSSL's other digests. A key with one loads, but its text names none. */
const OTHER_DIGEST = /^(?:MD4|MD5|MDC2|RIPEMD160|SM3|whirlpool|BLAKE2[bs]\d+|SHA3-\d+|SHAKE\d+)$/;

const rsaPublicKey = sequence({ modulus: natural, exponent: natural });

const rsa: KeyPrinter = (page, { bits }) => {
  const { modulus, exponent } = decodeBits(rsaPublicKey, bits);
  page.line(KEY_INDENT, `Public-Key: (${bitLength(modulus.magnitude)} bit)`);
  writeNumber(page, KEY_INDENT, "Modulus:", modulus);
  writeNumber(page, KEY_INDENT, "Exponent:", exponent);
};

function digestName(digest: Algorithm | undefined): string {
  if (!digest) return DEFAULT_DIGEST;
  // The OID of an RSA signature passes for that of its digest.
  const name = (digest.oid.shortName ?? "")
    .replace("id-rsassa-pkcs1-v1_5-with-sha", "SHA")
    .replace("RSA-", "")
    .replace("/", "-");
  expectLoadable(DIGESTS.has(name) || OTHER_DIGEST.test(name));
  return DIGESTS.get(name) ?? "<NULL>";
}

/** OpenSSL keeps these numbers in an int. */
function intOf(number: Integer | undefined, otherwise: bigint): bigint {
  return number ? BigInt.asIntN(32, longOf(number)) : otherwise;
}

const rsaPss: KeyPrinter = (page, key) => {
  rsa(page, key);
  const { parameters } = key.algorithm;
  if (!parameters) return page.line(KEY_INDENT, "No PSS parameter restrictions");
  const pss = decode(pssParameters, parameters);
  const digest = digestName(pss.digest);
  const maskDigest = digestName(pss.mask?.digest);
  const saltLength = intOf(pss.saltLength, DEFAULT_SALT_LENGTH);
  const trailer = intOf(pss.trailer, DEFAULT_TRAILER);
  expectLoadable(!pss.mask || pss.mask.oid.dotted === MGF1);

  function writeRestriction(text: string, isDefault: boolean): void {
    page.line(KEY_INDENT + 2, isDefault ? `${text} (default)` : text);
  }
  page.line(KEY_INDENT, "PSS parameter restrictions:");
  writeRestriction(`Hash Algorithm: ${digest}`, digest === DEFAULT_DIGEST);
  writeRestriction(`Mask Algorithm: MGF1 with ${maskDigest}`, maskDigest === DEFAULT_DIGEST);
  writeRestriction(`Minimum Salt Length: ${saltLength}`, saltLength === DEFAULT_SALT_LENGTH);
  const trailerDigits = BigInt.asUintN(32, trailer).toString(16);
  writeRestriction(`Trailer Field: 0x${trailerDigits}`, trailer === DEFAULT_TRAILER);
};

export const RSA_KEYS: KeyFamily = {
  "1.2.840.113549.1.1.1": rsa, // rsaEncryption
  "2.5.8.1.1": rsa, // RSA
  [RSA_PSS]: rsaPss,
};
