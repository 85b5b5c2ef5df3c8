/** The fields that are read straight from an object. */

import { type Keyed, printModulus, publicKeyDer } from "../../x509/keys/public_key.ts";
import { type Certificate, printNextSerial, printSerial } from "../../x509/load/certificate.ts";
import type { Crl } from "../../x509/load/crl.ts";
import type { Kind } from "../../x509/load/identify.ts";
import { aliasOf } from "../../x509/load/trust.ts";
import { type Bound, expiresWithin, printBound, printUpdate } from "../../x509/load/validity.ts";
import { writePem } from "../io/pem.ts";
import {
  type Answer,
  CERTIFICATE,
  CRL,
  type Field,
  type Fields,
  guarded,
  type Settings,
  single,
  streamed,
} from "./field.ts";

const KEYED: Kind[] = ["certificate", "request"];

function boundField(bound: Bound): Field {
  return {
    of: CERTIFICATE,
    answer: (certificate: Certificate, { dateopt }) =>
      single(printBound(certificate, bound, dateopt), `${bound}=`),
  };
}

function updateField(update: "thisUpdate" | "nextUpdate", label: string): Field {
  return {
    of: CRL,
    answer: (crl: Crl, { dateopt }) => single(printUpdate(crl, update, dateopt), label),
  };
}

function checkEnd(certificate: Certificate, { checkend }: Settings): Answer {
  const expires = expiresWithin(certificate, checkend!);
  const verdict = expires ? "Certificate will expire" : "Certificate will not expire";
  return { ...single(verdict), isNegative: expires };
}

export const FIELDS: Fields = {
  serial: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => single(printSerial(certificate), "serial="),
  },
  next_serial: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => single(printNextSerial(certificate)),
  },
  startdate: boundField("notBefore"),
  enddate: boundField("notAfter"),
  lastupdate: updateField("thisUpdate", "lastUpdate="),
  nextupdate: updateField("nextUpdate", "nextUpdate="),
  checkend: { of: CERTIFICATE, isCheck: true, answer: checkEnd },
  alias: {
    of: CERTIFICATE,
    answer: ({ trust }: Certificate, settings) =>
      single(guarded(aliasOf(trust) ?? "<No Alias>", settings)),
  },
  pubkey: {
    of: KEYED,
    answer: (keyed: Keyed) =>
      streamed((write) => writePem("PUBLIC KEY", publicKeyDer(keyed), write)),
  },
  modulus: { of: KEYED, answer: (keyed: Keyed) => single(printModulus(keyed), "Modulus=") },
};
