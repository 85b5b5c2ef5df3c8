/** The list of extensions in a certificate, request or CRL (RFC 5280 4.1.2.9). */

import { boolean, octetString, oid } from "../../asn1/primitives.ts";
import {
  decode,
  decodeInside,
  explicit,
  optional,
  sequence,
  sequenceOf,
  type Type,
  type ValueOf,
} from "../../asn1/types.ts";
import type { Certificate } from "../load/certificate.ts";
import type { Crl } from "../load/crl.ts";

const extension = sequence({ oid, isCritical: optional(boolean), value: octetString });
export const extensionList = sequenceOf(extension);

export type Extension = ValueOf<typeof extension>;

const WRAPPED = { certificate: explicit(3, extensionList), CRL: explicit(0, extensionList) };

/** In encoded order. It throws if the list is malformed, but looks into no value. */
export function extensionsOf({ kind, extensions }: Certificate | Crl): Extension[] {
  return extensions ? decode(WRAPPED[kind], extensions) : [];
}

/** All that have this dotted OID. RFC 5280 allows one. */
export function withOid(extensions: readonly Extension[], dotted: string): Extension[] {
  return extensions.filter(({ oid }) => oid.dotted === dotted);
}

/** The value of an extension. Like OpenSSL, it passes over one that is repeated or malformed. */
export function findValue<T>(
  extensions: readonly Extension[],
  dotted: string,
  type: Type<T>,
): T | undefined {
  const matches = withOid(extensions, dotted);
  return matches.length === 1 ? decodeInside(type, matches[0].value) : undefined;
}
