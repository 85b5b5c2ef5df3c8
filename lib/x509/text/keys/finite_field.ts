/** DSA and Diffie-Hellman keys (RFC 3279 2.3.2 and 2.3.3, and PKCS#3). */

import { DH_GROUPS } from "../../../../tables/groups.ts";
import { bitLength, type Integer, toBigint } from "../../../asn1/integers.ts";
import { bitString, integer } from "../../../asn1/primitives.ts";
import { decode, optional, sequence } from "../../../asn1/types.ts";
import { writeNumber } from "../numbers.ts";
import type { Page } from "../page.ts";
import {
  decodeBits,
  expectLoadable,
  int32,
  KEY_INDENT,
  type KeyFamily,
  type KeyPrinter,
  natural,
  writeBytes,
} from "./printer.ts";

interface Group {
  readonly p: Integer;
  readonly g: Integer;
  readonly q?: Integer;
  readonly j?: Integer | undefined;
  readonly validation?: { seed: Uint8Array; counter: Integer } | undefined;
  readonly privateBits?: number | undefined;
}

const LARGEST_GROUP_BYTES = 1024;

const dsaParameters = sequence({ p: natural, q: natural, g: natural });
const pkcs3Parameters = sequence({ p: natural, g: natural, privateBits: optional(int32) });
const x942Parameters = sequence({
  p: natural,
  g: natural,
  q: natural,
  j: optional(natural),
  validation: optional(sequence({ seed: bitString, counter: natural })),
});

function equals({ magnitude }: Integer, number: bigint): boolean {
  return magnitude.length <= LARGEST_GROUP_BYTES && toBigint(magnitude) === number;
}

function nameOf({ p, g, q }: Group): string | undefined {
  return DH_GROUPS.find((known) =>
    equals(p, known.p) && equals(g, known.g) && (!q || equals(q, known.q ?? known.p / 2n))
  )?.name;
}

function writeGroup(page: Page, { p, q, g, j, validation }: Group): void {
  writeNumber(page, KEY_INDENT, "P:   ", p);
  if (q) writeNumber(page, KEY_INDENT, "Q:   ", q);
  writeNumber(page, KEY_INDENT, "G:   ", g);
  if (j) writeNumber(page, KEY_INDENT, "J:   ", j);
  if (!validation) return;
  const { seed, counter: { magnitude } } = validation;
  if (seed.length) writeBytes(page, "SEED:", seed);
  // OpenSSL keeps the counter in an int, in which -1 stands for none.
  const counter = magnitude.length > 8 ? -1n : BigInt.asIntN(32, toBigint(magnitude));
  if (counter !== -1n) page.line(KEY_INDENT, `pcounter: ${counter}`);
}

const dsa: KeyPrinter = (page, { algorithm: { parameters }, bits }) => {
  expectLoadable(parameters);
  const group = decode(dsaParameters, parameters);
  page.line(KEY_INDENT, `Public-Key: (${bitLength(group.p.magnitude)} bit)`);
  writeNumber(page, KEY_INDENT, "pub: ", decodeBits(integer, bits));
  writeGroup(page, group);
};

function dh(type: typeof pkcs3Parameters | typeof x942Parameters): KeyPrinter {
  return (page, { algorithm: { parameters }, bits }) => {
    expectLoadable(parameters);
    const group = decode<Group>(type, parameters);
    page.line(KEY_INDENT, `DH Public-Key: (${bitLength(group.p.magnitude)} bit)`);
    writeNumber(page, KEY_INDENT, "public-key:", decodeBits(integer, bits));
    const name = nameOf(group);
    if (name) page.line(KEY_INDENT, `GROUP: ${name}`);
    else writeGroup(page, group);
    const { privateBits = 0 } = group;
    if (privateBits > 0) page.line(KEY_INDENT, `recommended-private-length: ${privateBits} bits`);
  };
}

export const FINITE_FIELD_KEYS: KeyFamily = {
  "1.2.840.10040.4.1": dsa, // DSA
  "1.3.14.3.2.12": dsa, // DSA-old
  "1.2.840.113549.1.3.1": dh(pkcs3Parameters), // dhKeyAgreement
  "1.2.840.10046.2.1": dh(x942Parameters), // dhpublicnumber
};
