/** Algorithms with their parameters, alone and in front of a key (RFC 5280 4.1.1.2, 4.1.2.7). */

import { optional, sequence, type ValueOf } from "./asn1.ts";
import { any, bitString, oid } from "./asn1_values.ts";

export const algorithmIdentifier = sequence({ oid, parameters: optional(any) });
export const keyInfo = sequence({ algorithm: algorithmIdentifier, bits: bitString });

export type KeyInfo = ValueOf<typeof keyInfo>;
