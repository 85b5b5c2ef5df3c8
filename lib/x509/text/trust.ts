/** The trust settings of a TRUSTED CERTIFICATE, as `X509_aux_print` writes them. */

import { type Oid, oidText } from "../../asn1/primitives.ts";
import { contents } from "../../der/reader.ts";
import type { Trust } from "../load/certificate.ts";
import { hexOf, IDENTIFIER } from "./hex.ts";
import type { Page } from "./page.ts";
import { cText, SHORT_ROOM } from "./strings.ts";

function writeUses(page: Page, title: string, list: Oid[] | undefined): void {
  if (!list) return page.line(0, `No ${title}.`);
  page.line(0, `${title}:`);
  page.line(2, list.map((use) => oidText(use).slice(0, SHORT_ROOM)).join(", "));
}

export function writeTrust(page: Page, { trusted, rejected, alias, keyId }: Trust): void {
  writeUses(page, "Trusted Uses", trusted);
  writeUses(page, "Rejected Uses", rejected);
  if (alias) page.line(0, `Alias: ${cText(alias)}`);
  if (keyId) page.line(0, `Key Id: ${hexOf(contents(keyId), IDENTIFIER)}`);
}
