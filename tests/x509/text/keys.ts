// Seeded public keys and signatures of every type that `-text` decodes.

import { CURVE_BITS, CURVES, DH_GROUPS } from "../../../tables/groups.ts";
import { hex, join, oid, publicKey, seq, tlv } from "../../support/der.ts";
import { explicit, makers, NULL } from "./values.ts";

const EC = oid("1.2.840.10045.2.1");
const SM2 = "1.2.156.10197.1.301";
const PSS = oid("1.2.840.113549.1.1.10");
const DIGESTS = [1, 2, 3, 4, 5, 6].map((arc) => `2.16.840.1.101.3.4.2.${arc}`).concat(
  "1.3.14.3.2.26",
);
const ODD_DIGESTS = ["1.2.840.113549.2.5", "2.16.840.1.101.3.4.2.8", "1.2.3"];
const DSA_SIGNATURES = ["1.2.840.10040.4.3", "1.3.14.3.2.13", "1.3.14.3.2.27"]
  .concat([1, 2, 3, 4, 5].map((arc) => `2.16.840.1.101.3.4.3.${arc}`));

const NIST = "2.16.840.1.101.3.4";
const RAW_SIZES = [
  ...[32, 56, 32, 57].map((size, i) => [`1.3.101.${110 + i}`, size]),
  ...[1312, 1952, 2592, 32, 32, 48, 48, 64, 64, 32, 32, 48, 48, 64, 64]
    .map((size, i) => [`${NIST}.3.${17 + i}`, size]),
  ...[800, 1184, 1568].map((size, i) => [`${NIST}.4.${1 + i}`, size]),
];

/** The generators of secp112r1 and sect113r1 (SEC 2, version 1). */
const POINTS = [
  ["1.3.132.0.6", "09487239995a5ee76b55f9c2f098 a89ce5af8724c0a23e0e0ff77500"],
  ["1.3.132.0.4", "009d73616f35f4ab1407d73562c10f 00a52830277958ee84d1315ed31886"],
];

function integer(number) {
  const digits = number.toString(16);
  const bytes = hex(digits.length % 2 ? `0${digits}` : digits);
  return tlv(2, bytes[0] & 0x80 ? [0] : [], bytes);
}

/** A curve so small that chance finds its points. */
function tinyCurveKey(random, m) {
  const small = (limit) => tlv(2, [random.int(limit)]);
  const binary = (basis, terms, degree = 5) =>
    seq(
      oid("1.2.840.10045.1.2"),
      seq(tlv(2, [degree]), oid(`1.2.840.10045.1.2.3.${basis}`), terms),
    );
  const prime = random.pick([23n, 5n, 29n, 251n, 251n, 24n, 3n]);
  const field = m.either(
    () => seq(oid("1.2.840.10045.1.1"), integer(prime)),
    () => seq(oid("1.2.840.10045.1.1"), integer(prime)),
    () => binary(random.oneIn(9) ? 1 : 2, tlv(2, [random.pick([2, 3, 3, 5])])),
    () => binary(2, tlv(2, [1]), 7),
    () => binary(2, tlv(2, [3]), 7),
    () => binary(3, seq(tlv(2, [1]), tlv(2, [2]), tlv(2, [random.pick([3, 4, 4, 2])]))),
  );
  const point = () => [2 + random.int(2), random.oneIn(9) ? 0 : random.int(23)];
  const coefficient = () => tlv(4, [random.int(40)]);
  const equation = seq(coefficient(), coefficient(), m.maybe(m.bits()));
  const order = integer(BigInt(random.pick([1, 7, 31, 31, 63, 131, 131, 131, 263])));
  const parameters = seq(
    random.oneIn(9) ? tlv(2) : small(3),
    field,
    equation,
    tlv(4, point()),
    order,
    m.maybe(small(3)),
  );
  return publicKey(seq(EC, parameters), point());
}

