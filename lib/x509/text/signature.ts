/** A signature and its algorithm, as `X509_signature_print` writes them. */

import { bitString, integer, oidText } from "../../asn1/primitives.ts";
import { decode, expectConstructed, sequence, type Type, type ValueOf } from "../../asn1/types.ts";
import type { Element } from "../../der/reader.ts";
import { attempt, DnError } from "../../error.ts";
import { type Algorithm, algorithmIdentifier } from "../keys/algorithms.ts";
import { MGF1, pssParameters, RSA_PSS } from "../keys/pss.ts";
import type { Signed } from "../load/signed.ts";
import { hexLines, SIGNATURE } from "./hex.ts";
import { decodeBits } from "./keys/printer.ts";
import { hexText, writeNumber } from "./numbers.ts";
import type { Page } from "./page.ts";

export interface Signature {
  readonly algorithm: Algorithm;
  readonly bits: Uint8Array;
}

const LONGEST_HEADER = 4;

/** The algorithms whose signatures print as two numbers. */
const DSA = [
  "1.2.840.10040.4.3", // DSA-SHA1
  "1.3.14.3.2.13", // DSA-SHA
  "1.3.14.3.2.27", // DSA-SHA1-old
  "2.16.840.1.101.3.4.3.1", // dsa_with_SHA224
  "2.16.840.1.101.3.4.3.2", // dsa_with_SHA256
];

/** OpenSSL reads a DSA signature by hand: a tag of one byte, and a length of at most three. */
function plain<T>(type: Type<T>): Type<T> {
  const isPlain = ({ bytes, id, at, start, end, next }: Element) =>
    bytes[at] === id && start - at <= LONGEST_HEADER && end === next;
  return { ...type, admits: (element) => type.admits(element) && isPlain(element) };
}

const dsaSignature = plain(sequence({ r: plain(integer), s: plain(integer) }));

export function signatureOf({ body, algorithm, signature }: Signed): Signature {
  expectConstructed(body);
  return { algorithm: decode(algorithmIdentifier, algorithm), bits: decode(bitString, signature) };
}

function validPss({ parameters }: Algorithm): ValueOf<typeof pssParameters> | undefined {
  const pss = parameters && attempt(() => decode(pssParameters, parameters));
  if (!pss || pss instanceof DnError) return undefined;
  return !pss.mask || pss.mask.oid.dotted === MGF1 ? pss : undefined;
}

function writePss(page: Page, indent: number, algorithm: Algorithm): void {
  const pss = validPss(algorithm);
  if (!pss) return page.line(indent, "(INVALID PSS PARAMETERS)");
  const { digest, mask, saltLength, trailer } = pss;
  const maskDigest = mask ? oidText(mask.digest.oid) : "sha1 (default)";
  page.line(indent, "");
  page.line(indent, `Hash Algorithm: ${digest ? oidText(digest.oid) : "sha1 (default)"}`);
  page.line(indent, `Mask Algorithm: mgf1 with ${maskDigest}`);
  page.startLine(indent, " Salt Length: 0x");
  page.layout(saltLength ? hexText(saltLength) : "14 (default)");
  page.nextLine(indent, "Trailer Field: 0x");
  page.layout(trailer ? hexText(trailer) : "01 (default)");
  page.endLine();
}

/** Ends the line that names an algorithm or starts its value. */
function writeParameters(page: Page, indent: number, algorithm: Algorithm): void {
  if (algorithm.oid.dotted === RSA_PSS) writePss(page, indent, algorithm);
  else page.endLine();
}

/** False unless the bits are two numbers, neither below zero. */
function writeDsa(page: Page, indent: number, bits: Uint8Array): boolean {
  const pair = attempt(() => decodeBits(dsaSignature, bits));
  if (pair instanceof DnError || pair.r.isNegative || pair.s.isNegative) return false;
  writeNumber(page, indent, "r:   ", pair.r);
  writeNumber(page, indent, "s:   ", pair.s);
  return true;
}

/** The algorithm as the signed part names it. */
export function writeAlgorithm(page: Page, algorithm: Algorithm): void {
  page.startLine(8, `Signature Algorithm: ${oidText(algorithm.oid)}`);
  writeParameters(page, 8, algorithm);
}

export function writeSignature(page: Page, { algorithm, bits }: Signature): void {
  page.line(4, `Signature Algorithm: ${oidText(algorithm.oid)}`);
  page.startLine(4, "Signature Value:");
  writeParameters(page, 8, algorithm);
  const isWritten = DSA.includes(algorithm.oid.dotted) && writeDsa(page, 8, bits);
  if (!isWritten) page.layout(hexLines(bits, SIGNATURE, 8));
}
