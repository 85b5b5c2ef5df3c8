/** In a chain, it is the first certificate whose name a program matches, and not its issuers'. */

import { attempt, DnError } from "../../error.ts";
import { sameName } from "../../name/compare.ts";
import { type Item, nameDer } from "../../x509/load/objects.ts";

/** Whether an item is a certificate with the name of the issuer of the one before it. */
export function continuesChain({ object }: Item, { object: previous }: Item): boolean {
  if (object instanceof DnError || previous instanceof DnError) return false;
  if (object.kind !== "certificate" || previous.kind !== "certificate") return false;
  return attempt(() => sameName(nameDer(object, "subject"), nameDer(previous, "issuer"))) === true;
}
