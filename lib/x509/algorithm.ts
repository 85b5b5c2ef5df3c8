/** An algorithm with its parameters (RFC 5280 4.1.1.2), and a key with its algorithm. */

import { optional, sequence, type ValueOf } from "./asn1.ts";
import { any, bitString, oid } from "./asn1_values.ts";

export const algorithmIdentifier = sequence({ oid, parameters: optional(any) });
export const publicKeyInfo = sequence({ algorithm: algorithmIdentifier, bits: bitString });

export type Algorithm = ValueOf<typeof algorithmIdentifier>;
export type PublicKeyInfo = ValueOf<typeof publicKeyInfo>;
