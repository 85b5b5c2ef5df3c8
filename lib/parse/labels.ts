/** From the label of an attribute to its OID. */

import { isDotted } from "../der/oid.ts";
import { oidNamed } from "../name/oids.ts";

/** The attributes that names really have: OpenSSL's labels, then those of other programs. */
const ATTRIBUTES: readonly { oid: string; labels: string[] }[] = [
  { oid: "2.5.4.3", labels: ["CN", "commonName"] },
  { oid: "2.5.4.4", labels: ["SN", "surname"] },
  { oid: "2.5.4.5", labels: ["serialNumber"] },
  { oid: "2.5.4.6", labels: ["C", "countryName"] },
  { oid: "2.5.4.7", labels: ["L", "localityName"] },
  { oid: "2.5.4.8", labels: ["ST", "stateOrProvinceName", "S"] },
  { oid: "2.5.4.9", labels: ["street", "streetAddress"] },
  { oid: "2.5.4.10", labels: ["O", "organizationName"] },
  { oid: "2.5.4.11", labels: ["OU", "organizationalUnitName"] },
  { oid: "2.5.4.12", labels: ["title", "T"] },
  { oid: "2.5.4.13", labels: ["description"] },
  { oid: "2.5.4.15", labels: ["businessCategory"] },
  { oid: "2.5.4.17", labels: ["postalCode"] },
  { oid: "2.5.4.18", labels: ["postOfficeBox", "POBox"] },
  { oid: "2.5.4.20", labels: ["telephoneNumber", "Phone"] },
  { oid: "2.5.4.24", labels: ["x121Address", "X21Address"] },
  { oid: "2.5.4.41", labels: ["name"] },
  { oid: "2.5.4.42", labels: ["GN", "givenName", "G"] },
  { oid: "2.5.4.43", labels: ["initials", "I"] },
  { oid: "2.5.4.44", labels: ["generationQualifier", "GENERATION"] },
  { oid: "2.5.4.46", labels: ["dnQualifier", "DNQ"] },
  { oid: "2.5.4.65", labels: ["pseudonym"] },
  { oid: "2.5.4.97", labels: ["organizationIdentifier"] },
  { oid: "0.9.2342.19200300.100.1.1", labels: ["UID", "userId"] },
  { oid: "0.9.2342.19200300.100.1.25", labels: ["DC", "domainComponent"] },
  { oid: "1.2.840.113549.1.9.1", labels: ["emailAddress", "E", "EMAIL"] },
  { oid: "1.2.840.113549.1.9.2", labels: ["unstructuredName"] },
  {
    oid: "1.3.6.1.4.1.311.60.2.1.1",
    labels: [
      "jurisdictionL",
      "jurisdictionLocalityName",
      "jurisdictionOfIncorporationLocalityName",
    ],
  },
  {
    oid: "1.3.6.1.4.1.311.60.2.1.2",
    labels: [
      "jurisdictionST",
      "jurisdictionStateOrProvinceName",
      "jurisdictionOfIncorporationStateOrProvinceName",
    ],
  },
  {
    oid: "1.3.6.1.4.1.311.60.2.1.3",
    labels: ["jurisdictionC", "jurisdictionCountryName", "jurisdictionOfIncorporationCountryName"],
  },
  { oid: "1.2.643.3.131.1.1", labels: ["INN", "ИНН"] },
  { oid: "1.2.643.100.1", labels: ["OGRN", "ОГРН"] },
  { oid: "1.2.643.100.3", labels: ["SNILS", "СНИЛС"] },
  { oid: "1.2.643.100.5", labels: ["OGRNIP", "ОГРНИП"] },
  // Only other programs have these labels.
  { oid: "1.2.643.100.4", labels: ["INNLE", "ИННЮЛ", "ИНН ЮЛ"] },
  { oid: "1.3.6.1.4.1.42.2.11.2.1", labels: ["IP"] },
  { oid: "1.3.6.1.5.5.7.9.2", labels: ["placeOfBirth"] },
  { oid: "1.3.6.1.5.5.7.9.3", labels: ["gender"] },
  { oid: "1.3.6.1.5.5.7.9.4", labels: ["countryOfCitizenship"] },
  { oid: "1.3.6.1.5.5.7.9.5", labels: ["countryOfResidence"] },
  { oid: "2.23.133.2.1", labels: ["TPMManufacturer"] },
  { oid: "2.23.133.2.2", labels: ["TPMModel"] },
  { oid: "2.23.133.2.3", labels: ["TPMVersion"] },
];

let oidsByFoldedLabel: Map<string, string> | undefined;

function foldTable(): Map<string, string> {
  const oids = new Map<string, string>();
  for (const { oid, labels } of ATTRIBUTES) {
    for (const label of labels) oids.set(foldLabel(label), oid);
  }
  return oids;
}

/** A label in lower case. The Kelvin sign stays, since it would turn into a k. */
export function foldLabel(label: string): string {
  return label.includes("\u212a") ? label : label.toLowerCase();
}

/** The dotted OID that a label stands for. RFC 4514 gives `uid` to userId, and so does this. */
export function oidOfLabel(label: string): string | undefined {
  const usual = ATTRIBUTES.find(({ labels }) => labels.includes(label));
  if (usual) return usual.oid;
  const folded = foldLabel(label);
  const number = folded.startsWith("oid.") ? label.slice("oid.".length) : label;
  if (isDotted(number)) return number;
  oidsByFoldedLabel ??= foldTable();
  return oidsByFoldedLabel.get(folded) ?? oidNamed(label) ?? oidNamed(folded, "folded");
}
