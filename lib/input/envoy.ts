/** Envoy's `x-forwarded-client-cert` header, part of which the client chooses. */

import { unreadable } from "./errors.ts";

const FIRST_KEY = /^["']?(?:(?:By|Hash|Cert|Chain|URI|DNS)=|Subject=\\?")/;
/** Envoy may append its keys to a value that the client sent. */
const AFTER_LATER_KEY = /(?<=[;,:] ?(?:By|Hash|[Cc]ert|Chain))=/y;

function hasLaterKey(head: string): boolean {
  // Base64 has few of these signs, so going from one to the next is quick.
  for (let at = head.indexOf("="); at >= 0; at = head.indexOf("=", at + 1)) {
    AFTER_LATER_KEY.lastIndex = at;
    if (AFTER_LATER_KEY.test(head)) return !/[\r\n]/.test(head.slice(0, at));
  }
  return false;
}

/** Refuses a text whose first line is the whole header. */
export function refuseEnvoyHeader(text: string): void {
  const head = text.trimStart();
  if (!FIRST_KEY.test(head) && !hasLaterKey(head)) return;
  const cause = "it is a whole x-forwarded-client-cert value, part of which the client chooses";
  throw unreadable("UNSUPPORTED_INPUT", `${cause}; pass its Cert value alone`);
}
