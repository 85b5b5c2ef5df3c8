/** Keys on elliptic curves (RFC 5480 2). */

import { CURVES } from "../../../../tables/groups.ts";
import { type Oid, oidOf } from "../../../asn1/primitives.ts";
import { OID } from "../../../der/ids.ts";
import { canonicalPoint, isPointOf } from "../../keys/points.ts";
import type { Page } from "../page.ts";
import { type Domain, explicitDomain } from "./explicit_curve.ts";
import {
  expectLoadable,
  KEY_INDENT,
  type KeyFamily,
  type KeyPrinter,
  writeBytes,
} from "./printer.ts";

const SM2 = "1.2.156.10197.1.301";

function namedDomain({ dotted, shortName }: Oid): Domain {
  const curve = CURVES[dotted];
  expectLoadable(curve);
  function write(page: Page): void {
    page.line(KEY_INDENT, `ASN1 OID: ${shortName}`);
    if (curve.nist) page.line(KEY_INDENT, `NIST CURVE: ${curve.nist}`);
  }
  return { curve, orderBits: curve.bits, write };
}

const ec: KeyPrinter = (page, { algorithm: { parameters }, bits }) => {
  expectLoadable(parameters);
  const domain = parameters.id === OID
    ? namedDomain(oidOf(parameters))
    : explicitDomain(parameters);
  expectLoadable(isPointOf(domain.curve, bits));
  // The point at infinity loads, but has no text.
  if (bits.length === 1) return;
  page.line(KEY_INDENT, `Public-Key: (${domain.orderBits} bit)`);
  writeBytes(page, "pub:", canonicalPoint(bits, domain.curve));
  domain.write(page);
};

const sm2: KeyPrinter = (page, key) => {
  const { parameters } = key.algorithm;
  expectLoadable(parameters?.id === OID && oidOf(parameters).dotted === SM2);
  ec(page, key);
};

export const EC_KEYS: KeyFamily = {
  "1.2.840.10045.2.1": ec, // id-ecPublicKey
  [SM2]: sm2,
};
