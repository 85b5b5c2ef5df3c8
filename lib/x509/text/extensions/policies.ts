/** Certificate policies, and the extensions that map and constrain them (RFC 5280 4.2.1.4). */

import { any, ia5String, integer, type Oid, oid, oneOf } from "../../../asn1/primitives.ts";
import * as A from "../../../asn1/types.ts";
import { BMP_STRING, IA5_STRING, UTF8_STRING, VISIBLE_STRING } from "../../../der/ids.ts";
import { decimalText } from "../numbers.ts";
import type { Page } from "../page.ts";
import { cText, oidText, SHORT_ROOM } from "../strings.ts";
import { commaList, type Family, laidOut, nonEmpty, oneLine } from "./printer.ts";

const CPS = "1.3.6.1.5.5.7.2.1";
const USER_NOTICE = "1.3.6.1.5.5.7.2.2";

const displayText = oneOf(IA5_STRING, VISIBLE_STRING, BMP_STRING, UTF8_STRING);

const userNotice = A.sequence({
  reference: A.optional(A.sequence({ organization: displayText, numbers: A.sequenceOf(integer) })),
  text: A.optional(displayText),
});

/** The OID of a qualifier says what type its value has. */
const qualifier = A.converted(A.sequence({ oid, value: A.undecoded }), ({ oid, value }) => {
  if (oid.dotted === CPS) return { oid, statement: A.decode(ia5String, value) };
  if (oid.dotted === USER_NOTICE) return { oid, notice: A.decode(userNotice, value) };
  return { oid, other: A.decode(any, value) };
});

const policy = A.sequence({ oid, qualifiers: A.optional(A.sequenceOf(qualifier)) });
const mapping = A.sequence({ issuerPolicy: oid, subjectPolicy: oid });

const policyConstraints = A.sequence({
  requireExplicit: A.optional(A.implicit(0, integer)),
  inhibitMapping: A.optional(A.implicit(1, integer)),
});

function writeNotice(page: Page, indent: number, notice: A.ValueOf<typeof userNotice>): void {
  const { reference, text } = notice;
  if (reference) {
    const { organization, numbers } = reference;
    page.line(indent, `Organization: ${cText(organization)}`);
    page.startLine(indent, numbers.length > 1 ? "Numbers: " : "Number: ");
    page.write(numbers.map(decimalText).join(", "));
  }
  if (reference && text) page.endLine();
  if (text) page.startLine(indent, `Explicit Text: ${cText(text)}`);
}

function writeQualifier(page: Page, indent: number, value: A.ValueOf<typeof qualifier>): void {
  const { oid, statement, notice } = value;
  if (statement) return page.startLine(indent, `CPS: ${cText(statement)}`);
  if (!notice) return page.startLine(indent + 2, `Unknown Qualifier: ${oidText(oid)}`);
  page.line(indent, "User Notice:");
  writeNotice(page, indent + 2, notice);
}

const policies = laidOut(A.sequenceOf(policy), (page, indent, all) => {
  page.separated(all, ({ oid, qualifiers }) => {
    page.startLine(indent, `Policy: ${oidText(oid)}`);
    if (!qualifiers) return;
    page.endLine();
    page.separated(qualifiers, (qualifier) => writeQualifier(page, indent + 2, qualifier));
  });
});

const mappings = commaList(A.sequenceOf(mapping), (all) => {
  const cut = (oid: Oid) => oidText(oid).slice(0, SHORT_ROOM);
  return nonEmpty(all).map((pair) => `${cut(pair.issuerPolicy)}:${cut(pair.subjectPolicy)}`);
});

const constraints = commaList(policyConstraints, ({ requireExplicit, inhibitMapping }) => {
  const items = [];
  if (requireExplicit) items.push(`Require Explicit Policy:${decimalText(requireExplicit)}`);
  if (inhibitMapping) items.push(`Inhibit Policy Mapping:${decimalText(inhibitMapping)}`);
  return nonEmpty(items);
});

const notices = laidOut(A.sequenceOf(userNotice), (page, indent, all) => {
  page.line(indent, "User Notices:");
  for (const notice of all) {
    writeNotice(page, indent + 4, notice);
    page.layout("\n\n");
  }
});

export const POLICIES: Family = {
  "2.5.29.32": policies, // certificatePolicies
  "2.5.29.33": mappings, // policyMappings
  "2.5.29.36": constraints, // policyConstraints
  "2.5.29.49": notices, // userNotice
  "2.5.29.54": oneLine(integer, decimalText), // inhibitAnyPolicy
};
