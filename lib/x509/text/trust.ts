/** The trust settings of a TRUSTED CERTIFICATE, as `X509_aux_print` writes them. */

import { octetString, oid, oidText, utf8String } from "../../asn1/primitives.ts";
import { decode, sequenceOf } from "../../asn1/types.ts";
import { contents, type Element } from "../../der/reader.ts";
import type { Trust } from "../load/trust.ts";
import { hexOf, IDENTIFIER } from "./hex.ts";
import type { Page } from "./page.ts";
import { cText, SHORT_ROOM } from "./strings.ts";

const useList = sequenceOf(oid);

function writeUses(page: Page, title: string, list: Element | undefined): void {
  if (!list) return page.line(0, `No ${title}.`);
  page.line(0, `${title}:`);
  page.line(2, useList.read(list).map((use) => oidText(use).slice(0, SHORT_ROOM)).join(", "));
}

export function writeTrust(page: Page, { trusted, rejected, alias, keyId }: Trust): void {
  writeUses(page, "Trusted Uses", trusted);
  writeUses(page, "Rejected Uses", rejected);
  if (alias) page.line(0, `Alias: ${cText(decode(utf8String, alias))}`);
  if (keyId) page.line(0, `Key Id: ${hexOf(contents(decode(octetString, keyId)), IDENTIFIER)}`);
}
