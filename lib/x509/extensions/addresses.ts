/** The e-mail addresses and OCSP responders of a certificate. */

import { latin1 } from "../../bytes.ts";
import { IA5_STRING } from "../../der/ids.ts";
import { contents, type Element } from "../../der/reader.ts";
import { EMAIL_ADDRESS } from "../../name/known_oids.ts";
import { dottedOf } from "../../name/oids.ts";
import { entriesOf, walk } from "../../name/walk.ts";
import type { Certificate } from "../load/certificate.ts";
import { accessDescriptions, generalNames, SUBJECT_ALT_NAME } from "./general_names.ts";
import { findValue } from "./list.ts";

const AUTHORITY_INFO_ACCESS = "1.3.6.1.5.5.7.1.1";
const OCSP = "1.3.6.1.5.5.7.48.1";

/** Each text once. OpenSSL drops one that is empty, or has a NUL that would cut it short. */
function distinct(strings: Element[]): string[] {
  const texts = strings.map((string) => latin1(contents(string)));
  return [...new Set(texts)].filter((text) => text && !text.includes("\0"));
}

/** Those of the subject, then those among its alternative names. */
export function emails(certificate: Certificate): string[] {
  const own = entriesOf(walk(certificate.subject))
    .filter(({ oid, value }) => dottedOf(oid) === EMAIL_ADDRESS && value.tag === IA5_STRING);
  const alternative = (findValue(certificate.extensions, SUBJECT_ALT_NAME, generalNames) ?? [])
    .filter((name) => name.type === "email");
  return distinct([...own, ...alternative].map(({ value }) => value));
}

export function ocspUris(certificate: Certificate): string[] {
  const uris = (findValue(certificate.extensions, AUTHORITY_INFO_ACCESS, accessDescriptions) ?? [])
    .filter(({ method }) => method.dotted === OCSP)
    .map(({ location }) => location)
    .filter((location) => location.type === "URI");
  return distinct(uris.map(({ value }) => value));
}
