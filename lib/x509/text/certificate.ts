/** A certificate as `X509_print_ex` writes it. */

import { longOf } from "../../asn1/integers.ts";
import { bitString, integer, time } from "../../asn1/primitives.ts";
import { decode, explicit, implicit, sequence } from "../../asn1/types.ts";
import { printTime } from "../../der/time.ts";
import { loadName } from "../extensions/general_names.ts";
import { type Extension, extensionsOf } from "../extensions/list.ts";
import { algorithmIdentifier, publicKeyInfo } from "../keys/algorithms.ts";
import type { Certificate } from "../load/certificate.ts";
import * as O from "./certopt.ts";
import { writeExtensionSection } from "./extensions.ts";
import { hexLines, SIGNATURE } from "./hex.ts";
import { writePublicKey } from "./keys.ts";
import { writeNameField } from "./names.ts";
import { writeSerial } from "./numbers.ts";
import { Page } from "./page.ts";
import type { TextSettings } from "./settings.ts";
import { signatureOf, writeAlgorithm, writeSignature } from "./signature.ts";
import { writeTrust } from "./trust.ts";

const LAST_VERSION = 2n;

const versionField = explicit(0, integer);
const validityField = sequence({ notBefore: time, notAfter: time });
const issuerIdField = implicit(1, bitString);
const subjectIdField = implicit(2, bitString);

/** Every field is decoded, printed or not, since OpenSSL would refuse to load a malformed one. */
function fieldsOf(certificate: Certificate) {
  const { version, issuerUniqueId, subjectUniqueId } = certificate;
  return {
    version: version ? longOf(decode(versionField, version)) : 0n,
    serial: decode(integer, certificate.serial),
    algorithm: decode(algorithmIdentifier, certificate.algorithm),
    issuer: loadName(certificate.issuer),
    validity: decode(validityField, certificate.validity),
    subject: loadName(certificate.subject),
    publicKey: decode(publicKeyInfo, certificate.publicKey),
    issuerId: issuerUniqueId && decode(issuerIdField, issuerUniqueId),
    subjectId: subjectUniqueId && decode(subjectIdField, subjectUniqueId),
    extensions: extensionsOf(certificate),
    signature: signatureOf(certificate.signed),
  };
}

export function writeVersion(page: Page, version: bigint, last: bigint): void {
  const isKnown = version >= 0n && version <= last;
  page.line(8, `Version: ${isKnown ? `${version + 1n} (0x${version})` : `Unknown (${version})`}`);
}

function writeUniqueId(page: Page, owner: string, id: Uint8Array | undefined): void {
  if (!id) return;
  page.startLine(8, `${owner} Unique ID: `);
  page.layout(hexLines(id, SIGNATURE, 12));
}

/** The command keeps each extension whose short name is anywhere in the list, even within a word. */
function narrowed(extensions: Extension[], list: string | undefined): Extension[] {
  if (list === undefined) return extensions;
  return extensions.filter(({ oid }) => list.includes(oid.shortName ?? "UNDEF"));
}

export function certificateText(certificate: Certificate, settings: TextSettings): string {
  const { nameFlags, certopt = 0, ext, guard } = settings;
  const fields = fieldsOf(certificate);
  const page = new Page(guard);
  if (!(certopt & O.NO_HEADER)) page.layout("Certificate:\n    Data:\n");
  if (!(certopt & O.NO_VERSION)) writeVersion(page, fields.version, LAST_VERSION);
  if (!(certopt & O.NO_SERIAL)) {
    page.startLine(8, "Serial Number:");
    writeSerial(page, 12, fields.serial);
    page.endLine();
  }
  if (!(certopt & O.NO_SIGNAME)) writeAlgorithm(page, fields.algorithm);
  if (!(certopt & O.NO_ISSUER)) writeNameField(page, "Issuer", fields.issuer, nameFlags);
  if (!(certopt & O.NO_VALIDITY)) {
    page.line(8, "Validity");
    page.line(12, `Not Before: ${printTime(fields.validity.notBefore)}`);
    page.line(12, `Not After : ${printTime(fields.validity.notAfter)}`);
  }
  if (!(certopt & O.NO_SUBJECT)) writeNameField(page, "Subject", fields.subject, nameFlags);
  if (!(certopt & O.NO_PUBKEY)) writePublicKey(page, fields.publicKey);
  writeUniqueId(page, "Issuer", fields.issuerId);
  writeUniqueId(page, "Subject", fields.subjectId);
  if (!(certopt & O.NO_EXTENSIONS)) {
    writeExtensionSection(page, "X509v3 extensions:", narrowed(fields.extensions, ext), certopt);
  }
  if (!(certopt & O.NO_SIGDUMP)) writeSignature(page, fields.signature);
  if (!(certopt & O.NO_AUX) && certificate.trust) writeTrust(page, certificate.trust);
  return page.text;
}
