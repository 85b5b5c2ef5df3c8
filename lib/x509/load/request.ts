/** The outline of a certificate request (RFC 2986 4.1). */

import { Fields } from "../../der/fields.ts";
import { EXPLICIT, INTEGER, SEQUENCE } from "../../der/ids.ts";
import type { Element } from "../../der/reader.ts";
import type { Signed } from "./signed.ts";

export interface CertificateRequest {
  readonly kind: "request";
  readonly signed: Signed;
  readonly version: Element;
  readonly subject: Element;
  readonly publicKey: Element;
  readonly attributes: Element | undefined;
  readonly issuer?: undefined;
}

/** The request, if the signed part has its shape. */
export function readRequest(signed: Signed): CertificateRequest | undefined {
  const fields = new Fields(signed.body);
  const request: CertificateRequest = {
    kind: "request",
    signed,
    version: fields.required(INTEGER),
    subject: fields.required(SEQUENCE),
    publicKey: fields.required(SEQUENCE),
    attributes: fields.optional(EXPLICIT | 0),
  };
  return fields.fit() ? request : undefined;
}
