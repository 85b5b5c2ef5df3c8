/** The list of extensions in a certificate, request or CRL (RFC 5280 4.1.2.9). */

import { boolean, octetString, oid } from "../../asn1/primitives.ts";
import {
  decodeInside,
  optional,
  sequence,
  sequenceOf,
  type Type,
  type ValueOf,
} from "../../asn1/types.ts";

const extension = sequence({ oid, isCritical: optional(boolean), value: octetString });
export const extensionList = sequenceOf(extension);

export type Extension = ValueOf<typeof extension>;

/** All that have this dotted OID. RFC 5280 allows one. */
export function withOid(extensions: readonly Extension[], dotted: string): Extension[] {
  return extensions.filter(({ oid }) => oid.dotted === dotted);
}

/** The value of an extension. Like OpenSSL, it passes over one that is repeated or malformed. */
export function findValue<T>(
  extensions: readonly Extension[] | undefined,
  dotted: string,
  type: Type<T>,
): T | undefined {
  const matches = withOid(extensions ?? [], dotted);
  return matches.length === 1 ? decodeInside(type, matches[0].value) : undefined;
}
