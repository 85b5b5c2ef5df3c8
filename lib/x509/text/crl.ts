/** A CRL as `X509_CRL_print_ex` writes it. Its entries are decoded one at a time, and not kept. */

import { longOf } from "../../asn1/integers.ts";
import { integer, time } from "../../asn1/primitives.ts";
import { decode, optional, sequence, type ValueOf } from "../../asn1/types.ts";
import { each } from "../../der/reader.ts";
import { printTime } from "../../der/time.ts";
import { loadName } from "../extensions/general_names.ts";
import { extensionList, extensionsOf } from "../extensions/list.ts";
import { algorithmIdentifier } from "../keys/algorithms.ts";
import type { Crl } from "../load/crl.ts";
import { writeExtensionSection } from "./extensions.ts";
import { writeAnyName } from "./names.ts";
import { hexText } from "./numbers.ts";
import { Page } from "./page.ts";
import type { TextSettings } from "./settings.ts";
import { signatureOf, writeAlgorithm, writeSignature } from "./signature.ts";

const LAST_VERSION = 1n;
/** A piece ends with the entry that makes it this long. */
const PIECE_LENGTH = 0x4000;

const entry = sequence({ serial: integer, date: time, extensions: optional(extensionList) });

function versionText(crl: Crl): string {
  const version = crl.version ? longOf(decode(integer, crl.version)) : 0n;
  const isKnown = version >= 0n && version <= LAST_VERSION;
  return isKnown ? `${version + 1n} (0x${version})` : `unknown (${version})`;
}

/** All that comes before the entries. */
function writeHead(page: Page, crl: Crl, nameFlags: number): void {
  const { thisUpdate, nextUpdate, revoked } = crl;
  // The algorithm in the signed part must be sound, but the one outside is printed twice.
  decode(algorithmIdentifier, crl.algorithm);
  page.line(0, "Certificate Revocation List (CRL):");
  page.line(8, `Version ${versionText(crl)}`);
  writeAlgorithm(page, signatureOf(crl.signed).algorithm);
  page.startLine(8, "Issuer: ");
  writeAnyName(page, loadName(crl.issuer), nameFlags, 0);
  page.endLine();
  page.line(8, `Last Update: ${printTime(decode(time, thisUpdate))}`);
  page.line(8, `Next Update: ${nextUpdate ? printTime(decode(time, nextUpdate)) : "NONE"}`);
  writeExtensionSection(page, "CRL extensions:", extensionsOf(crl));
  const hasEntries = revoked && revoked.start < revoked.end;
  page.line(0, hasEntries ? "Revoked Certificates:" : "No Revoked Certificates.");
}

function writeEntry(page: Page, { serial, date, extensions }: ValueOf<typeof entry>): void {
  page.layout(`    Serial Number: ${hexText(serial)}\n`);
  page.layout(`        Revocation Date: ${printTime(date)}\n`);
  if (extensions) writeExtensionSection(page, "CRL entry extensions:", extensions);
}

export function* crlPieces(crl: Crl, { nameFlags, guard }: TextSettings): Generator<string> {
  const page = new Page(guard);
  writeHead(page, crl, nameFlags);
  for (const element of crl.revoked ? each(crl.revoked) : []) {
    writeEntry(page, decode(entry, element));
    if (page.text.length >= PIECE_LENGTH) yield page.take();
  }
  writeSignature(page, signatureOf(crl.signed));
  yield page.take();
}

/** Throws whatever {@linkcode crlPieces} would throw. */
export function checkCrl(crl: Crl, { nameFlags }: TextSettings): void {
  writeHead(new Page(), crl, nameFlags);
  for (const element of crl.revoked ? each(crl.revoked) : []) decode(entry, element);
}
