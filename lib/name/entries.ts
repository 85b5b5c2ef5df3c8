/** The attributes of a Name as objects, for all but the printers, which allocate none. */

import { copy, type Element } from "../der/reader.ts";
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
