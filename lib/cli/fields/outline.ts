/** The fields that are read straight from an object. */

import { latin1 } from "../../bytes.ts";
import { XN_FLAG_SEP_MASK, XN_FLAG_SEP_MULTILINE } from "../../format/flags.ts";
import { oneline } from "../../format/oneline.ts";
import { printExBytes } from "../../format/print_ex.ts";
import { emails, ocspUris } from "../../x509/addresses.ts";
import { type Certificate, printSerial } from "../../x509/certificate.ts";
import type { Crl } from "../../x509/crl.ts";
import { pem } from "../../x509/encode.ts";
import type { Kind, X509Object } from "../../x509/identify.ts";
import { nameDer } from "../../x509/objects.ts";
import { type Keyed, printModulus, publicKeyDer } from "../../x509/public_key.ts";
import { aliasOf } from "../../x509/trust.ts";
import { type Bound, expiresWithin, printBound, printUpdate } from "../../x509/validity.ts";
import {
  type Answer,
  CERTIFICATE,
  CRL,
  type Field,
  type Fields,
  type Settings,
  several,
  single,
  WITH_ISSUER,
  WITH_SUBJECT,
} from "./field.ts";

const KEYED: Kind[] = ["certificate", "request"];
const MULTILINE_INDENT = 4;

/** A name as the `openssl` command prints it: unlike the function, with slashes for no flags. */
function printName(name: Uint8Array, { flags }: Settings, indent = 0): string {
  return flags ? latin1(printExBytes(name, flags, { indent })) : oneline(name);
}

function nameAnswer(object: X509Object, which: "subject" | "issuer", settings: Settings): Answer {
  const name = nameDer(object, which);
  if (settings.isBare) return single(printName(name, settings));
  const isMultiline = (settings.flags & XN_FLAG_SEP_MASK) === XN_FLAG_SEP_MULTILINE;
  if (isMultiline) return single(printName(name, settings, MULTILINE_INDENT), `${which}=\n`);
  return single(printName(name, settings), `${which}=`);
}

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
  subject: {
    of: WITH_SUBJECT,
    answer: (object, settings) => nameAnswer(object, "subject", settings),
  },
  issuer: { of: WITH_ISSUER, answer: (object, settings) => nameAnswer(object, "issuer", settings) },
  serial: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => single(printSerial(certificate), "serial="),
  },
  startdate: boundField("notBefore"),
  enddate: boundField("notAfter"),
  lastupdate: updateField("thisUpdate", "lastUpdate="),
  nextupdate: updateField("nextUpdate", "nextUpdate="),
  checkend: { of: CERTIFICATE, answer: checkEnd },
  email: { of: CERTIFICATE, answer: (certificate: Certificate) => several(emails(certificate)) },
  ocsp_uri: {
    of: CERTIFICATE,
    answer: (certificate: Certificate) => several(ocspUris(certificate)),
  },
  alias: {
    of: CERTIFICATE,
    answer: ({ trust }: Certificate) => single(aliasOf(trust) ?? "<No Alias>"),
  },
  pubkey: { of: KEYED, answer: (keyed: Keyed) => single(pem("PUBLIC KEY", publicKeyDer(keyed))) },
  modulus: { of: KEYED, answer: (keyed: Keyed) => single(printModulus(keyed), "Modulus=") },
};
