/** The table of fields. All text here has one character for each byte to write. */

import { createHash } from "node:crypto";
import { hex, latin1 } from "../../bytes.ts";
import { XN_FLAG_SEP_MASK, XN_FLAG_SEP_MULTILINE } from "../../format/flags.ts";
import { oneline } from "../../format/oneline.ts";
import { printExBytes } from "../../format/print_ex.ts";
import { canonical, shortHash } from "../../name/canonical.ts";
import { emails, ocspUris } from "../../x509/addresses.ts";
import { type Certificate, printSerial } from "../../x509/certificate.ts";
import { pem } from "../../x509/encode.ts";
import type { Kind, SignedObject, X509Object } from "../../x509/identify.ts";
import { nameDer } from "../../x509/objects.ts";
import { keyBits, type Keyed, printModulus, publicKeyDer } from "../../x509/public_key.ts";
import { signedDer } from "../../x509/signed.ts";
import { aliasOf } from "../../x509/trust.ts";
import { expiresWithin, printBound } from "../../x509/validity.ts";

/** The options that shape a field. */
export interface Settings {
  flags: number;
  /** As the user spelled it, which is how `openssl x509` prints it. */
  digest?: string;
  checkend: number;
}

export interface Field {
  /** The kinds of object that have it. */
  readonly of: readonly Kind[];
  /** One value, or a list with one a line. */
  value(found: X509Object, settings: Settings): string | string[];
  /** What stands before a value. */
  prefix?(settings: Settings, index: number): string;
}

const CERTIFICATE: Kind[] = ["certificate"];
const KEYED: Kind[] = ["certificate", "request"];
const HAS = { subject: [...KEYED, "name"], issuer: ["certificate", "CRL"] } as const;

function digest(algorithm: string, bytes: Uint8Array): Uint8Array {
  return createHash(algorithm.toLowerCase()).update(bytes).digest();
}

function isMultiline({ flags }: Settings): boolean {
  return (flags & XN_FLAG_SEP_MASK) === XN_FLAG_SEP_MULTILINE;
}

/** A name as the `openssl` command prints it: unlike the function, with slashes for no flags. */
export function printName(name: Uint8Array, flags: number, indent = 0): string {
  return flags ? latin1(printExBytes(name, flags, { indent })) : oneline(name);
}

/** The rows that the subject and the issuer each have. */
function nameFields(which: "subject" | "issuer"): Record<string, Field> {
  const of = HAS[which];
  return {
    [which]: {
      of,
      value: (found, s) => printName(nameDer(found, which), s.flags, isMultiline(s) ? 4 : 0),
      prefix: (s) => `${which}=${isMultiline(s) ? "\n" : ""}`,
    },
    [`${which}_hash`]: {
      of,
      value: (found) => shortHash(digest("sha1", canonical(nameDer(found, which)))),
    },
    [`${which}_hash_old`]: {
      of,
      value: (found) => shortHash(digest("md5", nameDer(found, which))),
    },
  };
}

export const WILL_EXPIRE = "Certificate will expire";

export const FIELDS: Readonly<Record<string, Field>> = {
  ...nameFields("subject"),
  ...nameFields("issuer"),
  serial: { of: CERTIFICATE, value: printSerial, prefix: () => "serial=" },
  startdate: {
    of: CERTIFICATE,
    value: (found: Certificate) => printBound(found, "notBefore"),
    prefix: () => "notBefore=",
  },
  enddate: {
    of: CERTIFICATE,
    value: (found: Certificate) => printBound(found, "notAfter"),
    prefix: () => "notAfter=",
  },
  email: { of: CERTIFICATE, value: emails },
  ocsp_uri: { of: CERTIFICATE, value: ocspUris },
  ocspid: {
    of: CERTIFICATE,
    value: (found: Certificate) =>
      [nameDer(found, "subject"), keyBits(found)].map((bytes) =>
        hex(digest("sha1", bytes)).toUpperCase()
      ),
    prefix: (_, index) => `        ${index ? "Public key" : "Subject"} OCSP hash: `,
  },
  alias: {
    of: CERTIFICATE,
    value: ({ trust }: Certificate) => aliasOf(trust) ?? "<No Alias>",
  },
  fingerprint: {
    of: ["certificate", "CRL"],
    value: ({ signed }: SignedObject, s) =>
      hex(digest(s.digest ?? "sha1", signedDer(signed)), ":").toUpperCase(),
    prefix: (s) => `${s.digest ?? "SHA1"} Fingerprint=`,
  },
  pubkey: { of: KEYED, value: (found: Keyed) => pem("PUBLIC KEY", publicKeyDer(found)) },
  modulus: { of: KEYED, value: printModulus, prefix: () => "Modulus=" },
  checkend: {
    of: CERTIFICATE,
    value: (found: Certificate, s) =>
      expiresWithin(found, s.checkend) ? WILL_EXPIRE : "Certificate will not expire",
  },
};

/** The order of printing: an option given twice counts where it is last, and `checkend` ends it. */
export function inOrder(names: string[]): string[] {
  const once = names.filter((name, i) => i === names.lastIndexOf(name));
  return once.sort((a, b) => Number(a === "checkend") - Number(b === "checkend"));
}

/** The lines of one field. */
export function printField(field: Field, value: string | string[], settings: Settings): string {
  return [value].flat().map((text, i) => `${field.prefix?.(settings, i) ?? ""}${text}\n`).join("");
}
