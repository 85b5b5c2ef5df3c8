/** The outline of a certificate (RFC 5280 4.1). */

import { hex } from "../../bytes.ts";
import { Fields } from "../../der/fields.ts";
import { CONTEXT, EXPLICIT, INTEGER, SEQUENCE } from "../../der/ids.ts";
import { contents, type Element } from "../../der/reader.ts";
import { asString, NEGATIVE, readValue } from "../../der/value.ts";
import type { Signed } from "./signed.ts";
import type { Trust } from "./trust.ts";

export interface Certificate {
  readonly kind: "certificate";
  readonly signed: Signed;
  readonly version: Element | undefined;
  readonly serial: Element;
  readonly algorithm: Element;
  readonly issuer: Element;
  readonly validity: Element;
  readonly subject: Element;
  readonly publicKey: Element;
  readonly issuerUniqueId: Element | undefined;
  readonly subjectUniqueId: Element | undefined;
  readonly extensions: Element | undefined;
  /** The settings that follow it in a TRUSTED CERTIFICATE. */
  trust: Trust | undefined;
}

/** The certificate, if the signed part has its shape. */
export function readCertificate(signed: Signed): Certificate | undefined {
  const fields = new Fields(signed.body);
  const certificate: Certificate = {
    kind: "certificate",
    signed,
    version: fields.optional(EXPLICIT | 0),
    serial: fields.required(INTEGER),
    algorithm: fields.required(SEQUENCE),
    issuer: fields.required(SEQUENCE),
    validity: fields.required(SEQUENCE),
    subject: fields.required(SEQUENCE),
    publicKey: fields.required(SEQUENCE),
    issuerUniqueId: fields.optional(CONTEXT | 1),
    subjectUniqueId: fields.optional(CONTEXT | 2),
    extensions: fields.optional(EXPLICIT | 3),
    trust: undefined,
  };
  return fields.fit() ? certificate : undefined;
}

function serialOf({ serial }: Certificate): { isNegative: boolean; digits: string } {
  const number = asString(readValue(serial));
  return { isNegative: (number.tag & NEGATIVE) !== 0, digits: hex(contents(number)) };
}

/** Whole bytes in hex with a sign, and a line continuation after every 35. */
function printNumber(isNegative: boolean, digits: string): string {
  const bytes = digits.length % 2 ? `0${digits}` : digits;
  return (isNegative ? "-" : "") + bytes.toUpperCase().replace(/.{70}(?=.)/g, "$&\\\n");
}

export function printSerial(certificate: Certificate): string {
  const { isNegative, digits } = serialOf(certificate);
  return printNumber(isNegative, digits);
}

/** The serial number after this certificate's. */
export function printNextSerial(certificate: Certificate): string {
  const { isNegative, digits } = serialOf(certificate);
  const magnitude = BigInt(`0x${digits}`);
  const next = (isNegative ? -magnitude : magnitude) + 1n;
  return printNumber(next < 0n, next.toString(16).replace("-", ""));
}
