// Damaged files and headers.

import * as dn from "../../mod.ts";
import { base64, certificate, cn, crl, join, pem, pkcs7, request, toHex } from "../support/der.ts";
import { orNull } from "../support/fuzzing.ts";
import { DER_PIECES } from "../support/random.ts";

const LEAF = certificate(cn("leaf")), CA = certificate(cn("ca"), { version: 1 });
const INPUTS = [
  LEAF,
  join(LEAF, CA),
  pkcs7([LEAF, CA], [crl(cn("ca"))]),
  request(cn("leaf")),
  crl(cn("ca")),
  pem(LEAF) + pem(CA),
  join(`\ufefftext\r\n${pem(LEAF, "PRIVATE KEY")}${pem(LEAF)}`),
  JSON.stringify(pem(LEAF)),
  encodeURIComponent(pem(LEAF)),
  `:${base64(LEAF)}:, :${base64(CA)}:`,
  base64(pem(LEAF)),
  toHex(LEAF),
  encodeURIComponent(pem(LEAF)).replaceAll("%20", "+"),
  `DNS=a\n${pem(LEAF, "ATTRIBUTE CERTIFICATE")}${pem(LEAF)}--- END OF CERT CHAIN ---\n`,
  `Hash=00;Cert="${encodeURIComponent(pem(LEAF))}";Subject="CN=a"`,
];
const INPUT_PIECES = [
  "-----",
  "-----BEGIN CERTIFICATE-----",
  "-----END CERTIFICATE-----",
  "\n",
  "\\n",
  "\\u",
  "%",
  "%0A",
  "%E9",
  ";Cert=",
  ",",
  ":",
  '"',
  "=",
  "\0",
  "\ud800",
];

export const FUZZERS = {
  inputs(random) {
    const clean = random.pick(INPUTS),
      input = random.mutate(clean, typeof clean === "string" ? INPUT_PIECES : DER_PIECES);
    orNull(() => dn.certificates(input));
    orNull(() => dn.issuer(input));
    orNull(() => dn.envoyCertificate(input));
    const name = orNull(() => dn.subject(input));
    // Whatever is returned must print.
    return name !== null && typeof dn.printEx(name) === "string";
  },
};
