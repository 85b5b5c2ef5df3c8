/** The certificates and CRLs in a PKCS#7 or CMS bundle (RFC 5652 5.1). */

import { EXPLICIT, OID } from "../der/ids.ts";
import { checkOid, dotted } from "../der/oid.ts";
import { each, type Element, inner } from "../der/reader.ts";
import { unreadable } from "../input/errors.ts";

const SIGNED_DATA = "1.2.840.113549.1.7.2";
const CERTIFICATES = EXPLICIT | 0;
const CRLS = EXPLICIT | 1;

/** Whether this is a ContentInfo, the only input that starts with an OID. */
export function isBundle({ bytes, start, end }: Element): boolean {
  return start < end && bytes[start] === OID;
}

/** The certificates, then the CRLs. */
export function* membersOf(root: Element): Generator<Element> {
  const [type, content] = each(root);
  checkOid(type);
  const isSigned = content && dotted(type) === SIGNED_DATA;
  let isEmpty = true;
  for (const field of isSigned ? each(inner(content)) : []) {
    if (field.id !== CERTIFICATES && field.id !== CRLS) continue;
    for (const member of each(field)) {
      isEmpty = false;
      yield member;
    }
  }
  if (isEmpty) throw unreadable("NO_CERTIFICATE", "it is PKCS#7 with no certificate or CRL");
}
