/** The list of extensions in a certificate, request or CRL (RFC 5280 4.1.2.9). */

import { boolean, octetString, oid } from "../../asn1/primitives.ts";
import {
  decode,
  decodeInside,
  optional,
  sequence,
  sequenceOf,
  type Type,
  type ValueOf,
} from "../../asn1/types.ts";
import { fault, inner } from "../../der/reader.ts";
import { attempt, DnError } from "../../error.ts";

const extension = sequence({ oid, isCritical: optional(boolean), value: octetString });
export const extensionList = sequenceOf(extension);

export type Extension = ValueOf<typeof extension>;

/** All that have this dotted OID. RFC 5280 allows one. */
export function withOid(extensions: readonly Extension[], dotted: string): Extension[] {
  return extensions.filter(({ oid }) => oid.dotted === dotted);
}

/** The value of an extension. Like OpenSSL, it passes over one that is repeated or malformed. */
export function findValue<T>(
  extensions: readonly Extension[] | undefined,
  dotted: string,
  type: Type<T>,
): T | undefined {
  const matches = withOid(extensions ?? [], dotted);
  return matches.length === 1 ? decodeInside(type, matches[0].value) : undefined;
}

/** All that have this short name. */
export function named(extensions: readonly Extension[], name: string): Extension[] {
  return extensions.filter(({ oid }) => oid.shortName === name);
}

/**
 * The value of the extension with this short name, or `undefined` if there is none. It throws if
 * that is malformed or repeated: no caller should take either for none.
 */
export function strictValue<T>(
  extensions: readonly Extension[],
  name: string,
  type: Type<T>,
): T | undefined {
  const [first, second] = named(extensions, name);
  if (second) {
    throw fault(
      second.value,
      "INVALID_DER",
      `the ${name}`,
      second.value.at,
      "repeats an earlier one",
    );
  }
  const value = first && attempt(() => decode(type, inner(first.value)));
  if (!(value instanceof DnError)) return value;
  throw new DnError(value.code, `${value.message}, in the ${name}`, value.offset);
}