function pssParameters(random, m) {
  const digest = () =>
    seq(oid(random.pick(random.oneIn(9) ? ODD_DIGESTS : DIGESTS)), m.maybe(NULL));
  const mask = seq(random.oneIn(9) ? m.oid() : oid("1.2.840.113549.1.1.8"), digest());
  const salt = random.oneIn(3) ? tlv(2, [20]) : m.integer();
  const trailer = random.oneIn(2) ? tlv(2, [1]) : m.integer();
  const fields = [digest(), mask, salt, trailer].map((field, tag) => m.maybe(explicit(tag, field)));
  return random.oneIn(6) ? m.maybe(NULL) : seq(...fields);
}

/** A maker of each type of SubjectPublicKeyInfo. */
export function keys(random) {
  const m = makers(random);
  const numbers = (count) => random.list(count, () => m.integer());
  const typed = (dotted, parameters, bits) => publicKey(seq(oid(dotted), parameters), bits);
  const namedGroup = (count) => {
    const { p, g, q = p / 2n } = random.pick(DH_GROUPS);
    return [p, g, q].slice(0, count).map((number) =>
      integer(random.oneIn(9) ? number + 2n : number)
    );
  };
  const group = (count) => random.oneIn(3) ? namedGroup(count) : numbers(count);

  return {
    "RSA keys": () =>
      typed(
        random.pick(["1.2.840.113549.1.1.1", "2.5.8.1.1"]),
        m.maybe(m.any()),
        seq(...numbers(2)),
      ),
    "RSA-PSS keys": () => publicKey(seq(PSS, pssParameters(random, m)), seq(...numbers(2))),
    "DSA keys": () => {
      const parameters = random.oneIn(5) ? m.maybe(NULL) : seq(...numbers(3));
      return typed(random.pick(["1.2.840.10040.4.1", "1.3.14.3.2.12"]), parameters, m.integer());
    },
    "DH keys": () =>
      typed("1.2.840.113549.1.3.1", seq(...group(2), m.maybe(m.integer())), m.integer()),
    "X9.42 keys": () => {
      const more = [m.maybe(m.integer()), m.maybe(seq(m.bits(), m.integer()))];
      return typed("1.2.840.10046.2.1", seq(...group(3), ...more), m.integer());
    },
    "keys of fixed size": () => {
      const [dotted, size] = random.pick(RAW_SIZES);
      const bits = random.bytes(size).map((byte) => byte & 0x77);
      if (random.oneIn(3)) bits[random.int(size)] = 0xff;
      return typed(dotted, random.oneIn(9) ? NULL : [], bits);
    },
    "compressed points": () => {
      const isQuick = ([dotted, curve]) => !curve.isBinary || CURVE_BITS[dotted] < 140;
      const [dotted, { modulus, isBinary }] = random.pick(Object.entries(CURVES).filter(isQuick));
      const x = random.bytes(Math.ceil((modulus.toString(2).length - isBinary) / 8));
      if (!random.oneIn(5)) x[0] = 0;
      if (random.oneIn(9)) x.fill(0);
      return publicKey(seq(EC, oid(dotted)), join([2 + random.int(2)], x));
    },
    "whole points": () => {
      const [dotted, point] = random.pick(POINTS);
      const bits = random.oneIn(9)
        ? [random.int(2)]
        : join([random.pick([4, 4, 5, 6, 7])], hex(point), random.oneIn(9) ? [0] : []);
      return publicKey(seq(EC, random.oneIn(9) ? m.maybe(m.oid()) : oid(dotted)), bits);
    },
    "SM2 keys": () => {
      const curve = m.maybe(oid(random.pick([SM2, SM2, "1.2.840.10045.3.1.7"])));
      return typed(SM2, curve, join([2], random.bytes(32)));
    },
    "explicit curves": () => tinyCurveKey(random, m),
  };
}

/** A maker of each type of signature, as its algorithm and its bits. */
export function signatures(random) {
  const m = makers(random);
  return {
    "PSS signatures": () => [seq(PSS, pssParameters(random, m)), random.bytes(random.int(40))],
    "DSA signatures": () => [seq(oid(random.pick(DSA_SIGNATURES))), seq(m.integer(), m.integer())],
  };
}
