/** GnuTLS, as in `gnutls_x509_crt_get_dn3` and `certtool`. */

import * as id from "../../der/ids.ts";
import { contents } from "../../der/reader.ts";
import { type Attribute, BACKSLASHES, type Rdn, refusal, type Row, TIGHT } from "../dialect.ts";
import { listed } from "../labels.ts";
import * as oids from "../oids.ts";
import {
  asWide,
  backslashed,
  checkedUtf8,
  decode,
  type Decoders,
  derOf,
  dump,
  strictAscii,
  strictUtf8,
  UNIVERSAL_STRING,
} from "../values.ts";

const PROGRAM = "GnuTLS";
const ARC_BITS = 64n;

const PRINTABLE: Decoders = { [id.PRINTABLE_STRING]: strictUtf8 };
const IA5: Decoders = { [id.IA5_STRING]: strictUtf8 };
const NUMERIC: Decoders = { [id.NUMERIC_STRING]: strictUtf8 };
const UTF8: Decoders = { [id.UTF8_STRING]: checkedUtf8 };
/** The hex of what it cannot convert is escaped, as if it were text. */
const DIRECTORY: Decoders = {
  ...PRINTABLE,
  ...UTF8,
  [id.BMP_STRING]: asWide,
  [id.T61_STRING]: (value) => strictAscii(value) ?? dump(contents(value)),
  [UNIVERSAL_STRING]: (value) => dump(contents(value)),
};

/** By label: the OID, and the types that are text under it. */
const ATTRIBUTES: Readonly<Record<string, { oid: string; text: Decoders }>> = {
  CN: { oid: oids.CN, text: DIRECTORY },
  surName: { oid: oids.SN, text: DIRECTORY },
  serialNumber: { oid: oids.SERIAL_NUMBER, text: PRINTABLE },
  C: { oid: oids.C, text: PRINTABLE },
  L: { oid: oids.L, text: DIRECTORY },
  ST: { oid: oids.ST, text: DIRECTORY },
  street: { oid: oids.STREET, text: DIRECTORY },
  O: { oid: oids.O, text: DIRECTORY },
  OU: { oid: oids.OU, text: DIRECTORY },
  title: { oid: oids.TITLE, text: DIRECTORY },
  description: { oid: oids.DESCRIPTION, text: DIRECTORY },
  businessCategory: { oid: "2.5.4.15", text: DIRECTORY },
  postalCode: { oid: oids.POSTAL_CODE, text: DIRECTORY },
  telephoneNumber: { oid: oids.TELEPHONE_NUMBER, text: PRINTABLE },
  name: { oid: "2.5.4.41", text: DIRECTORY },
  givenName: { oid: oids.GN, text: DIRECTORY },
  initials: { oid: oids.INITIALS, text: DIRECTORY },
  generationQualifier: { oid: oids.GENERATION_QUALIFIER, text: DIRECTORY },
  dnQualifier: { oid: oids.DN_QUALIFIER, text: PRINTABLE },
  pseudonym: { oid: "2.5.4.65", text: DIRECTORY },
  UID: { oid: oids.UID, text: DIRECTORY },
  DC: { oid: oids.DC, text: IA5 },
  EMAIL: { oid: oids.EMAIL_ADDRESS, text: IA5 },
  jurisdictionOfIncorporationLocalityName: { oid: "1.3.6.1.4.1.311.60.2.1.1", text: DIRECTORY },
  jurisdictionOfIncorporationStateOrProvinceName: {
    oid: "1.3.6.1.4.1.311.60.2.1.2",
    text: DIRECTORY,
  },
  jurisdictionOfIncorporationCountryName: { oid: "1.3.6.1.4.1.311.60.2.1.3", text: PRINTABLE },
  placeOfBirth: { oid: "1.3.6.1.5.5.7.9.2", text: DIRECTORY },
  gender: { oid: "1.3.6.1.5.5.7.9.3", text: PRINTABLE },
  countryOfCitizenship: { oid: "1.3.6.1.5.5.7.9.4", text: PRINTABLE },
  countryOfResidence: { oid: "1.3.6.1.5.5.7.9.5", text: PRINTABLE },
  OGRN: { oid: "1.2.643.100.1", text: NUMERIC },
  SNILS: { oid: "1.2.643.100.3", text: NUMERIC },
  OGRNIP: { oid: "1.2.643.100.5", text: NUMERIC },
  INN: { oid: "1.2.643.3.131.1.1", text: NUMERIC },
  XmppAddr: { oid: "1.3.6.1.5.5.7.8.5", text: UTF8 },
};

function spell({ oid, label, value }: Attribute): string {
  if (!label && oids.hasArcOver(oid, ARC_BITS)) {
    throw refusal(PROGRAM, `an OID with an arc over ${ARC_BITS} bits`);
  }
  const text = label && decode(value, ATTRIBUTES[label].text);
  if (text === "") throw refusal(PROGRAM, `an empty ${label}`);
  return text === undefined || text.includes("\0") ? dump(derOf(value)) : backslashed(text);
}

function check(rdns: readonly Rdn[]): void {
  if (!rdns.length) throw refusal(PROGRAM, "an empty name");
}

export const GNUTLS: Row = {
  labels: listed(
    Object.fromEntries(Object.entries(ATTRIBUTES).map(([label, { oid }]) => [label, oid])),
  ),
  reverses: "rdns",
  punctuation: TIGHT,
  spell,
  syntax: BACKSLASHES,
  check,
};
