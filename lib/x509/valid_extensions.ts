/** The extensions that OpenSSL must find valid before it says what a certificate is for. */

import {
  choice,
  converted,
  decodeInside,
  explicit,
  optional,
  sequence,
  sequenceOf,
  type Type,
  type ValueOf,
} from "./asn1.ts";
import { bitString, integer, nothing, octetString, oid } from "./asn1_values.ts";
import {
  authorityKeyIdentifier,
  basicConstraints,
  distributionPoints,
  extendedKeyUsage,
  nameConstraints,
} from "./extension_values.ts";
import type { Extension } from "./extensions.ts";
import { generalNames } from "./general_names.ts";

/** RFC 3820 3.8. */
const proxyCertInfo = sequence({
  pathLength: optional(integer),
  policy: sequence({ language: oid, text: optional(octetString) }),
});

/** RFC 3779 2.2.3 and 3.2.3: inherited, or a list of single values and ranges. */
function resources<T>(single: Type<T>): Type<unknown> {
  const range = sequence({ min: single, max: single });
  return choice({ inherit: nothing, list: sequenceOf(choice({ single, range })) });
}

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
  "sbgp-ipAddrBlock": sequenceOf(sequence({ family: octetString, blocks: resources(bitString) })),
  "sbgp-autonomousSysNum": sequence({
    systems: optional(explicit(0, resources(integer))),
    domains: optional(explicit(1, resources(integer))),
  }),
};

export type ValidExtensions = {
  readonly [Name in keyof typeof TYPES]?: ValueOf<typeof TYPES[Name]>;
};

/** All that have this short name. */
export function named(extensions: readonly Extension[], name: string): Extension[] {
  return extensions.filter(({ oid }) => oid.shortName === name);
}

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
