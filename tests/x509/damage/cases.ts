// A certificate, a request and a CRL that have every field, and each with one element damaged.

import * as D from "../../support/der.ts";
import { cn, join, joinAll, oid, seq, set, tlv } from "../../support/der.ts";
import { split } from "../text/cases.ts";

const ALGORITHM = seq(oid("1.2.840.113549.1.1.11"), tlv(5));
const [START, END] = [tlv(23, "200102030405Z"), tlv(24, "20991231235959Z")];
const NAME = D.name([D.CN, "a.example"], [D.EMAIL, tlv(22, "a@example")]);
const EXTENSIONS = seq(
  seq(oid("2.5.29.19"), tlv(1, [0xff]), tlv(4, seq())),
  D.extension("2.5.29.17", seq(tlv(0x82, "a.example"))),
);
const signed = (...fields) => seq(seq(...fields), ALGORITHM, tlv(3, [0], "signature"));

const CERTIFICATE = signed(
  tlv(0xa0, tlv(2, [2])),
  tlv(2, [0x12, 0x34]),
  ALGORITHM,
  cn("CA"),
  seq(START, END),
  NAME,
  D.RSA_KEY,
  tlv(0x81, [0, 1]),
  tlv(0x82, [0, 2]),
  tlv(0xa3, EXTENSIONS),
);
const TRUST = seq(
  seq(oid("1.3.6.1.5.5.7.3.1")),
  tlv(0xa0, oid("1.3.6.1.5.5.7.3.2")),
  tlv(12, "alias"),
  tlv(4, [1]),
  tlv(0xa1, ALGORITHM),
);
const REQUEST = signed(
  tlv(2, [0]),
  NAME,
  D.RSA_KEY,
  tlv(0xa0, seq(oid("1.2.840.113549.1.9.14"), set(EXTENSIONS))),
);
const REASON = seq(D.extension("2.5.29.21", tlv(10, [1])));
const CRL = signed(
  tlv(2, [1]),
  ALGORITHM,
  cn("CA"),
  START,
  END,
  seq(seq(tlv(2, [7]), START, REASON)),
  tlv(0xa0, seq(D.extension("2.5.29.20", tlv(2, [9])))),
);

/** What may happen to one element. Some of it is sound BER. */
const DAMAGE = {
  dropped: () => [],
  repeated: (id, body) => join(tlv(id, body), tlv(id, body)),
  "followed by NULL": (id, body) => join(tlv(id, body), tlv(5)),
  "followed by an end marker": (id, body) => join(tlv(id, body), [0, 0]),
  "in the other class": (id, body) => tlv(id ^ 0x80, body),
  "in the other form": (id, body) => tlv(id ^ 0x20, body),
  "with the next tag": (id, body) => tlv(id + 1, body),
  emptied: (id) => tlv(id),
  "less its first byte": (id, body) => tlv(id, body.subarray(1)),
  "after a zero": (id, body) => tlv(id, [0], body),
  "with a long length": (id, body) => join([id, 0x82, body.length >> 8, body.length & 255], body),
  indefinite: (id, body) => join([id | 0x20, 0x80], id & 0x20 ? body : tlv(4, body), [0, 0]),
};

/** The bytes with each element at any depth damaged in each way. A path counts from 0. */
function* damaged(der, path = []) {
  const elements = split(der), parts = elements.map(({ id, body }) => tlv(id, body));
  for (const [i, { id, body }] of elements.entries()) {
    for (const [how, damage] of Object.entries(DAMAGE)) {
      yield {
        name: `element ${[...path, i].join(".")} ${how}`,
        der: joinAll(parts.with(i, damage(id, body))),
      };
    }
    // An RSA key is a SEQUENCE inside a BIT STRING.
    const lead = id === 3 && body[1] === 0x30 ? [0] : [];
    if (!(id & 0x20) && !lead.length) continue;
    for (const { name, der } of damaged(body.subarray(lead.length), [...path, i])) {
      yield { name, der: joinAll(parts.with(i, tlv(id, lead, der))) };
    }
  }
}

function inside(object, label, before = []) {
  const [{ body }] = split(object);
  return [{ name: "undamaged", der: body }, ...damaged(body)]
    .map(({ name, der }) => ({ name, pem: D.pem(join(before, seq(der)), label) }));
}

/** By kind, the command that reads it and its cases. */
export const DAMAGED = {
  certificates: { command: "x509", cases: inside(CERTIFICATE, "CERTIFICATE") },
  "trust settings": { command: "x509", cases: inside(TRUST, "TRUSTED CERTIFICATE", CERTIFICATE) },
  requests: { command: "req", cases: inside(REQUEST, "CERTIFICATE REQUEST") },
  CRLs: { command: "crl", cases: inside(CRL, "X509 CRL") },
};
