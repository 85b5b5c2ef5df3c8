/** From the label of a pair to its OID, or to the likeliest reason why it has none. */

import { type DnError, quote } from "../error.ts";
import { CAUSES, malformed, refuseLongOid } from "./errors.ts";
import { oidOfLabel } from "./labels.ts";
import type { Pair } from "./scanner.ts";
import { showsBytes, type Syntax } from "./syntax.ts";

/** OpenSSL prints this one as `uid`. */
const UNIQUE_IDENTIFIER = "0.9.2342.19200300.100.1.44";

/** A separator inside a label shows that the text was cut in the wrong place. */
function unknownLabel({ label, labelAt }: Pair): DnError {
  let cause = `${quote(label)} is not a known label or a dotted OID`;
  if (label.startsWith(",")) cause = `${CAUSES.emptyRdn}, at ${quote(label)}`;
  else if (/[,;+]/.test(label)) cause = `${quote(label)} is no label: ${CAUSES.comma}`;
  return malformed(cause, labelAt, "UNKNOWN_LABEL");
}

/** The dotted OID of a pair's attribute. */
export function typeOf(pair: Pair, syntax: Syntax): string {
  const { label, labelAt } = pair;
  const oid = syntax.oidOf(label);
  refuseLongOid(oid ?? label.replace(/^oid\./i, ""), labelAt);
  if (!oid) throw unknownLabel(pair);
  const isOpensslUid = label === "uid" && showsBytes(syntax) && oid === oidOfLabel(label);
  return isOpensslUid ? UNIQUE_IDENTIFIER : oid;
}
