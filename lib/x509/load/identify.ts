/** Tells a certificate, request, CRL or bare Name by its shape. */

import { hasType } from "../../der/fields.ts";
import { INTEGER, SEQUENCE, SET } from "../../der/ids.ts";
import { each, type Element, expectEnd, fault, inner } from "../../der/reader.ts";
import type { DnError } from "../../error.ts";
import { KEY_ALONE, PKCS12, unreadable } from "../../input/errors.ts";
import { type Certificate, readCertificate } from "./certificate.ts";
import { type Crl, readCrl } from "./crl.ts";
import { type CertificateRequest, readRequest } from "./request.ts";
import { readSigned } from "./signed.ts";
import { readTrust, type Trust } from "./trust.ts";

/** A Name on its own, which is its own subject. */
export interface BareName {
  readonly kind: "name";
  readonly subject: Element;
  readonly issuer?: undefined;
}

export type SignedObject = Certificate | CertificateRequest | Crl;
export type X509Object = SignedObject | BareName;
export type Kind = X509Object["kind"];

const PKCS12_VERSION = 3;

function readSignedObject(root: Element): SignedObject | undefined {
  const signed = readSigned(root);
  return signed && (readCertificate(signed) ?? readRequest(signed) ?? readCrl(signed));
}

/** A bare Name must be all of its bytes. */
function readBareName(root: Element): BareName | undefined {
  if (root.start < root.end && !hasType(inner(root), SET)) return undefined;
  expectEnd(root);
  return { kind: "name", subject: root };
}

/** Throws the error that best says what else the element is. */
function refuse(root: Element): never {
  throw otherKind(root) ??
    fault(
      root,
      "INVALID_DER",
      "the object",
      root.at,
      "is damaged, or no certificate, request or CRL",
    );
}

/** PKCS#12 and private keys start with a version. Other keys are an algorithm and a string. */
function otherKind(root: Element): DnError | undefined {
  const [first, second, third] = each(root);
  const hasVersion = first?.id === INTEGER;
  if (hasVersion && root.bytes[first.start] === PKCS12_VERSION) {
    return unreadable("UNSUPPORTED_INPUT", PKCS12);
  }
  const endsInString = second && !third && second.id !== SEQUENCE;
  return hasVersion || endsInString ? unreadable("NO_CERTIFICATE", KEY_ALONE) : undefined;
}

/** What the first element of some DER is. */
export function identifyFirst(root: Element): X509Object {
  return readSignedObject(root) ?? readBareName(root) ?? refuse(root);
}

/** What an element after the first is. */
export function identifyLater(root: Element): SignedObject | Trust {
  return readSignedObject(root) ?? readTrust(root) ?? refuse(root);
}

/** What a member of a bundle is. */
export function identifyMember(root: Element): SignedObject {
  return readSignedObject(root) ?? refuse(root);
}
