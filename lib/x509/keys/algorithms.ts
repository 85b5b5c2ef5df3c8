/** An algorithm with its parameters (RFC 5280 4.1.1.2), and a key with its algorithm. */

import { any, bitString, oid } from "../../asn1/primitives.ts";
import { optional, sequence, typed, type ValueOf } from "../../asn1/types.ts";
import { SEQUENCE } from "../../der/ids.ts";

export const algorithmIdentifier = sequence({ oid, parameters: optional(any) });

const keyFields = sequence({ algorithm: algorithmIdentifier, bits: bitString });

export const publicKeyInfo = typed(SEQUENCE, (element) => {
  const { algorithm, bits } = keyFields.read(element);
  return { algorithm, bits, element };
});

export type Algorithm = ValueOf<typeof algorithmIdentifier>;
export type PublicKeyInfo = ValueOf<typeof publicKeyInfo>;
