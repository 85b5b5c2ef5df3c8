/** Attributes with sets of values, and the extensions that a request asks for (RFC 2986 4.1). */

import { any, oid } from "../../asn1/primitives.ts";
import { decode, implicit, sequence, setOf, type ValueOf } from "../../asn1/types.ts";
import { unreadable } from "../../input/errors.ts";
import { type Extension, extensionList } from "../extensions/list.ts";
import type { CertificateRequest } from "./request.ts";

export const attribute = sequence({ oid, values: setOf(any) });

export type Attribute = ValueOf<typeof attribute>;

const requestAttributes = implicit(0, setOf(attribute));

/** That of PKCS#9, then Microsoft's. */
export const EXTENSION_REQUESTS = ["1.2.840.113549.1.9.14", "1.3.6.1.4.1.311.2.1.14"];

export function attributesOf({ attributes }: CertificateRequest): Attribute[] {
  return attributes ? decode(requestAttributes, attributes) : [];
}

/** The extensions in the first attribute that asks for any. */
export function requestedExtensions(attributes: Attribute[]): Extension[] {
  for (const dotted of EXTENSION_REQUESTS) {
    const request = attributes.find(({ oid }) => oid.dotted === dotted);
    if (!request) continue;
    const [list] = request.values;
    if (!list) throw unreadable("INVALID_DER", "the request for extensions has no value");
    const extensions = decode(extensionList, list);
    if (extensions.length) return extensions;
  }
  return [];
}
