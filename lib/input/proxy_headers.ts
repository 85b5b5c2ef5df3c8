/**
 * Envoy's `x-forwarded-client-cert` header. Envoy writes `By`, `Hash`, `Cert` and `Chain`, and then
 * the client's text, not all of it escaped.
 */

import type { DnError } from "../error.ts";
import { refuseEmpty, unreadable } from "./errors.ts";

const FIRST_KEY = /^["']?(?:(?:By|Hash|Cert|Chain|URI|DNS)=|Subject=\\?")/;
/** Envoy may append its keys to a value that the client sent. */
const AFTER_LATER_KEY = /(?<=[;,:] ?(?:By|Hash|[Cc]ert|Chain))=/y;
/** What a file's first line, such as `DNS=a.example`, does not have. */
const HEADER_SYNTAX = /^["']?(?:Cert|Chain)=\\?"|;(?:By|Hash|Cert|Chain|Subject|URI|DNS)=/;

function hasLaterKey(head: string): boolean {
  // Base64 has few of these signs, so going from one to the next is quick.
  for (let at = head.indexOf("="); at >= 0; at = head.indexOf("=", at + 1)) {
    AFTER_LATER_KEY.lastIndex = at;
    if (AFTER_LATER_KEY.test(head)) return isOneLine(head.slice(0, at));
  }
  return false;
}

function isOneLine(text: string): boolean {
  return !/[\r\n]/.test(text);
}

/** Refuses the whole header. That is one line, unless someone has undone its escapes. */
export function refuseEnvoyHeader(text: string): void {
  const head = text.trim();
  const hasKey = FIRST_KEY.test(head) || hasLaterKey(head);
  if (!hasKey || !isOneLine(head) && !HEADER_SYNTAX.test(head)) return;
  const cause = "it is a whole x-forwarded-client-cert value, part of which the client chooses";
  throw unreadable("UNSUPPORTED_INPUT", `${cause}; take its Cert value with envoyCertificate()`);
}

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
