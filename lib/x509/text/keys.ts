/** A public key, as `EVP_PKEY_print_public` writes it. */

import { oidText } from "../../asn1/primitives.ts";
import { attempt, DnError } from "../../error.ts";
import type { PublicKeyInfo } from "../keys/algorithms.ts";
import { EC_KEYS } from "./keys/ec.ts";
import { FINITE_FIELD_KEYS } from "./keys/finite_field.ts";
import type { KeyFamily } from "./keys/printer.ts";
import { RAW_KEYS } from "./keys/raw.ts";
import { RSA_KEYS } from "./keys/rsa.ts";
import { Page, spaces } from "./page.ts";

/** By dotted OID. */
const PRINTERS: KeyFamily = { ...EC_KEYS, ...FINITE_FIELD_KEYS, ...RAW_KEYS, ...RSA_KEYS };

/** The lines about the key itself, or `undefined` if OpenSSL cannot load it. */
function keyText(key: PublicKeyInfo): string | undefined {
  const write = PRINTERS[key.algorithm.oid.dotted];
  const page = new Page();
  const isLoaded = write && !(attempt(() => write(page, key)) instanceof DnError);
  return isLoaded ? page.text : undefined;
}

export function isLoadable(key: PublicKeyInfo): boolean {
  return keyText(key) !== undefined;
}

export function writePublicKey(page: Page, key: PublicKeyInfo): void {
  page.line(8, "Subject Public Key Info:");
  page.line(12, `Public Key Algorithm: ${oidText(key.algorithm.oid)}`);
  page.layout(keyText(key) ?? `${spaces(12)}Unable to load Public Key\n`);
}
