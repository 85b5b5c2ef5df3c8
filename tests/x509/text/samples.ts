// A few ordinary objects. The folder `samples` has their whole texts from each version's command.

import * as D from "../../support/der.ts";

const { cn, extension, hex, oid, seq, set, tlv } = D;

const ISSUER = D.name([D.C, tlv(19, "NZ")], [D.CN, "Harbour CA"]);
const TIME = tlv(23, "260102030405Z");
const ALGORITHM = seq(oid("1.2.840.113549.1.1.11"), tlv(5));
const KEY = D.publicKey(
  seq(oid("1.2.840.113549.1.1.1"), tlv(5)),
  seq(tlv(2, hex("00c5".padEnd(130, "e7"))), tlv(2, [1, 0, 1])),
);

const ALT_NAMES = extension("2.5.29.17", seq(tlv(0x82, "a.example"), tlv(0x87, [192, 0, 2, 1])));
const AUTHORITY = extension(
  "2.5.29.35",
  seq(tlv(0x80, hex("01020304")), tlv(0xa1, tlv(0xa4, ISSUER)), tlv(0x82, hex("1234"))),
);

const signed = (...fields) => seq(seq(...fields), ALGORITHM, tlv(3, [0], hex("5a".repeat(64))));

function request() {
  const extensions = seq(oid("1.2.840.113549.1.9.14"), set(seq(ALT_NAMES)));
  return signed(tlv(2, [0]), cn("a.example"), KEY, tlv(0xa0, extensions));
}

function crl() {
  const entry = seq(tlv(2, [7]), TIME, seq(extension("2.5.29.21", tlv(10, [1]))));
  const extensions = seq(AUTHORITY, extension("2.5.29.20", tlv(2, [42])));
  return signed(tlv(2, [1]), ALGORITHM, ISSUER, TIME, TIME, seq(entry), tlv(0xa0, extensions));
}

const EXAMPLE = new URL("../../../docs/example.pem", import.meta.url);

export const SAMPLES = {
  ec: { command: "x509", der: D.unpem(Deno.readTextFileSync(EXAMPLE))[0] },
  rsa: {
    command: "x509",
    der: D.certificate(cn("a.example"), {
      issuer: ISSUER,
      key: KEY,
      extensions: [ALT_NAMES, AUTHORITY],
    }),
  },
  request: { command: "req", der: request() },
  crl: { command: "crl", der: crl(), options: { nameopt: "multiline" } },
};

export const sampleFile = (name, version) =>
  new URL(`samples/${name}-${version}.txt`, import.meta.url);
