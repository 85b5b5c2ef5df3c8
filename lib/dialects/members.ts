/** The order that DER gives the members of an RDN (X.690 11.6). */

import { compare, concat } from "../bytes.ts";
import { OID, SEQUENCE } from "../der/ids.ts";
import { oidContents } from "../der/oid.ts";
import { encode } from "../der/writer.ts";

/** The encoding by which an attribute is sorted. */
export function memberDer(oid: string, value: Uint8Array): Uint8Array {
  return encode(SEQUENCE, concat([encode(OID, oidContents(oid)), value]));
}

export function isSorted(members: readonly Uint8Array[]): boolean {
  return members.every((der, i) => i === 0 || compare(members[i - 1], der) <= 0);
}
