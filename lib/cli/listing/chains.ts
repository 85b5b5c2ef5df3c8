/** A program matches the name or the host of a chain's first certificate, and not its issuers'. */

import { attempt, DnError } from "../../error.ts";
import { sameName } from "../../name/compare.ts";
import { nameDer } from "../../x509/load/objects.ts";
import type { Outline } from "../../x509/load/outline.ts";
import type { Origin } from "./source.ts";

function certificateOf({ entry: { object } }: Origin): Outline | undefined {
  return object instanceof DnError || object.kind !== "certificate" ? undefined : object;
}

function isNamed(certificate: Outline, other: Outline, which: "subject" | "issuer"): boolean {
  return attempt(() => sameName(nameDer(certificate, "subject"), nameDer(other, which))) === true;
}

/**
 * Marks each certificate that has the name of the issuer of the one before it. One with the leaf's
 * own name is another leaf, as when two self-signed certificates are for one host.
 */
export async function* markingIssuers(origins: AsyncIterable<Origin>): AsyncGenerator<Origin> {
  let leaf: Outline | undefined;
  let previous: Outline | undefined;
  for await (const origin of origins) {
    const certificate = certificateOf(origin);
    const isIssuer = certificate !== undefined && previous !== undefined &&
      isNamed(certificate, previous, "issuer") && !isNamed(certificate, leaf!, "subject");
    if (!isIssuer) leaf = certificate;
    previous = certificate;
    yield { ...origin, isIssuer };
  }
}

/**
 * Leaves out the issuers, and marks the rest if a file has several. Its first waits for that to be
 * known, unless it goes by its line anyway.
 */
export async function* leavesOf(origins: AsyncIterable<Origin>): AsyncGenerator<Origin> {
  let waiting: Origin | undefined;
  for await (const origin of markingIssuers(origins)) {
    if (origin.isIssuer) continue;
    if (origin.source.isByLine) yield origin;
    else if (origin.index === 1) waiting = origin;
    else {
      if (waiting) yield { ...waiting, isOneOfSeveral: true };
      waiting = undefined;
      yield { ...origin, isOneOfSeveral: true };
    }
  }
  if (waiting) yield waiting;
}
