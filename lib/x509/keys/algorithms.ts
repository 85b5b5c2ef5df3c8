/** An algorithm with its parameters (RFC 5280 4.1.1.2), and a key with its algorithm. */

import { any, bitString, oid } from "../../asn1/primitives.ts";
import { optional, sequence, type ValueOf, withElement } from "../../asn1/types.ts";

export const algorithmIdentifier = sequence({ oid, parameters: optional(any) });

export const keyFields = sequence({ algorithm: algorithmIdentifier, bits: bitString });
export const publicKeyInfo = withElement(keyFields);

export type Algorithm = ValueOf<typeof algorithmIdentifier>;
export type PublicKeyInfo = ValueOf<typeof publicKeyInfo>;
