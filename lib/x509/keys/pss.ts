/** The parameters of RSASSA-PSS (RFC 4055 3.1). */

import { integer, oid } from "../../asn1/primitives.ts";
import { explicit, optional, sequence } from "../../asn1/types.ts";
import { algorithmIdentifier } from "./algorithms.ts";

export const RSA_PSS = "1.2.840.113549.1.1.10";
export const MGF1 = "1.2.840.113549.1.1.8";

export const pssParameters = sequence({
  digest: optional(explicit(0, algorithmIdentifier)),
  mask: optional(explicit(1, sequence({ oid, digest: algorithmIdentifier }))),
  saltLength: optional(explicit(2, integer)),
  trailer: optional(explicit(3, integer)),
});
