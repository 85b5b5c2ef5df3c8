/** Extensions that identify a key, and those that are one string. */

import { ia5String, octetString, utf8String } from "../../../asn1/primitives.ts";
import { contents, type Element } from "../../../der/reader.ts";
import { authorityKeyIdentifier } from "../../extensions/values.ts";
import { hexOf, IDENTIFIER } from "../hex.ts";
import { listedName } from "../name_text.ts";
import { cText } from "../strings.ts";
import { type Family, lineList, nonEmpty, oneLine } from "./printer.ts";

function identifierText(string: Element): string {
  return hexOf(contents(string), IDENTIFIER);
}

function stringText(string: Element): string {
  nonEmpty(contents(string));
  return cText(string);
}

const authorityKey = lineList(authorityKeyIdentifier, ({ keyId, issuer, serial }) => {
  const label = issuer || serial ? "keyid:" : "";
  const start = keyId ? [label + identifierText(keyId)] : [];
  const items = start.concat(issuer?.map(listedName) ?? []);
  if (serial) items.push(`serial:${hexOf(serial.magnitude, IDENTIFIER)}`);
  return issuer ? items : nonEmpty(items);
});

const identifier = oneLine(octetString, identifierText);
const netscapeString = oneLine(ia5String, stringText);

export const IDENTIFIERS: Family = {
  "2.5.29.14": identifier, // subjectKeyIdentifier
  "2.5.29.35": authorityKey, // authorityKeyIdentifier
  "1.3.6.1.5.5.7.1.4": identifier, // ac-auditIdentity
  "1.2.643.100.111": oneLine(utf8String, stringText), // subjectSignTool
  "2.16.840.1.113730.1.2": netscapeString, // nsBaseUrl
  "2.16.840.1.113730.1.3": netscapeString, // nsRevocationUrl
  "2.16.840.1.113730.1.4": netscapeString, // nsCaRevocationUrl
  "2.16.840.1.113730.1.7": netscapeString, // nsRenewalUrl
  "2.16.840.1.113730.1.8": netscapeString, // nsCaPolicyUrl
  "2.16.840.1.113730.1.12": netscapeString, // nsSslServerName
  "2.16.840.1.113730.1.13": netscapeString, // nsComment
};
