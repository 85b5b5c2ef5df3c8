/** A public key of any type, loaded and checked as by OpenSSL. */

import { oidText } from "../../asn1/primitives.ts";
import type { OwnBytes } from "../../bytes.ts";
import { attempt, DnError } from "../../error.ts";
import { unreadable } from "../../input/errors.ts";
import { keyFields, type PublicKeyInfo } from "./algorithms.ts";
import { EC_KEYS, type EcKey } from "./ec.ts";
import { FINITE_FIELD_KEYS, type FiniteFieldKey } from "./finite_field.ts";
import type { KeyLoaders } from "./key_type.ts";
import { RAW_KEYS, type RawKey } from "./raw.ts";
import { RSA_KEYS, type RsaKey } from "./rsa.ts";

export type PublicKey = RsaKey | EcKey | FiniteFieldKey | RawKey;

const LOADERS: KeyLoaders<PublicKey> = {
  ...EC_KEYS,
  ...FINITE_FIELD_KEYS,
  ...RAW_KEYS,
  ...RSA_KEYS,
};

/** The key, or `undefined` if OpenSSL cannot load it. The object that holds it loads all the same. */
export function loadKey(info: PublicKeyInfo): PublicKey | undefined {
  const key = attempt(() => LOADERS[info.algorithm.oid.dotted]?.(info));
  return key instanceof DnError ? undefined : key;
}

/** The same for a caller that cannot do without the key. */
export function requireKey(info: PublicKeyInfo): PublicKey {
  const key = loadKey(info);
  if (key) return key;
  const { oid } = info.algorithm;
  const problem = LOADERS[oid.dotted] ? "is malformed" : "is of a type that OpenSSL does not know";
  throw unreadable("INVALID_DER", `its public key (${oidText(oid)}) ${problem}`);
}

/**
 * What a PUBLIC KEY block from OpenSSL holds. It is `undefined` for a key that loads but that
 * OpenSSL cannot encode, such as the point at infinity.
 */
export function publicKeyDer(info: PublicKeyInfo): OwnBytes | undefined {
  const fields = attempt(requireKey(info).encode);
  return fields instanceof DnError ? undefined : keyFields.write(fields);
}
