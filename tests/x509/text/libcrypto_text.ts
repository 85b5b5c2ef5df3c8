// The judge of `-text`. It must run with OpenSSL 3.5: see `openssl35.ts`.

import { ECDH, generateKeyPairSync, getCurves } from "node:crypto";
import { seq, tlv } from "../../support/der.ts";
import { bind } from "../../support/ffi.ts";
import { bio, c, load, written } from "../../support/libcrypto.ts";
import { split, withoutErrorQueue } from "./cases.ts";

const x = bind({
  X509_CRL_free: "VP",
  X509_CRL_print_ex: "IPPL",
  X509_REQ_free: "VP",
  X509_REQ_print_ex: "IPPLL",
  X509_print_ex: "IPPLL",
  d2i_X509_AUX: "PPBL",
  d2i_X509_CRL: "PPBL",
  d2i_X509_REQ: "PPBL",
});

const KINDS = [
  [x.d2i_X509_AUX, c.X509_free, x.X509_print_ex],
  [x.d2i_X509_REQ, x.X509_REQ_free, x.X509_REQ_print_ex],
  [x.d2i_X509_CRL, x.X509_CRL_free, (to, crl, names) => x.X509_CRL_print_ex(to, crl, names)],
];

/** The flags of the command's default `-nameopt`. */
const DEFAULT_NAMES = 0x20312;

/** The text of a certificate, request or CRL, or `null` if OpenSSL cannot load or print it. */
export function text(der, { names = DEFAULT_NAMES, certopt = 0 } = {}) {
  for (const [d2i, free, print] of KINDS) {
    const printed = load(d2i, free, der, (object) => {
      return written(print(bio, object, BigInt(names), BigInt(certopt)) - 1);
    });
    if (printed !== null) return withoutErrorQueue(printed);
  }
  return null;
}

/** A new key on each curve that OpenSSL names: spelled out or not, and in each form of point. */
export function keysOnEveryCurve() {
  const names = getCurves().filter((name) => !name.startsWith("Oakley"));
  return names.flatMap((namedCurve) =>
    ["named", "explicit"].flatMap((paramEncoding) => {
      const { publicKey } = generateKeyPairSync("ec", { namedCurve, paramEncoding });
      const der = new Uint8Array(publicKey.export({ type: "spki", format: "der" }));
      const [algorithm, { body }] = split(split(der)[0].body);
      return ["uncompressed", "compressed", "hybrid"].map((form) => {
        const point = ECDH.convertKey(body.subarray(1), namedCurve, undefined, undefined, form);
        return seq(seq(algorithm.body), tlv(3, [0], point));
      });
    })
  );
}
