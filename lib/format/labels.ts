/** The label of an attribute: OpenSSL's, the caller's, or its dotted OID. */

import { checkRecord, wrongArgument } from "../arguments.ts";
import { utf8Bytes } from "../bytes.ts";
import { dotted, isDotted } from "../der/oid.ts";
import type { Element } from "../der/reader.ts";
import { quote } from "../error.ts";
import { namesOf } from "../name/oids.ts";

/** A caller's labels by dotted OID, with one character for each byte to write. */
export type Labels = ReadonlyMap<string, string | null>;

/** Checks and copies the `labels` option, so that its getters have run before printing starts. */
export function readLabels(option: object, isUtf8: boolean): Labels {
  checkRecord(option, "labels");
  const labels = new Map<string, string | null>();
  for (const [oid, label] of Object.entries(option)) {
    if (!isDotted(oid)) throw wrongArgument(`the labels key ${quote(oid)}`, "a dotted OID", oid);
    if (label === null) labels.set(oid, null);
    else if (typeof label === "string" && !(isUtf8 ? /\p{Cs}/u : /[\u0100-\uffff]/).test(label)) {
      labels.set(oid, isUtf8 ? utf8Bytes(label) : label);
    } else if (label !== undefined) {
      const expected = `null or ${isUtf8 ? "well-formed text" : "Latin-1 text, without utf8"}`;
      throw wrongArgument(`the label of ${oid}`, expected, label);
    }
  }
  return labels;
}

/** The short or long name of an attribute, or `undefined` if it is unknown. */
export function labelOf(oid: Element, long: boolean, labels?: Labels): string | undefined {
  const label = labels?.get(dotted(oid));
  if (label !== undefined) return label ?? undefined;
  const names = namesOf(oid.bytes, oid.start, oid.end);
  return long ? names.longName : names.shortName;
}

/** A dotted OID as a label. OpenSSL cuts it to fit a buffer of 80 bytes. */
export function dottedLabel(oid: Element): string {
  return dotted(oid).slice(0, 79);
}
