/** The extensions that OpenSSL must find valid before it says what a certificate is for. */

import { bitString, octetString } from "../../asn1/primitives.ts";
import { converted, decodeInside, type Type, type ValueOf } from "../../asn1/types.ts";
import { generalNames } from "../extensions/general_names.ts";
import { type Extension, named } from "../extensions/list.ts";
import {
  addressBlocks,
  authorityKeyIdentifier,
  autonomousSystems,
  basicConstraints,
  distributionPoints,
  extendedKeyUsage,
  nameConstraints,
  proxyCertInfo,
} from "../extensions/values.ts";

/** The first two bytes of a BIT STRING as a number, the first of them lowest. */
const flags = converted(bitString, ([low = 0, high = 0]) => high << 8 | low);

/** By short name. None may be malformed or repeated. */
const TYPES = {
  basicConstraints,
  proxyCertInfo,
  keyUsage: flags,
  extendedKeyUsage,
  nsCertType: flags,
  subjectKeyIdentifier: octetString,
  authorityKeyIdentifier,
  subjectAltName: generalNames,
  nameConstraints,
  crlDistributionPoints: distributionPoints,
  "sbgp-ipAddrBlock": addressBlocks,
  "sbgp-autonomousSysNum": autonomousSystems,
};

export type ValidExtensions = {
  readonly [Name in keyof typeof TYPES]?: ValueOf<typeof TYPES[Name]>;
};

function decodeAll(extensions: readonly Extension[]): ValidExtensions | undefined {
  const values: Record<string, unknown> = {};
  for (const [name, type] of Object.entries<Type<unknown>>(TYPES)) {
    const [extension, repeat] = named(extensions, name);
    if (!extension) continue;
    values[name] = decodeInside(type, extension.value);
    if (repeat || values[name] === undefined) return undefined;
  }
  return values;
}

function makesSense(values: ValidExtensions, extensions: readonly Extension[]): boolean {
  const { basicConstraints, keyUsage, crlDistributionPoints: points = [] } = values;
  if (basicConstraints?.pathLength?.isNegative || keyUsage === 0) return false;
  if (points.some(({ name, crlIssuer }) => !name && !crlIssuer?.length)) return false;
  // RFC 3820 3.2, 3.5 and 3.7.
  const hasAltNames = values.subjectAltName || named(extensions, "issuerAltName").length > 0;
  return !(values.proxyCertInfo && (basicConstraints?.isCa || hasAltNames));
}

/** Their values, or `undefined` if any is invalid. */
export function validExtensions(extensions: readonly Extension[]): ValidExtensions | undefined {
  const values = decodeAll(extensions);
  return values && makesSense(values, extensions) ? values : undefined;
}
