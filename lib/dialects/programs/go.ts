/** The two `String` methods of Go's `crypto/x509/pkix`. */

import { fromLatin1, utf8Bytes } from "../../bytes.ts";
import { T61_STRING } from "../../der/ids.ts";
import { encode } from "../../der/writer.ts";
import * as oids from "../../name/known_oids.ts";
import { BASIC_TYPES, hasArcOver, listed } from "../label_sets.ts";
import {
  BACKSLASHES,
  type DialectRow,
  type LabelledAttribute,
  type Rdn,
  refusal,
  TIGHT,
} from "../row.ts";
import { backslashed, dump } from "../values.ts";
import { ARC_BITS, isEmpty, isString, marshal, show } from "./go_values.ts";

function spell({ oid, label, value }: LabelledAttribute): string {
  const text = show(value);
  if (label) return backslashed(text);
  if (hasArcOver(oid, ARC_BITS)) {
    throw refusal("Go", `an OID with an arc over ${ARC_BITS} bits`);
  }
  const der = marshal(value, text);
  return der ? dump(der) : backslashed(text);
}

/** What Go cannot encode again is printed as text, even without a label. */
function lookalikes(text: string): Uint8Array[] {
  const broken = text.split("\ufffd").map(utf8Bytes).join("\xff");
  return [encode(T61_STRING, fromLatin1(broken))];
}

/** The fields of a `pkix.Name`, in the order in which it makes RDNs of them. */
const FIELDS = ["C", "ST", "L", "STREET", "POSTALCODE", "O", "OU", "CN", "SERIALNUMBER"];
/** Those that hold one string and not a list. */
const SINGLE_FIELDS = ["CN", "SERIALNUMBER"];

/** Go reads every value, so it may refuse one that it then drops. */
function drop({ value }: LabelledAttribute): void {
  show(value);
}

/** Only a string goes in a field. Where there is room for one, the last counts unless it is empty. */
function fill(field: LabelledAttribute[], attribute: LabelledAttribute): void {
  if (!isString(attribute.value)) return drop(attribute);
  const isSingle = SINGLE_FIELDS.includes(attribute.label!);
  if (isSingle && field.length) drop(field.pop()!);
  if (!isSingle || !isEmpty(attribute.value)) field.push(attribute);
}

/** The attributes without a field, each alone, and then the fields. */
function rebuild(rdns: readonly Rdn[]): Rdn[] {
  const rebuilt: Rdn[] = [];
  const fields = new Array<LabelledAttribute[] | undefined>(FIELDS.length);
  for (const rdn of rdns) {
    for (const attribute of rdn) {
      if (attribute.label) fill(fields[FIELDS.indexOf(attribute.label)] ??= [], attribute);
      else rebuilt.push([attribute]);
    }
  }
  for (const field of fields) if (field?.length) rebuilt.push(field);
  return rebuilt;
}

/** `RDNSequence.String()`. */
export const GO_RDNS: DialectRow = {
  labels: listed({
    ...BASIC_TYPES,
    SERIALNUMBER: oids.SERIAL_NUMBER,
    POSTALCODE: oids.POSTAL_CODE,
  }),
  reverses: "rdns",
  punctuation: TIGHT,
  keepsEmptyRdns: true,
  spell,
  syntax: BACKSLASHES,
  lookalikes,
};

/** `Name.String()`. */
export const GO: DialectRow = { ...GO_RDNS, keepsEmptyRdns: false, arrange: rebuild };
