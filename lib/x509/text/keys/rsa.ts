/** RSA keys (RFC 8017 A.1.1). */

import { sequence } from "../../asn1.ts";
import { bitLength, writeNumber } from "../numbers.ts";
import { decodeBits, KEY_INDENT, type KeyFamily, type KeyPrinter, natural } from "./printer.ts";

const rsaPublicKey = sequence({ modulus: natural, exponent: natural });

const rsa: KeyPrinter = (page, { bits }) => {
  const { modulus, exponent } = decodeBits(rsaPublicKey, bits);
  page.line(KEY_INDENT, `Public-Key: (${bitLength(modulus.magnitude)} bit)`);
  writeNumber(page, KEY_INDENT, "Modulus:", modulus);
  writeNumber(page, KEY_INDENT, "Exponent:", exponent);
};

export const RSA_KEYS: KeyFamily = {
  "1.2.840.113549.1.1.1": rsa, // rsaEncryption
  "2.5.8.1.1": rsa, // RSA
};
