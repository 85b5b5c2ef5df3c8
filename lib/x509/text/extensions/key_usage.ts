/** Extensions that say what a key may be used for. */

import { type Integer, longOf } from "../../../asn1/integers.ts";
import { bitString, oidText } from "../../../asn1/primitives.ts";
import { printTime } from "../../../der/time.ts";
import { KEY_USAGES, NETSCAPE_TYPES, TLS_FEATURES } from "../../extensions/named_numbers.ts";
import {
  basicConstraints,
  extendedKeyUsage,
  privateKeyUsagePeriod,
  tlsFeatures,
} from "../../extensions/values.ts";
import { decimalText } from "../numbers.ts";
import { namesOfBits, SHORT_ROOM } from "../strings.ts";
import { commaList, type Family, nonEmpty, oneLine, type Printer } from "./printer.ts";

function namedBits(names: readonly string[]): Printer {
  return commaList(bitString, (bits) => nonEmpty(namesOfBits(bits, names)));
}

/** Basic constraints, and their like for attribute certificates. */
function constraints(label: string): Printer {
  return commaList(basicConstraints, ({ isCa, pathLength }) => {
    const flag = `${label}:${isCa ? "TRUE" : "FALSE"}`;
    return pathLength ? [flag, `pathlen:${decimalText(pathLength)}`] : [flag];
  });
}

function featureText(feature: Integer): string {
  return TLS_FEATURES.get(longOf(feature)) ?? decimalText(feature);
}

const oidList = commaList(
  extendedKeyUsage,
  (oids) => nonEmpty(oids).map((oid) => oidText(oid).slice(0, SHORT_ROOM)),
);

const features = commaList(tlsFeatures, (all) => nonEmpty(all).map(featureText));

const period = oneLine(privateKeyUsagePeriod, ({ notBefore, notAfter }) => {
  const start = notBefore && `Not Before: ${printTime(notBefore)}`;
  const end = notAfter && `Not After: ${printTime(notAfter)}`;
  return [start, end].filter(Boolean).join(", ");
});

export const USAGE: Family = {
  "2.5.29.15": namedBits(KEY_USAGES), // keyUsage
  "2.5.29.16": period, // privateKeyUsagePeriod
  "2.5.29.19": constraints("CA"), // basicConstraints
  "2.5.29.37": oidList, // extendedKeyUsage
  "2.5.29.41": constraints("authority"), // basicAttConstraints
  "2.5.29.52": oidList, // acceptableCertPolicies
  "2.5.29.57": oidList, // acceptablePrivPolicies
  "1.3.6.1.5.5.7.48.1.4": oidList, // acceptableResponses
  "1.3.6.1.5.5.7.1.24": features, // tlsfeature
  "2.16.840.1.113730.1.1": namedBits(NETSCAPE_TYPES), // nsCertType
};
