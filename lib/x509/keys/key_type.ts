/** What the types of key have in common. */

import { int64Of, integerFrom, unsigned } from "../../asn1/integers.ts";
import { integer } from "../../asn1/primitives.ts";
import { malformed, typed } from "../../asn1/types.ts";
import { INTEGER } from "../../der/ids.ts";
import { contents, type Element } from "../../der/reader.ts";
import { unreadable } from "../../input/errors.ts";
import type { KeyFields, PublicKeyInfo } from "./algorithms.ts";

export interface LoadedKey {
  /** The key as OpenSSL encodes it afresh, which need not be as it came. It throws if OpenSSL cannot. */
  encode(): KeyFields;
}

/** By dotted OID, how to load each type. A loader throws if OpenSSL would not load the key. */
export type KeyLoaders<K> = Readonly<Record<string, (info: PublicKeyInfo) => K>>;

/** An INTEGER that OpenSSL reads as a size: it sees no sign, and minds no padding. */
export const natural = typed(INTEGER, (element: Element) => {
  if (element.id !== INTEGER) throw malformed(element, "is constructed");
  return unsigned(contents(element));
}, integer.write);

/** An INTEGER that OpenSSL reads into an int. It takes an empty one for 0. */
export const int32 = typed(INTEGER, (element: Element) => {
  if (element.id === INTEGER && element.start === element.end) return 0;
  const value = Number(int64Of(integer.read(element)));
  expectLoadable(value === (value | 0));
  return value;
}, (value) => integer.write(integerFrom(BigInt(value))));

export function expectLoadable(condition: unknown): asserts condition {
  if (!condition) throw unreadable("INVALID_DER", "its public key is malformed");
}
