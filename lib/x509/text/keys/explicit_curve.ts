/** A curve that a key spells out instead of naming it (RFC 3279 2.3.5). */

import type { Curve } from "../../../../tables/groups.ts";
import { type Integer, toBigint } from "../../../asn1/integers.ts";
import { bitString, integer, octetString, type Oid, oid } from "../../../asn1/primitives.ts";
import { decode, optional, sequence, undecoded } from "../../../asn1/types.ts";
import { fromHex } from "../../../bytes.ts";
import { contents, type Element } from "../../../der/reader.ts";
import * as P from "../../keys/points.ts";
import { writeNumber } from "../numbers.ts";
import type { Page } from "../page.ts";
import { expectLoadable, int32, KEY_INDENT, writeBytes } from "./printer.ts";

/** The curve of a key, and the lines that say which it is. */
export interface Domain {
  readonly curve: Curve;
  readonly orderBits: number;
  write(page: Page): void;
}

const PRIME_FIELD = "1.2.840.10045.1.1";
const BINARY_FIELD = "1.2.840.10045.1.2";
const TRINOMIAL = "1.2.840.10045.1.2.3.2";
const PENTANOMIAL = "1.2.840.10045.1.2.3.3";
const MAX_FIELD_BITS = 661;
/** No sound number here is longer, and a runtime may refuse to make a huge `bigint`. */
const MAX_NUMBER_BYTES = 0x1000;

const FORMS = new Map([
  [P.COMPRESSED, "compressed"],
  [P.UNCOMPRESSED, "uncompressed"],
  [P.HYBRID, "hybrid"],
]);

const binaryField = sequence({ degree: int32, basis: oid, terms: undecoded });
const pentanomial = sequence({ low: int32, middle: int32, high: int32 });

const curveParameters = sequence({
  version: int32,
  field: sequence({ type: oid, parameters: undecoded }),
  equation: sequence({ a: octetString, b: octetString, seed: optional(bitString) }),
  generator: octetString,
  order: integer,
  cofactor: optional(integer),
});

function sizeOf(bytes: Uint8Array): bigint {
  expectLoadable(bytes.length <= MAX_NUMBER_BYTES);
  return toBigint(bytes);
}

function nonNegative({ isNegative, magnitude }: Integer): bigint {
  expectLoadable(!isNegative);
  return sizeOf(magnitude);
}

/** The polynomial has a term for each of some falling exponents, and for 0. */
function readPolynomial(parameters: Element): { modulus: bigint; basis: Oid } {
  const { degree, basis, terms } = decode(binaryField, parameters);
  expectLoadable(basis.dotted === TRINOMIAL || basis.dotted === PENTANOMIAL);
  const middle = basis.dotted === TRINOMIAL
    ? [decode(int32, terms)]
    : Object.values(decode(pentanomial, terms)).reverse();
  const exponents = [degree, ...middle, 0];
  expectLoadable(degree <= MAX_FIELD_BITS);
  expectLoadable(exponents.slice(1).every((exponent, i) => exponent < exponents[i]));
  return { modulus: exponents.reduce((sum, exponent) => sum | 1n << BigInt(exponent), 0n), basis };
}

function readField(type: Oid, parameters: Element): { modulus: bigint; basis?: Oid } {
  if (type.dotted === BINARY_FIELD) return readPolynomial(parameters);
  expectLoadable(type.dotted === PRIME_FIELD);
  const modulus = nonNegative(decode(integer, parameters));
  expectLoadable(modulus > 3n && modulus & 1n && P.sizeInBits(modulus) <= MAX_FIELD_BITS);
  return { modulus };
}

/** By Hasse's theorem, where the order is large enough to tell. Otherwise 0. */
function guessCofactor(curve: Curve, order: bigint): bigint {
  if (P.sizeInBits(order) <= (P.sizeInBits(curve.modulus) + 1 >> 1) + 3) return 0n;
  const fieldSize = curve.isBinary ? 1n << BigInt(P.degreeOf(curve)) : curve.modulus;
  return (fieldSize + 1n + order / 2n) / order;
}

function writeBigint(page: Page, label: string, number: bigint): void {
  const digits = number.toString(16);
  const magnitude = fromHex(digits.length % 2 ? `0${digits}` : digits)!;
  writeNumber(page, KEY_INDENT, label, { isNegative: false, magnitude });
}

export function explicitDomain(parameters: Element): Domain {
  const { field, equation, ...group } = decode(curveParameters, parameters);
  const { modulus, basis } = readField(field.type, field.parameters);
  const [a, b] = [equation.a, equation.b]
    .map((coefficient) => sizeOf(contents(coefficient)))
    .map((number) => basis ? P.binaryTimes(1n, number, modulus) : number % modulus);
  const curve = { isBinary: basis !== undefined, modulus, a, b };
  const generator = contents(group.generator);
  const order = nonNegative(group.order);
  const cofactor = group.cofactor && nonNegative(group.cofactor);
  const orderBits = P.sizeInBits(order);
  expectLoadable(generator.length > 1 && P.isPointOf(curve, generator));
  expectLoadable(order > 0n && orderBits <= P.degreeOf(curve) + 1 && equation.seed?.length !== 0);

  function write(page: Page): void {
    page.line(KEY_INDENT, `Field Type: ${field.type.shortName}`);
    if (basis) page.line(KEY_INDENT, `Basis Type: ${basis.shortName}`);
    writeBigint(page, basis ? "Polynomial:" : "Prime:", modulus);
    writeBigint(page, "A:   ", a);
    writeBigint(page, "B:   ", b);
    writeBytes(
      page,
      `Generator (${FORMS.get(generator[0] & ~1)}):`,
      P.canonicalPoint(generator, curve),
    );
    writeBigint(page, "Order: ", order);
    writeBigint(page, "Cofactor: ", cofactor || guessCofactor(curve, order));
    if (equation.seed) writeBytes(page, "Seed:", equation.seed);
  }
  return { curve, orderBits, write };
}
