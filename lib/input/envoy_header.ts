/**
 * Finds the one `Cert` of an `x-forwarded-client-cert` header that Envoy itself must have written.
 * Envoy writes `By`, `Hash`, `Cert` and `Chain`, and then the client's text, not all of it escaped.
 */

import type { DnError } from "../error.ts";
import { unreadable } from "./errors.ts";
import { refuseEmpty } from "./list.ts";

interface Pair {
  /** In lower case, since Envoy's keys are not case-sensitive. */
  readonly key: string;
  readonly value: string;
}

/** The keys whose values the client cannot word. */
const ENVOYS_OWN = ["by", "hash", "chain"];
/** How an element starts. A client can open a quote before it, so it counts wherever it stands. */
const APPENDED = /,[ \t]*(?:By|Hash)=/i;
const CERT_KEY = /(?:^|[;,])[ \t]*Cert=/gi;
const SEVERAL = "has several elements, of which the client may have sent the first";

function unsafe(problem: string): DnError {
  const advice = "Envoy needs forward_client_cert_details: SANITIZE_SET";
  return unreadable("UNSUPPORTED_INPUT", `the header ${problem}; ${advice}`);
}

/** Where the value that starts at `start` ends. */
function valueEnd(header: string, start: number): number {
  let at = start;
  if (header[at] !== '"') {
    while (at < header.length && !";,".includes(header[at])) at++;
    return at;
  }
  for (at++; at < header.length; at += header[at] === "\\" ? 2 : 1) {
    if (header[at] === '"') return at + 1;
  }
  throw unsafe("has a quote that is never closed");
}

/** A `;` in a URI is not escaped, so what follows it may be a pair with no key. */
function pairsOf(header: string): Pair[] {
  const pairs: Pair[] = [];
  const keyPattern = /(?:[A-Za-z]+=)?/y;
  for (let at = 0, end; at < header.length; at = end + 1) {
    keyPattern.lastIndex = at;
    const [key] = keyPattern.exec(header)!;
    end = valueEnd(header, at + key.length);
    if (header[end] === ",") throw unsafe(SEVERAL);
    if (end < header.length && header[end] !== ";") throw unsafe("has text after a closing quote");
    pairs.push({ key: key.slice(0, -1).toLowerCase(), value: header.slice(at + key.length, end) });
  }
  return pairs;
}

/** The value of the header's `Cert`, with its quotes and escapes. */
export function envoyCertValue(header: string): string {
  refuseEmpty(header);
  const text = header.trim();
  if (APPENDED.test(text)) throw unsafe(SEVERAL);
  const [cert, secondCert] = text.matchAll(CERT_KEY);
  if (secondCert) throw unsafe("has a second Cert");
  const first = pairsOf(text).find(({ key }) => !ENVOYS_OWN.includes(key));
  if (first?.key === "cert") return first.value;
  const problem = cert ? "has its Cert after text that the client chooses" : "has no Cert";
  const advice = "Envoy needs cert: true in set_current_client_cert_details";
  throw unreadable(
    cert ? "UNSUPPORTED_INPUT" : "NO_CERTIFICATE",
    `the header ${problem}; ${advice}`,
  );
}
