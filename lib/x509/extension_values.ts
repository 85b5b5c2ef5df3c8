/** The values of the extensions that are more than printed, from RFC 5280 4.2.1. */

import { choice, explicit, implicit, optional, sequence, sequenceOf, setOf } from "./asn1.ts";
import { bitString, boolean, integer, octetString, oid, oneOf } from "./asn1_values.ts";
import { generalName, generalNames, NAME_VALUE_TAGS } from "./general_names.ts";

export const authorityKeyIdentifier = sequence({
  keyId: optional(implicit(0, octetString)),
  issuer: optional(implicit(1, generalNames)),
  serial: optional(implicit(2, integer)),
});

export const basicConstraints = sequence({
  isCa: optional(boolean),
  pathLength: optional(integer),
});

const subtree = sequence({
  base: generalName,
  minimum: optional(implicit(0, integer)),
  maximum: optional(implicit(1, integer)),
});

export const nameConstraints = sequence({
  permitted: optional(implicit(0, sequenceOf(subtree))),
  excluded: optional(implicit(1, sequenceOf(subtree))),
});

export const extendedKeyUsage = sequenceOf(oid);

export const distributionPointName = choice({
  fullName: implicit(0, generalNames),
  relativeName: implicit(1, setOf(sequence({ oid, value: oneOf(...NAME_VALUE_TAGS) }))),
});

export const distributionPoints = sequenceOf(sequence({
  name: optional(explicit(0, distributionPointName)),
  reasons: optional(implicit(1, bitString)),
  crlIssuer: optional(implicit(2, generalNames)),
}));
