/** Finds where in its file each certificate's issuer is, for `--summary`. */

import { attempt, DnError } from "../../error.ts";
import { linksOf } from "../../x509/checks/chain.ts";
import { infoOf } from "../../x509/data/fields.ts";
import { loadCertificate } from "../../x509/load/certificate.ts";
import type { Origin } from "../listing/source.ts";

/** A file with more objects is a bundle, and is not held in memory to be read as a chain. */
const LONGEST_CHAIN = 16;

/** The same origins, each certificate with its link. Damage could hide an issuer, and leaves none. */
function linked(origins: readonly Origin[]): readonly Origin[] {
  const certificates = [];
  for (const origin of origins) {
    const { object } = origin.entry;
    if (object instanceof DnError) return origins;
    if (object.kind !== "certificate") continue;
    const info = attempt(() => infoOf(loadCertificate(object)));
    if (info instanceof DnError) return origins;
    certificates.push({ origin, info });
  }
  if (certificates.length < 2) return origins;
  const own = certificates.map(({ origin }) => origin);
  // The members of PKCS#7 and PKCS#12 share one place, and have no order to be wrong.
  const isOrdered = own[0].entry.place !== own[1].entry.place;
  const links = linksOf(certificates.map(({ info }) => info));
  return origins.map((origin) => {
    const link = links[own.indexOf(origin)];
    if (!link) return origin;
    const index = "index" in link ? own[link.index].index : undefined;
    const isOutOfOrder = link.state === "elsewhere" && isOrdered;
    return { ...origin, link: { state: isOutOfOrder ? "outOfOrder" : link.state, index } };
  });
}

export async function* linkingIssuers(origins: AsyncIterable<Origin>): AsyncGenerator<Origin> {
  const held: Origin[] = [];
  for await (const origin of origins) {
    held.push(origin);
    // What a scan finds in one document need not be a chain.
    if (origin.source.isByLine || origin.index > LONGEST_CHAIN) yield* held.splice(0);
  }
  yield* linked(held);
}
