/** Tells a certificate, request, CRL or bare Name by its shape, and finds its fields. */

import {
  BIT_STRING,
  CONSTRUCTED,
  CONTEXT,
  EXPLICIT,
  GENERALIZED_TIME,
  INTEGER,
  OCTET_STRING,
  OID,
  SEQUENCE,
  SET,
  UTC_TIME,
  UTF8_STRING,
} from "../der/ids.ts";
import { checkOid, dotted } from "../der/oid.ts";
import { children, each, type Element, expectEnd, fault, whole } from "../der/reader.ts";
import { NAME } from "../name/walk.ts";
import { KEY_ALONE, PKCS12, unreadable } from "./errors.ts";

/** `trust` is what OpenSSL appends to a TRUSTED CERTIFICATE. */
export type Kind = "certificate" | "request" | "crl" | "name" | "trust";

export const KIND_NAMES: Record<Kind, string> = {
  certificate: "a certificate",
  request: "a certificate request",
  crl: "a CRL",
  name: "a bare Name",
  trust: "trust settings",
};

type FieldName = "serial" | "issuer" | "validity" | "subject" | "key" | "extensions" | "alias";

/** One object of the input, and the places of its fields. */
export type Found = { kind: Kind; root: Element } & { [name in FieldName]?: Element };

/** The fields of a SEQUENCE in order: each one's identifier, negated if it is optional. */
type Shape = readonly (readonly [id: number, name?: FieldName])[];

/** What each kind signs: RFC 5280 4.1, RFC 2986 4.1 and RFC 5280 5.1. */
// deno-fmt-ignore
const BODIES: readonly (readonly [Kind, Shape])[] = [
  ["certificate", [
    [-EXPLICIT], [INTEGER, "serial"], [SEQUENCE], [SEQUENCE, "issuer"], [SEQUENCE, "validity"],
    [SEQUENCE, "subject"], [SEQUENCE, "key"], [-(CONTEXT | 1)], [-(CONTEXT | 2)],
    [-(EXPLICIT | 3), "extensions"],
  ]],
  ["request", [[INTEGER], [SEQUENCE, "subject"], [SEQUENCE, "key"], [-EXPLICIT]]],
  ["crl", [
    [-INTEGER], [SEQUENCE], [SEQUENCE, "issuer"], [UTC_TIME], [-UTC_TIME], [-SEQUENCE], [-EXPLICIT],
  ]],
];
const SIGNED: Shape = [[SEQUENCE], [SEQUENCE], [BIT_STRING]];
const TRUST: Shape = [[-SEQUENCE], [-EXPLICIT], [-UTF8_STRING, "alias"], [-OCTET_STRING], [
  -(EXPLICIT | 1),
]];
/** More than any shape has, so that a list cut short here matches none. */
const MOST_FIELDS = 11;

/** BER lets strings be constructed, and either type of time will do. */
function is(element: Element | undefined, id: number): boolean {
  if (!element) return false;
  return ((element.tag === GENERALIZED_TIME && id === UTC_TIME ? element.id - 1 : element.id) |
    CONSTRUCTED) === (id | CONSTRUCTED);
}

/** Gives `found` with the named fields, if they have this shape. */
function match(fields: Element[], shape: Shape, found: Found): Found | undefined {
  let i = 0;
  for (const field of shape) {
    if (is(fields[i], Math.abs(field[0]))) {
      if (field[1]) found[field[1]] = fields[i];
      i++;
    } else if (field[0] > 0) return undefined;
  }
  return i === fields.length ? found : undefined;
}

function matchSigned(root: Element, outer: Element[]): Found | undefined {
  if (root.id !== SEQUENCE || !match(outer, SIGNED, { kind: "name", root })) return undefined;
  const fields = children(outer[0], MOST_FIELDS);
  for (const [kind, shape] of BODIES) {
    const found = match(fields, shape, { kind, root });
    if (found) return found;
  }
}

/** Says what an element is. A bare Name must be all of its bytes; trust settings come later. */
export function identify(root: Element, isFirst: boolean): Found {
  const outer = children(root, MOST_FIELDS);
  const found = matchSigned(root, outer) ??
    (!isFirst && match(outer, TRUST, { kind: "trust", root }));
  if (found) return found;
  if (isFirst && (!outer.length || is(outer[0], SET))) {
    expectEnd(whole(root.bytes, NAME), root);
    return { kind: "name", root, subject: root };
  }
  if (outer[0]?.id === INTEGER && root.bytes[outer[0].start] === 3 && is(outer[1], SEQUENCE)) {
    throw unreadable("UNSUPPORTED_INPUT", PKCS12);
  }
  // A private key starts with its version. A public or encrypted one is an algorithm and a string.
  const isKey = outer[0]?.id === INTEGER || outer.length === 2 && !is(outer[1], SEQUENCE);
  if (isKey) throw unreadable("NO_CERTIFICATE", KEY_ALONE);
  throw fault(
    root,
    "INVALID_DER",
    "the object",
    root.at,
    "is not a certificate, request or CRL, or is damaged",
  );
}

/** Whether this is a PKCS#7 ContentInfo, the only input that starts with an OID. */
export function isBundle({ bytes, start, end }: Element): boolean {
  return start < end && bytes[start] === OID;
}

/** The certificates, then the CRLs, of a PKCS#7 SignedData (RFC 2315 9.1). */
export function* bundled(root: Element): Generator<Element> {
  const [type, content] = children(root, 2);
  checkOid(type);
  const [signedData] = content ? children(content, 1) : [];
  if (dotted(type) !== "1.2.840.113549.1.7.2" || !signedData) {
    throw unreadable("NO_CERTIFICATE", "it is not a PKCS#7 bundle of the type signedData");
  }
  for (const field of each(signedData)) {
    if (field.id === EXPLICIT || field.id === (EXPLICIT | 1)) yield* each(field);
  }
}
