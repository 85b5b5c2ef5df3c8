/** Extensions about who may use and delegate a privilege (X.509 17, RFC 5755 4.3). */

import { int64Of } from "../../../asn1/integers.ts";
import { bitString, enumerated, integer, oid, oidText } from "../../../asn1/primitives.ts";
import * as A from "../../../asn1/types.ts";
import { generalName, generalNames } from "../../extensions/general_names.ts";
import { algorithmIdentifier } from "../../keys/algorithms.ts";
import { continuedHex, hexLines, SIGNATURE } from "../hex.ts";
import { generalNameText, writeGeneralNames } from "../name_text.ts";
import { hexText, writeSerial } from "../numbers.ts";
import type { Page } from "../page.ts";
import { type Family, laidOut, presence } from "./printer.ts";

const DIGESTED = new Map([[0n, "Public Key"], [1n, "Public Key Certificate"], [2n, "Other"]]);

const issuerSerial = A.sequence({
  issuer: generalNames,
  serial: integer,
  uid: A.optional(bitString),
});

const digestInfo = A.sequence({
  type: enumerated,
  otherType: A.optional(oid),
  algorithm: algorithmIdentifier,
  digest: bitString,
});

const targetCertificate = A.sequence({
  certificate: issuerSerial,
  name: A.optional(generalName),
  digest: A.optional(digestInfo),
});

const target = A.choice({
  Name: A.explicit(0, generalName),
  Group: A.explicit(1, generalName),
  Cert: A.implicit(2, targetCertificate),
});

const role = A.sequence({
  name: A.explicit(0, generalName),
  issuer: A.explicit(1, generalName),
  serial: A.optional(A.implicit(2, integer)),
  locator: A.optional(A.implicit(3, generalNames)),
});

function writeIssuerSerial(page: Page, indent: number, id: A.ValueOf<typeof issuerSerial>): void {
  page.line(indent, "Issuer Names:");
  writeGeneralNames(page, indent, id.issuer);
  page.nextLine(indent, "Issuer Serial: ");
  page.layout(hexText(id.serial));
  page.nextLine(indent, "Issuer UID: ");
  page.layout(id.uid ? continuedHex(id.uid) || "0" : "<none>");
  page.endLine();
}

function writeDigest(page: Page, outer: number, info: A.ValueOf<typeof digestInfo>): void {
  const indent = outer + 2;
  const code = int64Of(info.type);
  page.line(outer, "Certificate Digest Info:");
  if (code === undefined) return;
  if (DIGESTED.has(code)) page.line(indent, `Digest Type: ${DIGESTED.get(code)}`);
  if (info.otherType) page.line(indent, `Digest Type Identifier: ${oidText(info.otherType)}`);
  page.line(indent, `Signature Algorithm: ${oidText(info.algorithm.oid)}`);
  page.nextLine(indent, "Signature Value: ");
  page.endLine();
  page.layout(hexLines(info.digest, SIGNATURE, indent + 4));
}

function writeTarget(page: Page, indent: number, { type, value }: A.ValueOf<typeof target>): void {
  if (type !== "Cert") return page.line(indent, `Target ${type}: ${generalNameText(value)}`);
  page.line(indent, "Target Cert:");
  page.line(indent + 2, "Target Certificate:");
  writeIssuerSerial(page, indent + 4, value.certificate);
  if (value.name) page.line(indent + 2, `Target Name: ${generalNameText(value.name)}`);
  if (value.digest) writeDigest(page, indent + 2, value.digest);
  page.endLine();
}

const targeting = laidOut(A.sequenceOf(A.sequenceOf(target)), (page, indent, lists) => {
  for (const targets of lists) {
    page.line(indent, "Targets:");
    for (const target of targets) {
      page.line(indent + 2, "Target:");
      writeTarget(page, indent + 4, target);
    }
  }
});

const authorities = laidOut(A.sequenceOf(issuerSerial), (page, indent, ids) => {
  for (const id of ids) {
    page.line(indent, "Issuer-Serials:");
    writeIssuerSerial(page, indent + 4, id);
    page.endLine();
  }
});

const roles = laidOut(A.sequenceOf(role), (page, outer, all) => {
  const indent = outer + 4;
  all.forEach(({ name, issuer, serial, locator }, i) => {
    if (i > 0) page.endLine();
    page.line(outer, `Role Specification Certificate Identifier #${i + 1}:`);
    page.line(indent, `Role Name: ${generalNameText(name)}`);
    page.startLine(indent, `Role Certificate Issuer: ${generalNameText(issuer)}`);
    if (serial) {
      page.nextLine(indent, "Role Certificate Serial Number:");
      writeSerial(page, indent, serial);
    }
    if (locator) {
      page.nextLine(indent, "Role Certificate Locator:");
      page.endLine();
      writeGeneralNames(page, indent, locator);
    }
    page.endLine();
  });
});

const onBehalfOf = laidOut(generalName, (page, indent, name) => {
  page.line(indent, generalNameText(name));
});

export const PRIVILEGES: Family = {
  "2.5.29.38": authorities, // authorityAttributeIdentifier
  "2.5.29.39": roles, // roleSpecCertIdentifier
  "2.5.29.50": presence, // sOAIdentifier
  "2.5.29.55": targeting, // targetInformation
  "2.5.29.56": presence, // noRevAvail
  "2.5.29.61": presence, // indirectIssuer
  "2.5.29.62": presence, // noAssertion
  "2.5.29.64": onBehalfOf, // issuedOnBehalfOf
  "2.5.29.65": presence, // singleUse
  "2.5.29.66": presence, // groupAC
};
