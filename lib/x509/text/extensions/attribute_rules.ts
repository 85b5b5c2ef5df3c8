/** Extensions that describe, map and limit the attributes that an authority assigns (X.509 17). */

import * as V from "../../../asn1/primitives.ts";
import { oidText } from "../../../asn1/primitives.ts";
import * as A from "../../../asn1/types.ts";
import { generalName, generalNames } from "../../extensions/general_names.ts";
import { algorithmIdentifier } from "../../keys/algorithms.ts";
import { attribute } from "../../load/request.ts";
import { hexOf, IDENTIFIER } from "../hex.ts";
import { generalNameText, writeGeneralNames } from "../name_text.ts";
import type { Page } from "../page.ts";
import { cText, SHORT_ROOM, unprintable } from "../strings.ts";
import { writeAttributeValue } from "./directory.ts";
import { type Family, laidOut, nonEmpty } from "./printer.ts";

function pairOf<T>(type: A.Type<T>) {
  return A.sequence({ local: A.implicit(0, type), remote: A.implicit(1, type) });
}

const typeAndValue = A.sequence({ oid: V.oid, value: V.any });

const mapping = A.choice({
  types: A.implicit(0, pairOf(V.oid)),
  values: A.implicit(1, pairOf(typeAndValue)),
});

const allowed = A.choice({ type: A.implicit(0, V.oid), values: A.implicit(1, attribute) });

const assignment = A.sequence({
  attributes: A.implicit(0, A.setOf(allowed)),
  domain: A.explicit(1, generalName),
});

const pointer = A.sequence({
  names: generalNames,
  hash: A.optional(A.sequence({ algorithm: algorithmIdentifier, bits: A.optional(V.bitString) })),
});

const attributeDescriptor = A.sequence({
  oid: V.oid,
  syntax: V.octetString,
  name: A.optional(A.implicit(0, V.utf8String)),
  description: A.optional(A.implicit(1, V.utf8String)),
  rule: A.sequence({ oid: V.oid, syntax: A.choice({ content: V.directoryString, pointer }) }),
});

function writeTypeAndValue(page: Page, { oid, value }: A.ValueOf<typeof typeAndValue>): void {
  page.write(`${oidText(oid)}:`);
  writeAttributeValue(page, 0, value, oid);
}

const mappings = laidOut(A.setOf(mapping), (page, indent, all) => {
  for (const { type, value } of all) {
    page.startLine(indent);
    if (type === "types") page.write(`${oidText(value.local)} == ${oidText(value.remote)}`);
    else {
      writeTypeAndValue(page, value.local);
      page.write(" == ");
      writeTypeAndValue(page, value.remote);
    }
    page.endLine();
  }
});

function writeAllowed(
  page: Page,
  indent: number,
  { type, value }: A.ValueOf<typeof allowed>,
): void {
  if (type === "type") return page.line(indent, `Attribute Type: ${oidText(value)}`);
  page.line(indent, `Attribute Values: ${oidText(value.oid)}`);
  for (const one of value.values) {
    writeAttributeValue(page, indent + 4, one, value.oid);
    page.endLine();
  }
}

const assignments = laidOut(A.setOf(assignment), (page, indent, all) => {
  for (const { attributes, domain } of all) {
    page.line(indent, "Allowed Attributes:");
    for (const one of attributes) {
      page.line(indent + 4, "Allowed Attribute Type or Values:");
      writeAllowed(page, indent + 8, one);
    }
    page.line(indent + 4, `Holder Domain: ${generalNameText(domain)}`);
  }
});

function writePointer(
  page: Page,
  indent: number,
  { names, hash }: A.ValueOf<typeof pointer>,
): void {
  page.line(indent, "Names:");
  writeGeneralNames(page, indent, names);
  page.endLine();
  if (!hash) return;
  const { oid, parameters } = hash.algorithm;
  page.line(indent, "Hash:");
  page.line(indent + 4, `Algorithm: ${oidText(oid)}`);
  if (parameters) {
    page.startLine(indent + 4, "Parameter: ");
    writeAttributeValue(page, indent + 8, parameters);
    page.endLine();
  }
  page.startLine(indent + 4, "Hash Value: ");
  if (!hash.bits) throw unprintable("a hash has no value");
  page.write(hexOf(hash.bits, IDENTIFIER));
}

const descriptor = laidOut(attributeDescriptor, (page, indent, value) => {
  const { oid, syntax, name, description, rule } = value;
  page.line(indent, `Identifier: ${oid.dotted.slice(0, SHORT_ROOM)}`);
  page.line(indent, "Syntax:");
  page.line(indent + 4, cText(syntax));
  page.endLine();
  if (name) page.line(indent, `Name: ${cText(name)}`);
  if (description) page.line(indent, `Description: ${cText(description)}`);
  page.line(indent, "Domination Rule:");
  page.line(indent + 4, `Privilege Policy Identifier: ${rule.oid.dotted.slice(0, SHORT_ROOM)}`);
  page.line(indent + 4, "Privilege Policy Syntax:");
  if (rule.syntax.type === "content") {
    page.startLine(indent + 8, "Content: ");
    return page.line(0, nonEmpty(cText(rule.syntax.value)));
  }
  page.line(indent + 8, "Pointer:");
  writePointer(page, indent + 12, rule.syntax.value);
});

export const ATTRIBUTE_RULES: Family = {
  "2.5.29.48": descriptor, // attributeDescriptor
  "2.5.29.67": assignments, // allowedAttributeAssignments
  "2.5.29.68": mappings, // attributeMappings
};
