/** The order that DER gives the members of an RDN (X.690 11.6). */

import { concat } from "../bytes.ts";
import { OID, SEQUENCE } from "../der/ids.ts";
import { oidContents } from "../der/oid.ts";
import { encode } from "../der/writer.ts";

/** The encoding by which an attribute is sorted. */
export function memberDer(oid: string, value: Uint8Array): Uint8Array {
  return encode(SEQUENCE, concat([encode(OID, oidContents(oid)), value]));
}
