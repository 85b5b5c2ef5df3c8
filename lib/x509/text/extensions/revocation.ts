/** The extensions of CRLs, of their entries, and of OCSP (RFC 5280 5.2 and 5.3, RFC 6960 4.4). */

import { longOf } from "../../../asn1/integers.ts";
import * as V from "../../../asn1/primitives.ts";
import { oidText } from "../../../asn1/primitives.ts";
import { explicit, optional, sequence } from "../../../asn1/types.ts";
import { contents, type Element } from "../../../der/reader.ts";
import { parseTime, printTime } from "../../../der/time.ts";
import { XN_FLAG_ONELINE } from "../../../format/flags.ts";
import { walk } from "../../../name/walk.ts";
import { accessDescriptions, directoryName } from "../../extensions/general_names.ts";
import { continuedHex } from "../hex.ts";
import { generalNameText, nameText } from "../name_text.ts";
import { decimalText, hexText } from "../numbers.ts";
import type { Page } from "../page.ts";
import { printableText, unprintable } from "../strings.ts";
import { type Family, laidOut, nonEmpty, oneLine, type Printer } from "./printer.ts";

const REASONS = new Map([
  [0n, "Unspecified"],
  [1n, "Key Compromise"],
  [2n, "CA Compromise"],
  [3n, "Affiliation Changed"],
  [4n, "Superseded"],
  [5n, "Cessation Of Operation"],
  [6n, "Certificate Hold"],
  [8n, "Remove From CRL"],
  [9n, "Privilege Withdrawn"],
  [10n, "AA Compromise"],
]);

const crlId = sequence({
  url: optional(explicit(0, V.ia5String)),
  number: optional(explicit(1, V.integer)),
  time: optional(explicit(2, V.generalizedTime)),
});

const serviceLocator = sequence({ issuer: directoryName, locators: optional(accessDescriptions) });

/** OpenSSL says that a time is bad, and then gives up. */
function writeTime(page: Page, time: Element): void {
  page.write(printTime(time));
  if (!parseTime(time)) throw unprintable("a time is malformed");
}

const number = oneLine(V.integer, decimalText);
const reason = oneLine(V.enumerated, (code) => REASONS.get(longOf(code)) ?? decimalText(code));

const date = laidOut(V.generalizedTime, (page, indent, time) => {
  page.startLine(indent);
  writeTime(page, time);
});

/** A nonce is taken as it is, whether or not it is wrapped in an OCTET STRING. */
const nonce: Printer = (value) => (page, indent) => {
  page.startLine(indent);
  page.layout(continuedHex(contents(value)) || "0");
};

const crlReference = laidOut(crlId, (page, indent, { url, number, time }) => {
  if (url) page.line(indent, `crlUrl: ${printableText(url)}`);
  if (number) {
    page.startLine(indent, "crlNum: ");
    page.layout(`${hexText(number)}\n`);
  }
  if (time) {
    page.startLine(indent, "crlTime: ");
    writeTime(page, time);
    page.endLine();
  }
});

const locator = laidOut(serviceLocator, (page, indent, { issuer, locators = [] }) => {
  page.startLine(indent, "Issuer: ");
  page.write(nonEmpty(nameText(walk(issuer), XN_FLAG_ONELINE)));
  for (const { method, location } of locators) {
    page.nextLine(2 * indent, `${oidText(method)} - ${generalNameText(location)}`);
  }
});

export const REVOCATION: Family = {
  "2.5.29.20": number, // crlNumber
  "2.5.29.21": reason, // CRLReason
  "2.5.29.23": oneLine(V.oid, oidText), // holdInstructionCode
  "2.5.29.24": date, // invalidityDate
  "2.5.29.27": number, // deltaCRL
  "1.3.6.1.5.5.7.48.1.2": nonce, // Nonce
  "1.3.6.1.5.5.7.48.1.3": crlReference, // CrlID
  "1.3.6.1.5.5.7.48.1.5": laidOut(V.nothing, () => {}), // noCheck
  "1.3.6.1.5.5.7.48.1.6": date, // archiveCutoff
  "1.3.6.1.5.5.7.48.1.7": locator, // serviceLocator
};
