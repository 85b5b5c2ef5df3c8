/** A public key, as `EVP_PKEY_print_public` writes it. */

import { attempt, DnError } from "../../error.ts";
import type { PublicKeyInfo } from "../algorithm.ts";
import { EC_KEYS } from "./keys/ec.ts";
import { FINITE_FIELD_KEYS } from "./keys/finite_field.ts";
import type { KeyFamily } from "./keys/printer.ts";
import { RAW_KEYS } from "./keys/raw.ts";
import { RSA_KEYS } from "./keys/rsa.ts";
import { Page } from "./page.ts";
import { oidText } from "./strings.ts";

/** By dotted OID. */
const PRINTERS: KeyFamily = { ...EC_KEYS, ...FINITE_FIELD_KEYS, ...RAW_KEYS, ...RSA_KEYS };

export function writePublicKey(page: Page, key: PublicKeyInfo): void {
  const { oid } = key.algorithm;
  page.line(8, "Subject Public Key Info:");
  page.line(12, `Public Key Algorithm: ${oidText(oid)}`);
  const draft = new Page();
  const write = PRINTERS[oid.dotted];
  const isLoaded = write && !(attempt(() => write(draft, key)) instanceof DnError);
  if (isLoaded) page.layout(draft.text);
  else page.line(12, "Unable to load Public Key");
}
