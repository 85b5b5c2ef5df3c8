/** Envoy's `x-forwarded-client-cert` header, part of which the client chooses. */

import { unreadable } from "./errors.ts";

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
