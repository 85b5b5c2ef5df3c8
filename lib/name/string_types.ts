/** The string type that text gets as the value of each attribute. */

import * as id from "../der/ids.ts";
import type { TypedText } from "./encode.ts";

interface StringType {
  readonly tag: number;
  /** A character that it cannot hold. */
  readonly misfit: RegExp;
  /** The attributes that prefer it to UTF8String, as they do under `openssl req -subj`. */
  readonly oids: readonly string[];
}

const STRING_TYPES: readonly StringType[] = [
  {
    tag: id.PRINTABLE_STRING,
    misfit: /[^A-Za-z\d '()+,./:=?-]/,
    // C, serialNumber, dnQualifier, c3 and jurisdictionC.
    oids: ["2.5.4.6", "2.5.4.5", "2.5.4.46", "2.5.4.98", "1.3.6.1.4.1.311.60.2.1.3"],
  },
  {
    tag: id.IA5_STRING,
    misfit: /[\x80-\uffff]/,
    // emailAddress, DC and mail.
    oids: ["1.2.840.113549.1.9.1", "0.9.2342.19200300.100.1.25", "0.9.2342.19200300.100.1.3"],
  },
  {
    tag: id.NUMERIC_STRING,
    misfit: /[^\d ]/,
    oids: [
      // INN, OGRN, SNILS and n3.
      "1.2.643.3.131.1.1",
      "1.2.643.100.1",
      "1.2.643.100.3",
      "2.5.4.99",
      // INNLE, OGRNIP, x121Address and internationalISDNNumber, by their standards alone. OpenSSL
      // compares no other type with this one, so a UTF8String would never be the same name.
      "1.2.643.100.4",
      "1.2.643.100.5",
      "2.5.4.24",
      "2.5.4.25",
    ],
  },
  {
    tag: id.BMP_STRING,
    misfit: /[\ud800-\udfff]/,
    // friendlyName and CSPName.
    oids: ["1.2.840.113549.1.9.20", "1.3.6.1.4.1.311.17.1"],
  },
];

/** This text as a value of this attribute: in its own type if it fits, else in a UTF8String. */
export function typedText(oid: string, text: string): TypedText {
  const type = STRING_TYPES.find(({ oids }) => oids.includes(oid));
  return { tag: type && !type.misfit.test(text) ? type.tag : id.UTF8_STRING, text };
}

/** Whether the standard of a string type allows this text, as far as the table knows. */
export function fits(tag: number, text: string): boolean {
  return !STRING_TYPES.some((type) => type.tag === tag && type.misfit.test(text));
}
