/** The fields that are read straight from an object. */

import { printTime } from "../../der/time.ts";
import { instantOf } from "../../x509/checks/expiry.ts";
import { publicKeyDer } from "../../x509/keys/public_key.ts";
import type { Certificate } from "../../x509/load/certificate.ts";
import type { Crl } from "../../x509/load/crl.ts";
import type { Kind } from "../../x509/load/outline.ts";
import type { CertificateRequest } from "../../x509/load/request.ts";
import { aliasText, modulusText, nextSerialText } from "../../x509/text/fields.ts";
import { hexText } from "../../x509/text/numbers.ts";
import { writePem } from "../io/pem.ts";
import {
  type Answer,
  CERTIFICATE,
  CRL,
  type Field,
  type FieldTable,
  guarded,
  type Settings,
  single,
  streamed,
} from "./field.ts";

type Keyed = Certificate | CertificateRequest;
type Dated = Certificate | Crl;

const KEYED: Kind[] = ["certificate", "request"];
const DATED: Kind[] = ["certificate", "CRL"];

function boundField(bound: "notBefore" | "notAfter"): Field {
  return {
    of: CERTIFICATE,
    answer: (certificate: Certificate, { dateopt }) =>
      single(printTime(certificate.validity[bound], dateopt), `${bound}=`),
  };
}

function updateField(update: "thisUpdate" | "nextUpdate", label: string): Field {
  return {
    of: CRL,
    answer: ({ [update]: time }: Crl, { dateopt }) =>
      single(time ? printTime(time, dateopt) : "NONE", label),
  };
}

/** When it expires, in milliseconds since 1970. A CRL does so when the next is due. */
function endOf(object: Dated): number {
  const end = object.kind === "CRL" ? object.nextUpdate : object.validity.notAfter;
  if (end) return instantOf(end);
  throw new Error("Cannot check its expiry: the CRL has no nextUpdate");
}

function checkEnd(object: Dated, { checkend }: Settings): Answer {
  const expires = endOf(object) <= Date.now() + 1000 * checkend!;
  const what = object.kind === "CRL" ? "CRL" : "Certificate";
  return { ...single(`${what} will ${expires ? "expire" : "not expire"}`), isNegative: expires };
}

function publicKey(keyed: Keyed): Answer {
  const der = publicKeyDer(keyed.publicKey);
  return streamed((write) => writePem("PUBLIC KEY", der, write));
}

export const FIELDS: FieldTable = {
  serial: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => single(hexText(certificate.serial), "serial="),
  },
  next_serial: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => single(nextSerialText(certificate)),
  },
  startdate: boundField("notBefore"),
  enddate: boundField("notAfter"),
  lastupdate: updateField("thisUpdate", "lastUpdate="),
  nextupdate: updateField("nextUpdate", "nextUpdate="),
  checkend: { of: DATED, isCheck: true, answer: checkEnd },
  alias: {
    of: CERTIFICATE,
    answer: (certificate: Certificate, settings) =>
      single(guarded(aliasText(certificate), settings)),
  },
  pubkey: {
    of: KEYED,
    answer: publicKey,
  },
  modulus: { of: KEYED, answer: (keyed: Keyed) => single(modulusText(keyed), "Modulus=") },
};
