// Signed certificates for any subject, many of which the openssl command cannot make.

import { generateKeyPairSync, sign } from "node:crypto";
import { cn, extension, oid, pem, seq, tlv } from "../../support/der.ts";

const ECDSA_WITH_SHA256 = seq(oid("1.2.840.10045.4.3.2"));
const VERSION_3 = tlv(0xa0, tlv(2, [2]));
const VALIDITY = seq(tlv(23, "200101000000Z"), tlv(24, "20991231235959Z"));
const IS_CA = extension("2.5.29.19", seq(tlv(1, [0xff])));
const IS_LOOPBACK = extension("2.5.29.17", seq(tlv(0x87, [127, 0, 0, 1])));

let serial = 0;

/** A new key and its certificate, which signs itself unless it is given an issuer. */
function issue(subject, extensions, issuer) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  issuer ??= { subject, privateKey };
  const body = seq(
    VERSION_3,
    tlv(2, `${++serial}`),
    ECDSA_WITH_SHA256,
    issuer.subject,
    VALIDITY,
    subject,
    publicKey.export({ type: "spki", format: "der" }),
    tlv(0xa3, seq(...extensions)),
  );
  const signature = tlv(3, [0], sign("sha256", body, issuer.privateKey));
  return { subject, privateKey, certificate: pem(seq(body, ECDSA_WITH_SHA256, signature)) };
}

export const newAuthority = () => issue(cn("Test CA"), [IS_CA]);

/** One PEM file with a certificate, for a server or a client on loopback, and its key. */
export function newIdentity(subject, authority) {
  const { certificate, privateKey } = issue(subject, [IS_LOOPBACK], authority);
  return certificate + privateKey.export({ type: "pkcs8", format: "pem" });
}
