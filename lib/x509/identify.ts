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
import { copy, each, type Element, expectEnd, fault, inner, move, read } from "../der/reader.ts";
import type { DnError } from "../error.ts";
import { KEY_ALONE, PKCS12, unreadable } from "../input/errors.ts";

/** Trust settings are what OpenSSL appends to a TRUSTED CERTIFICATE. */
export type Kind = "certificate" | "request" | "CRL" | "name" | "trust";

/** One object of the input. */
export interface Found {
  readonly kind: Kind;
  readonly root: Element;
  /** Where each field of its shape starts, or 0 for an optional one that it lacks. */
  readonly fields: readonly number[];
  /** Which of those fields are its names. */
  readonly subject?: number;
  readonly issuer?: number;
}

/** The identifier of each field in a SEQUENCE, negated if the field is optional. */
type Shape = readonly number[];

/** What each kind signs (RFC 5280 4.1, RFC 2986 4.1, RFC 5280 5.1), and which fields are names. */
// deno-fmt-ignore
const BODIES: readonly { kind: Kind; shape: Shape; subject?: number; issuer?: number }[] = [
  { kind: "certificate", subject: 5, issuer: 3, shape: [
    -EXPLICIT, INTEGER, SEQUENCE, SEQUENCE, SEQUENCE, SEQUENCE, SEQUENCE,
    -(CONTEXT | 1), -(CONTEXT | 2), -(EXPLICIT | 3),
  ] },
  { kind: "request", subject: 1, shape: [INTEGER, SEQUENCE, SEQUENCE, -EXPLICIT] },
  { kind: "CRL", issuer: 2, shape: [
    -INTEGER, SEQUENCE, SEQUENCE, UTC_TIME, -UTC_TIME, -SEQUENCE, -EXPLICIT,
  ] },
];
const SIGNED: Shape = [SEQUENCE, SEQUENCE, BIT_STRING];
const TRUST: Shape = [-SEQUENCE, -EXPLICIT, -UTF8_STRING, -OCTET_STRING, -(EXPLICIT | 1)];

/** BER lets strings be constructed, and either type of time will do. */
function is({ id }: Element, wanted: number): boolean {
  return (id | CONSTRUCTED) === (wanted | CONSTRUCTED) ||
    wanted === UTC_TIME && id === GENERALIZED_TIME;
}

/** The fields of an element, if it has this shape. */
function match(parent: Element, shape: Shape): number[] | undefined {
  const cursor = copy(parent), fields = [];
  let at = parent.start;
  for (const id of shape) {
    const fits = at < parent.end && is(move(cursor, at, parent.end), Math.abs(id));
    if (!fits && id > 0) return undefined;
    fields.push(fits ? at : 0);
    if (fits) at = cursor.next;
  }
  return at === parent.end ? fields : undefined;
}

/** One field of an object, if it has it. */
export function fieldOf({ root, fields }: Found, index: number | undefined): Element | undefined {
  return index && fields[index] ? read(root, fields[index]) : undefined;
}

/** The subject or the issuer of an object, if it has one. */
export function nameIn(found: Found, which: "subject" | "issuer"): Element | undefined {
  return found.kind === "name" && which === "subject" ? found.root : fieldOf(found, found[which]);
}

/** Says what an element is. A bare Name must be all of its bytes; trust settings come later. */
export function identify(root: Element, place: "first" | "later" | "bundled"): Found {
  if (root.id === SEQUENCE && match(root, SIGNED)) {
    const body = inner(root);
    for (const { kind, shape, subject, issuer } of BODIES) {
      const fields = match(body, shape);
      if (fields) return { kind, root, fields, subject, issuer };
    }
  }
  const fields = place === "later" && root.id === SEQUENCE && match(root, TRUST);
  if (fields) return { kind: "trust", root, fields };
  if (place !== "first" || root.start < root.end && !is(inner(root), SET)) throw unknown(root);
  expectEnd(root);
  return { kind: "name", root, fields: [] };
}

/** PKCS#12 and private keys start with a version. Other keys are an algorithm and a string. */
function unknown(root: Element): DnError {
  const [first, second, third] = each(root), hasVersion = first?.id === INTEGER;
  if (hasVersion && root.bytes[first.start] === 3) return unreadable("UNSUPPORTED_INPUT", PKCS12);
  if (hasVersion || second && !third && second.id !== SEQUENCE) {
    return unreadable("NO_CERTIFICATE", KEY_ALONE);
  }
  const problem = "is damaged, or no certificate, request or CRL";
  return fault(root, "INVALID_DER", "the object", root.at, problem);
}

/** Whether this is a PKCS#7 ContentInfo, the only input that starts with an OID. */
export function isBundle({ bytes, start, end }: Element): boolean {
  return start < end && bytes[start] === OID;
}

/** The certificates, then the CRLs, of a PKCS#7 SignedData (RFC 2315 9.1). */
export function* bundled(root: Element): Generator<Element> {
  const [type, content] = each(root);
  checkOid(type);
  const isSigned = content && dotted(type) === "1.2.840.113549.1.7.2";
  let count = 0;
  for (const list of isSigned ? each(inner(content)) : []) {
    if (list.id !== EXPLICIT && list.id !== (EXPLICIT | 1)) continue;
    yield* each(list);
    count += list.end - list.start;
  }
  if (!count) throw unreadable("NO_CERTIFICATE", "it is PKCS#7 with no certificate or CRL");
}
