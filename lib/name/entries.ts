/** The attributes of a Name as objects, for all but the printers, which allocate none. */

import { concat } from "../bytes.ts";
import { copy, type Element } from "../der/reader.ts";
import { encodeSet } from "../der/writer.ts";
import { type Name, toOid, toValue } from "./walk.ts";

export interface Entry {
  readonly rdn: number;
  readonly oid: Element;
  readonly value: Element;
}

/** The attributes in encoded order. */
export function entriesOf(name: Name): Entry[] {
  return name.slots.map((slot) => {
    return { rdn: slot.rdn, oid: copy(toOid(name, slot)), value: copy(toValue(name)) };
  });
}

/** A SET for each RDN, end to end, of what `encodeOne` makes of its members. */
export function encodeRdns<T extends { readonly rdn: number }>(
  entries: readonly T[],
  encodeOne: (entry: T) => Uint8Array,
): Uint8Array {
  const rdns: Uint8Array[][] = [];
  entries.forEach((entry, i) => {
    if (entry.rdn !== entries[i - 1]?.rdn) rdns.push([]);
    rdns[rdns.length - 1].push(encodeOne(entry));
  });
  return concat(rdns.map(encodeSet));
}
