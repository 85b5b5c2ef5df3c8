/** The attributes of a Name as objects, for all but the printers, which allocate none. */

import { copy, type Element } from "../der/reader.ts";
import { moveToOid, moveToValue, type Name } from "./walk.ts";

export interface Entry {
  readonly rdn: number;
  readonly oid: Element;
  readonly value: Element;
}

/** The attributes in encoded order. */
export function entriesOf(name: Name): Entry[] {
  return name.slots.map((slot) => {
    return { rdn: slot.rdn, oid: copy(moveToOid(name, slot)), value: copy(moveToValue(name)) };
  });
}
