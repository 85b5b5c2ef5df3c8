/** What the types of key have in common. */

import { unreadable } from "../../input/errors.ts";
import type { KeyFields, PublicKeyInfo } from "./algorithms.ts";

export interface LoadedKey {
  /** The key as OpenSSL encodes it afresh, which need not be as it came. It throws if OpenSSL cannot. */
  encode(): KeyFields;
}

/** By dotted OID, how to load each type. A loader throws if OpenSSL would not load the key. */
export type KeyLoaders<K> = Readonly<Record<string, (info: PublicKeyInfo) => K>>;

export function expectLoadable(condition: unknown): asserts condition {
  if (!condition) throw unreadable("INVALID_DER", "its public key is malformed");
}
