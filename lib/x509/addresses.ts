/** The e-mail addresses and OCSP responders of a certificate. */

import { latin1 } from "../bytes.ts";
import { CONTEXT, IA5_STRING } from "../der/ids.ts";
import { dotted } from "../der/oid.ts";
import { contents, each, type Element, inner } from "../der/reader.ts";
import { entriesOf } from "../name/entries.ts";
import { walk } from "../name/walk.ts";
import type { Certificate } from "./certificate.ts";

const EMAIL_ADDRESS = "1.2.840.113549.1.9.1";
const SUBJECT_ALT_NAME = "2.5.29.17";
const AUTHORITY_INFO_ACCESS = "1.3.6.1.5.5.7.1.1";
const OCSP = "1.3.6.1.5.5.7.48.1";
/** Two choices of GeneralName (RFC 5280 4.2.1.6). */
const RFC822_NAME = CONTEXT | 1;
const URI = CONTEXT | 6;

/** The members of an extension that is a list. OpenSSL passes over a repeated or malformed one. */
function members(
  { extensions }: Certificate,
  oid: string,
  pick: (member: Element) => Element | false,
): Element[] {
  if (!extensions) return [];
  try {
    const all = [...each(inner(extensions))].map((extension) => [...each(extension)]);
    const matches = all.filter(([type]) => dotted(type) === oid);
    if (matches.length !== 1) return [];
    return [...each(inner(matches[0].at(-1)!))].flatMap((member) => pick(member) || []);
  } catch {
    return [];
  }
}

/** Each text once. OpenSSL drops one that is empty, or has a NUL that would cut it short. */
function distinct(strings: Element[]): string[] {
  const texts = strings.map((string) => latin1(contents(string)));
  return [...new Set(texts)].filter((text) => text && !text.includes("\0"));
}

/** Those of the subject, then those among its alternative names. */
export function emails(certificate: Certificate): string[] {
  const own = entriesOf(walk(certificate.subject)).filter(({ oid, value }) =>
    dotted(oid) === EMAIL_ADDRESS && value.tag === IA5_STRING
  );
  const alternative = members(
    certificate,
    SUBJECT_ALT_NAME,
    (name) => name.id === RFC822_NAME && name,
  );
  return distinct(own.map(({ value }) => value).concat(alternative));
}

export function ocspUris(certificate: Certificate): string[] {
  return distinct(members(certificate, AUTHORITY_INFO_ACCESS, (description) => {
    const [method, location] = each(description);
    return dotted(method) === OCSP && location.id === URI && location;
  }));
}
