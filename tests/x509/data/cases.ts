// Seeded sound certificates, in which each member of `CertificateInfo` varies.

import * as D from "../../support/der.ts";
import { cn, hex, join, oid, publicKey, seq, tlv } from "../../support/der.ts";

const EC = oid("1.2.840.10045.2.1");
/** The generators of P-256, P-384 and secp256k1 (SEC 2), compressed. */
const POINTS = [
  ["1.2.840.10045.3.1.7", "036b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296"],
  [
    "1.3.132.0.34",
    "03aa87ca22be8b05378eb1c71ef320ad746e1d3b628ba79b9859f741e082542a385502f25dbf55296c3a545e3872760ab7",
  ],
  ["1.3.132.0.10", "0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798"],
];

function makeKey(random) {
  const number = () => tlv(2, [1 + random.int(127)], random.bytes(random.int(300)));
  const rsa = (...algorithm) => publicKey(seq(...algorithm), seq(number(), tlv(2, [3])));
  const [curve, point] = random.pick(POINTS), raw = random.int(4);
  return random.pick([
    () => rsa(oid("1.2.840.113549.1.1.1"), tlv(5)),
    () => rsa(oid("1.2.840.113549.1.1.10")),
    () => publicKey(seq(EC, oid(curve)), hex(point)),
    () => publicKey(seq(oid(`1.3.101.${110 + raw}`)), random.bytes([32, 56, 32, 57][raw])),
    () => publicKey(seq(oid("1.2.840.10040.4.1"), seq(number(), number(), number())), number()),
    () => publicKey(seq(oid("1.2.840.113549.1.3.1"), seq(number(), number())), number()),
    () => publicKey(seq(oid("1.2.840.10040.4.1")), number()),
    () => publicKey(seq(oid("2.999.7")), [1]),
  ])();
}

function makeTime(random) {
  const year = 1950 + random.int(random.oneIn(4) ? 8000 : 100);
  const date = new Date(Date.UTC(year, 0, 1) + 1000 * random.int(365 * 86_400));
  const digits = date.toISOString().replace(/\D|\.\d+/g, "").slice(0, 14);
  return year < 2050 && !random.oneIn(5) ? tlv(23, `${digits.slice(2)}Z`) : tlv(24, `${digits}Z`);
}

/** By dotted OID, a maker of each extension's value. */
function valueMakers(random) {
  const maybe = (bytes) => random.oneIn(2) ? bytes : [];
  const some = (make) => join(...random.list(1 + random.int(3), make));
  const url = () => tlv(0x86, `http://${random.int(1000)}.example/`);
  const host = () => tlv(0x82, `h${random.int(1000)}.example`);
  const location = () => random.pick([url, url, host, () => tlv(0xa4, cn("x"))])();
  const keyId = () => random.bytes(1 + random.int(20));
  const point = () => seq(tlv(0xa0, tlv(0xa0, location())), maybe(tlv(0xa2, url())));
  return {
    "2.5.29.19": () => seq(maybe(tlv(1, [0xff])), maybe(tlv(2, [random.int(9)]))),
    "2.5.29.15": () => tlv(3, [7, 1 + random.int(255), random.pick([0, 0x80])]),
    "2.5.29.37": () =>
      seq(some(() => oid(random.oneIn(3) ? random.oid() : `1.3.6.1.5.5.7.3.${1 + random.int(9)}`))),
    "2.5.29.14": () => tlv(4, keyId()),
    "2.5.29.35": () =>
      random.oneIn(4)
        ? seq(tlv(0xa1, tlv(0xa4, cn("x"))), tlv(0x82, [1]))
        : seq(tlv(0x80, keyId())),
    "2.5.29.17": () =>
      seq(
        some(() =>
          random.pick([url, host, () => tlv(0x81, "a@b"), () => tlv(0x87, random.bytes(4))])()
        ),
      ),
    "1.3.6.1.5.5.7.1.1": () =>
      seq(some(() => seq(oid(`1.3.6.1.5.5.7.48.${1 + random.int(3)}`), location()))),
    "2.5.29.31": () => seq(some(point)),
    "2.999.1": () => random.bytes(random.int(9)),
  };
}

export function seededCertificate(random) {
  const extensions = Object.entries(valueMakers(random))
    .filter(() => random.oneIn(2))
    .map(([type, make]) =>
      seq(oid(type), random.pick([[], [], tlv(1, [0xff]), tlv(1, [0])]), tlv(4, make()))
    );
  return D.certificate(cn(`subject ${random.int(1000)}`), {
    version: random.oneIn(9) ? 1 : 3,
    serial: join([1 + random.int(254)], random.bytes(random.int(24))),
    validity: [makeTime(random), makeTime(random)],
    key: makeKey(random),
    extensions: random.oneIn(2) ? extensions : extensions.reverse(),
  });
}
