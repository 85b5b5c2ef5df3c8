/** From a loaded certificate to plain data, none of which points into the input. */

import type { Bytes } from "../../arguments.ts";
import { bigintOf, longOf } from "../../asn1/integers.ts";
import { ownEncoding } from "../../der/reader.ts";
import { unreadable } from "../../input/errors.ts";
import { instantOf } from "../checks/expiry.ts";
import type { Algorithm, PublicKeyInfo } from "../keys/algorithms.ts";
import { curveOf, keySize } from "../keys/size.ts";
import { type Certificate, loadCertificate } from "../load/certificate.ts";
import { itemsOf, objectOf, readInput } from "../load/objects.ts";
import { signedDer } from "../load/signed.ts";
import { extensionData } from "./extensions.ts";
import type { AlgorithmInfo, CertificateInfo, KeyInfo } from "./types.ts";

const VERSIONS = [1, 2, 3] as const;

/** The first certificate of an input. Requests and CRLs before it are passed over. */
export function firstCertificate(input: Bytes | string): Certificate {
  let other;
  for (const item of itemsOf(readInput(input))) {
    const outline = objectOf(item);
    if (outline.kind === "certificate") return loadCertificate(outline);
    other = outline.kind;
  }
  throw unreadable("NO_CERTIFICATE", `it holds a ${other}, but no certificate`);
}

function algorithmInfo({ oid }: Algorithm): AlgorithmInfo {
  return { oid: oid.dotted, name: oid.longName };
}

export function keyInfo(key: PublicKeyInfo): KeyInfo {
  const curve = curveOf(key);
  return {
    ...algorithmInfo(key.algorithm),
    bits: keySize(key),
    curve: curve && (curve.shortName ?? curve.dotted),
    der: ownEncoding(key.element),
  };
}

function versionOf({ version }: Certificate): CertificateInfo["version"] {
  const number = VERSIONS[version ? Number(longOf(version)) : 0];
  if (number) return number;
  throw unreadable("INVALID_DER", "the certificate's version is not 1, 2 or 3");
}

export function infoOf(certificate: Certificate): CertificateInfo {
  const { validity, extensions = [] } = certificate;
  return {
    der: signedDer(certificate.signed),
    subject: ownEncoding(certificate.subject),
    issuer: ownEncoding(certificate.issuer),
    version: versionOf(certificate),
    serial: bigintOf(certificate.serial),
    notBefore: new Date(instantOf(validity.notBefore)),
    notAfter: new Date(instantOf(validity.notAfter)),
    signatureAlgorithm: algorithmInfo(certificate.algorithm),
    publicKey: keyInfo(certificate.publicKey),
    ...extensionData(extensions),
  };
}
