/** The two sources of labels: a program's own short list, and OpenSSL's table. */

import { oidContents } from "../der/oid.ts";
import { type Element, whole } from "../der/reader.ts";
import { dottedOf, namesOf, oidNamed } from "../name/oids.ts";
import { NAME } from "../name/walk.ts";
import { oidOfLabel } from "../parse/labels.ts";
import type { Labels } from "./dialect.ts";

/** A dotted OID as the element that labels are looked up by. */
export function typeElement(oid: string): Element {
  return whole(Uint8Array.from(oidContents(oid)), NAME);
}

/** The labels of a list that gives the dotted OID of each. */
export function listed(types: Readonly<Record<string, string>>): Labels {
  const oids = new Map(Object.entries(types));
  const labels = new Map(Array.from(oids, ([label, oid]) => [oid, label]));
  return { labelOf: (type) => labels.get(dottedOf(type)), oidOf: (label) => oids.get(label) };
}

function shortNameOf({ bytes, start, end }: Element): string | undefined {
  return namesOf(bytes, start, end).shortName;
}

function oidOfShortName(label: string): string | undefined {
  const fits = (oid: string | undefined): boolean =>
    oid !== undefined && shortNameOf(typeElement(oid)) === label;
  // The usual labels are found without unpacking the whole table.
  const usual = oidOfLabel(label);
  if (fits(usual)) return usual;
  const rare = oidNamed(label);
  return fits(rare) ? rare : undefined;
}

/** OpenSSL's short names. */
export const OPENSSL_LABELS: Labels = { labelOf: shortNameOf, oidOf: oidOfShortName };

/** OpenSSL's short names but for these OIDs, each of which has another label or `null` for none. */
export function amended(changes: Readonly<Record<string, string | null>>): Labels {
  return {
    labelOf(type) {
      const label = changes[dottedOf(type)];
      return label === undefined ? shortNameOf(type) : label ?? undefined;
    },
    oidOf: (label) =>
      oidOfShortName(label) ?? Object.keys(changes).find((oid) => changes[oid] === label),
  };
}
