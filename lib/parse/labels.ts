/** From the label of an attribute to its OID. */

import { isDotted } from "../der/oid.ts";
import { oidNamed } from "../name/oid_search.ts";

/** The attributes that names really have: OpenSSL's labels, then those of other programs. */
const LABELS: Readonly<Record<string, string>> = {
  "2.5.4.3": "CN, commonName",
  "2.5.4.4": "SN, surname",
  "2.5.4.5": "serialNumber",
  "2.5.4.6": "C, countryName",
  "2.5.4.7": "L, localityName",
  "2.5.4.8": "ST, stateOrProvinceName, S",
  "2.5.4.9": "street, streetAddress",
  "2.5.4.10": "O, organizationName",
  "2.5.4.11": "OU, organizationalUnitName",
  "2.5.4.12": "title, T",
  "2.5.4.13": "description",
  "2.5.4.15": "businessCategory",
  "2.5.4.17": "postalCode",
  "2.5.4.18": "postOfficeBox, POBox",
  "2.5.4.20": "telephoneNumber, Phone",
  "2.5.4.24": "x121Address, X21Address",
  "2.5.4.41": "name",
  "2.5.4.42": "GN, givenName, G",
  "2.5.4.43": "initials, I",
  "2.5.4.44": "generationQualifier, GENERATION",
  "2.5.4.46": "dnQualifier, DNQ",
  "2.5.4.65": "pseudonym",
  "2.5.4.97": "organizationIdentifier",
  "0.9.2342.19200300.100.1.1": "UID, userId",
  "0.9.2342.19200300.100.1.25": "DC, domainComponent",
  "1.2.840.113549.1.9.1": "emailAddress, E, EMAIL",
  "1.2.840.113549.1.9.2": "unstructuredName",
  "1.3.6.1.4.1.311.60.2.1.1":
    "jurisdictionL, jurisdictionLocalityName, jurisdictionOfIncorporationLocalityName",
  "1.3.6.1.4.1.311.60.2.1.2":
    "jurisdictionST, jurisdictionStateOrProvinceName, jurisdictionOfIncorporationStateOrProvinceName",
  "1.3.6.1.4.1.311.60.2.1.3":
    "jurisdictionC, jurisdictionCountryName, jurisdictionOfIncorporationCountryName",
  "1.2.643.3.131.1.1": "INN, ИНН",
  "1.2.643.100.1": "OGRN, ОГРН",
  "1.2.643.100.3": "SNILS, СНИЛС",
  "1.2.643.100.5": "OGRNIP, ОГРНИП",
  // Only other programs have these labels.
  "1.2.643.100.4": "INNLE, ИННЮЛ, ИНН ЮЛ",
  "1.3.6.1.4.1.42.2.11.2.1": "IP",
  "1.3.6.1.5.5.7.9.2": "placeOfBirth",
  "1.3.6.1.5.5.7.9.3": "gender",
  "1.3.6.1.5.5.7.9.4": "countryOfCitizenship",
  "1.3.6.1.5.5.7.9.5": "countryOfResidence",
  "2.23.133.2.1": "TPMManufacturer",
  "2.23.133.2.2": "TPMModel",
  "2.23.133.2.3": "TPMVersion",
};

let oidsByLabel: Map<string, string> | undefined;

function invertLabels(): Map<string, string> {
  const oids = new Map<string, string>();
  for (const oid in LABELS) {
    for (const label of LABELS[oid].toLowerCase().split(", ")) oids.set(label, oid);
  }
  return oids;
}

/** A label in lower case. The Kelvin sign stays, since it would turn into a k. */
export function foldLabel(label: string): string {
  return label.includes("\u212a") ? label : label.toLowerCase();
}

/** The dotted OID that a label stands for. RFC 4514 gives `uid` to userId, and so does this. */
export function oidOfLabel(label: string): string | undefined {
  const folded = foldLabel(label);
  const usual = (oidsByLabel ??= invertLabels()).get(folded);
  if (usual) return usual;
  const number = folded.startsWith("oid.") ? label.slice("oid.".length) : label;
  if (isDotted(number)) return number;
  return oidNamed(label) ?? oidNamed(folded, "folded");
}
