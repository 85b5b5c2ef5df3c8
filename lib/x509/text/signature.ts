/** A signature and its algorithm, as `X509_signature_print` writes them. */

import { type Algorithm, algorithmIdentifier } from "../algorithm.ts";
import { decode } from "../asn1.ts";
import { bitString } from "../asn1_values.ts";
import type { Signed } from "../signed.ts";
import { hexLines, SIGNATURE } from "./hex.ts";
import type { Page } from "./page.ts";
import { oidText } from "./strings.ts";

export interface Signature {
  readonly algorithm: Algorithm;
  readonly bits: Uint8Array;
}

export function signatureOf({ algorithm, signature }: Signed): Signature {
  return { algorithm: decode(algorithmIdentifier, algorithm), bits: decode(bitString, signature) };
}

/** The algorithm as the signed part names it. */
export function writeAlgorithm(page: Page, algorithm: Algorithm): void {
  page.line(8, `Signature Algorithm: ${oidText(algorithm.oid)}`);
}

export function writeSignature(page: Page, { algorithm, bits }: Signature): void {
  page.line(4, `Signature Algorithm: ${oidText(algorithm.oid)}`);
  page.line(4, "Signature Value:");
  page.layout(hexLines(bits, SIGNATURE, 8));
}
