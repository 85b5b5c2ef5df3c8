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

/** All that have this short name. RFC 5280 allows one. */
export function named(extensions: readonly Extension[], name: string): Extension[] {
  return extensions.filter(({ oid }) => oid.shortName === name);
}

/** `-ext` keeps each extension whose short name is anywhere in its list, even within a word. */
export function selectedBy(extensions: Extension[], list: string | undefined): Extension[] {
  if (list === undefined) return extensions;
  return extensions.filter(({ oid }) => list.includes(oid.shortName ?? "UNDEF"));
}

/** The value of the one with this short name. Like OpenSSL, it passes over a repeated or malformed one. */
export function lenientValue<T>(
  extensions: readonly Extension[] | undefined,
  name: string,
  type: Type<T>,
): T | undefined {
  const matches = named(extensions ?? [], name);
  return matches.length === 1 ? decodeInside(type, matches[0].value) : undefined;
}

/** The same for a caller that must not take damage for absence: it throws instead. */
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
