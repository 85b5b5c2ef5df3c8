/** The outline of a certificate revocation list (RFC 5280 5.1). */

import { Fields } from "../../der/fields.ts";
import { EXPLICIT, GENERALIZED_TIME, INTEGER, SEQUENCE, UTC_TIME } from "../../der/ids.ts";
import type { Element } from "../../der/reader.ts";
import type { Signed } from "./signed.ts";

export interface Crl {
  readonly kind: "CRL";
  readonly signed: Signed;
  readonly version: Element | undefined;
  readonly algorithm: Element;
  readonly issuer: Element;
  readonly thisUpdate: Element;
  readonly nextUpdate: Element | undefined;
  readonly revoked: Element | undefined;
  readonly extensions: Element | undefined;
  readonly subject?: undefined;
}

/** The CRL, if the signed part has its shape. */
export function readCrl(signed: Signed): Crl | undefined {
  const fields = new Fields(signed.body);
  const crl: Crl = {
    kind: "CRL",
    signed,
    version: fields.optional(INTEGER),
    algorithm: fields.required(SEQUENCE),
    issuer: fields.required(SEQUENCE),
    thisUpdate: fields.required(UTC_TIME, GENERALIZED_TIME),
    nextUpdate: fields.optional(UTC_TIME, GENERALIZED_TIME),
    revoked: fields.optional(SEQUENCE),
    extensions: fields.optional(EXPLICIT | 0),
  };
  return fields.fit() ? crl : undefined;
}
